// The settings of a server, and their checked form.
import { type AnyContent, withTypes } from "../../core/any-types.js";
import { describe } from "../../core/errors.js";
import type { InterceptedCall } from "../interceptors.js";
import type { HeaderMap, MethodInfo } from "../rpc.js";
import type { Context, Endpoint, Service } from "./server-service.js";

declare const console: { error(...values: unknown[]): void };

/** An `Interceptor` that may also read the caller. Any `Interceptor` is one. */
export type ServerInterceptor<Caller = unknown> = (
  call: InterceptedCall & { readonly caller: Caller },
  next: (call: InterceptedCall) => AsyncIterable<unknown>,
) => AsyncIterable<unknown>;

/** Which pages of other origins may call the server. */
export interface CorsOptions {
  /** Origins such as `https://app.example.com`, or `["*"]` for any. */
  readonly origins: readonly string[];
  /** Whether those pages may send cookies. The default is false. It cannot be combined with `*`. */
  readonly credentials?: boolean | undefined;
}

/** The settings of a server, whatever hosts it. */
export interface ServerOptions<Caller = unknown> {
  /** What `implement` returned. */
  readonly services: readonly Service<Caller>[];
  /** Runs before any of the body is read. It throws an `RpcError` to refuse the call, or returns `context.caller`. */
  readonly authenticate?:
    | ((method: MethodInfo<unknown, unknown>, headers: HeaderMap) => Caller | Promise<Caller>)
    | undefined;
  /** Functions around each handler. The first is the outermost. */
  readonly interceptors?: readonly ServerInterceptor<Caller>[] | undefined;
  /** Without this, browsers let no page of another origin call the server. */
  readonly cors?: CorsOptions | undefined;
  /** The largest request message to accept, in bytes after decompression. The default is 4 MiB. */
  readonly maxMessageBytes?: number | undefined;
  /** Gets each error that is not an `RpcError`, of which the client learns only `internal`. By default it is logged. */
  readonly onError?: ((error: unknown, context: Context<Caller | undefined>) => void) | undefined;
  /** The path before all the routes, such as `/api`. */
  readonly prefix?: string | undefined;
  /** The message types that an Any in JSON may hold, besides those in the type registry if there is one. */
  readonly types?: readonly AnyContent[] | undefined;
}

/** A server's options, checked and with their defaults. */
export interface Settings {
  readonly services: readonly Service[];
  /** Every method, by its path. */
  readonly endpoints: ReadonlyMap<string, Endpoint>;
  readonly authenticate: ServerOptions["authenticate"];
  readonly interceptors: readonly ServerInterceptor[];
  readonly maxMessageBytes: number;
  readonly types: readonly AnyContent[] | undefined;
  /** Passes an error to `onError`, and never throws. */
  report(error: unknown, context: Context): void;
}

const DEFAULT_MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

export function settingsOf<Caller>(options: ServerOptions<Caller>): Settings {
  const { services, authenticate, types, ...rest } = (options ?? {}) as ServerOptions;
  const { interceptors = [], maxMessageBytes = DEFAULT_MAX_MESSAGE_BYTES, onError = logError } = rest;
  const isFunction = (value: unknown): boolean => typeof value === "function";
  const isService = (value: Service | undefined): boolean => Array.isArray(value?.endpoints);
  checkOption("services", services, isListOf(services, isService), "an array of what implement returns");
  checkOption("authenticate", authenticate, authenticate === undefined || isFunction(authenticate), "a function");
  checkOption("interceptors", interceptors, isListOf(interceptors, isFunction), "an array of functions");
  checkOption("onError", onError, isFunction(onError), "a function");
  const isLimit = typeof maxMessageBytes === "number" && maxMessageBytes > 0;
  checkOption("maxMessageBytes", maxMessageBytes, isLimit, "a positive number");
  // This throws unless they are message types.
  if (types !== undefined) withTypes(types, () => {});
  return {
    services,
    endpoints: endpointsByPath(services),
    authenticate,
    interceptors,
    maxMessageBytes: Math.floor(maxMessageBytes),
    types,
    report(error, context): void {
      // An async function turns a throw into a rejection, so one `catch` takes both.
      (async () => onError(error, context))().catch((failure: unknown) => {
        console.error("onError failed:", failure, "\nIt was given:", error);
      });
    },
  };
}

export function checkOption(name: string, value: unknown, isValid: boolean, expected: string): void {
  if (!isValid) throw new TypeError(`${name} must be ${expected}, not ${describe(value)}`);
}

export function isListOf<T>(list: readonly T[], test: (item: T) => boolean): boolean {
  return Array.isArray(list) && list.every(test);
}

function logError(error: unknown, { method }: Context): void {
  console.error(`${method.path} failed:`, error);
}

function endpointsByPath(services: readonly Service[]): Map<string, Endpoint> {
  const byPath = new Map<string, Endpoint>();
  for (const endpoint of services.flatMap(({ endpoints }) => endpoints)) {
    const { path } = endpoint.method;
    if (byPath.has(path)) throw new TypeError(`services has the method ${path} twice`);
    byPath.set(path, endpoint);
  }
  return byPath;
}
