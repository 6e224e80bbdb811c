// The REST routes of a service, as generated code states them for a server.
//
// Clients and servers share `FooMethods`, and a bundler does not drop the unused properties of an object. So a method
// refers to its routes only if `keepsRoutes` is set, in the way that descriptor-links explains.

/** Whether the program has a server. Without a bundler, it always has. */
export let keepsRoutes: boolean = false;

/** Returns the routes that an entry of `FooMethods` refers to, or `false` if a bundler has cut that link. */
export const linkedRoutes: (method: object) => ServiceRoutes | false | undefined = /* @__PURE__ */ link();

function link(): typeof linkedRoutes {
  keepsRoutes = true;
  return (method) => (method as { routes?: ServiceRoutes | false }).routes;
}

export interface ServiceRoutes {
  /** The routes of each method, by the method's path. */
  readonly methods: { readonly [path: string]: readonly Route[] };
  /** The fields that a path or a query may name, by the full name of their message after a dot. */
  readonly fields: { readonly [message: string]: readonly RouteField[] };
  /** The messages' `fromJSON` reads each field under only one of its names. */
  readonly readsOneName?: boolean;
}

/** One HTTP rule of a method. Fields are named by their JSON keys. */
export interface Route {
  /** The HTTP method, or `*` for any. */
  readonly method: string;
  /** The template without its verb, and with each variable replaced by its pattern. It has at most one `**`. */
  readonly path: string;
  /** The custom verb with its colon. */
  readonly verb?: string;
  readonly variables?: readonly RouteVariable[];
  /** The field that the body holds, or `true` for the whole request. */
  readonly body?: string | true;
  readonly rawBody?: HttpBodyKeys;
  /** The field of the response that is sent. By default, the whole response is. */
  readonly responseBody?: string;
  /** The JSON to send if that field is missing from the response's JSON. The default is `null`. */
  readonly zeroResponse?: unknown;
  readonly rawResponse?: HttpBodyKeys;
}

/** A variable, which takes the segments of the route's `path` from `start` up to but not including `end`. */
export interface RouteVariable {
  /** The keys that lead to its field. */
  readonly field: readonly string[];
  readonly start: number;
  readonly end: number;
}

/** The JSON keys of a google.api.HttpBody, whose data is the HTTP body itself. */
export interface HttpBodyKeys {
  readonly contentType: string;
  readonly data: string;
}

export interface RouteField {
  /** Its JSON key, and then its other names. */
  readonly names: readonly [string, ...string[]];
  /** How a URL spells a value, unless as the text of a JSON string. A URL cannot hold one whose form is "none". */
  readonly form?: "bool" | "mask" | "none";
  /** For a message whose fields are parameters of their own, its key in `fields`. */
  readonly message?: string;
  readonly isList?: boolean;
  readonly oneof?: string;
}
