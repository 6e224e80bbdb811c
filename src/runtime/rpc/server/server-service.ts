// What a program writes to serve a service: a handler for each method.
import { describe } from "../../core/errors.js";
import { hasOwn } from "../../core/values.js";
import {
  type AnyMethod,
  type FactsOf,
  type InputFor,
  localName,
  type MessageOf,
  type ServiceMethods,
} from "../method-names.js";
import { RpcError } from "../rpc-error.js";
import type { HeaderMap, MethodInfo, Signal } from "../rpc.js";

/** What a handler knows of its call. Its members may be destructured. */
export interface Context<Caller = unknown> {
  readonly method: MethodInfo<unknown, unknown>;
  /** The request's headers, under lower-case names. */
  readonly headers: HeaderMap;
  /** What the server's `authenticate` returned. */
  readonly caller: Caller;
  /** When the client stops waiting, on the scale of `Date.now()`, or `undefined` if it set no timeout. */
  readonly deadline: number | undefined;
  /** Aborts when the client leaves or the deadline passes, but not after the handler has finished. */
  readonly signal: Signal;
  /**
   * Sets a response header, before the first response. The value is printable ASCII, or base64 if the name ends in
   * `-bin`. It replaces an earlier one, except that each `set-cookie` adds a cookie.
   */
  readonly setHeader: (name: string, value: string) => void;
  /** Sets a trailer, which the client gets after the last response, or with the error. */
  readonly setTrailer: (name: string, value: string) => void;
}

interface HandlersByKind<Request, Response, Caller> {
  unary: (request: Request, context: Context<Caller>) => Response | Promise<Response>;
  serverStreaming: (request: Request, context: Context<Caller>) => AsyncIterable<Response>;
  clientStreaming: (requests: AsyncIterable<Request>, context: Context<Caller>) => Promise<Response>;
  bidiStreaming: (requests: AsyncIterable<Request>, context: Context<Caller>) => AsyncIterable<Response>;
}

type HandlerFor<Method, Caller> = Method extends AnyMethod
  ? HandlersByKind<MessageOf<Method["requestType"]>, InputFor<Method, "responseType">, Caller>[FactsOf<Method>["kind"]]
  : never;

type MethodsByName<Methods extends ServiceMethods> = {
  [Key in keyof Methods as FactsOf<Methods[Key]>["name"]]: Methods[Key];
};

/** Every object has a `toString`. Unless the type allowed it, no object could leave out a handler of that name. */
type Inherited<Name> = Name extends keyof typeof Object.prototype ? (typeof Object.prototype)[Name] : never;

type NameOf<Methods extends ServiceMethods> = FactsOf<Methods[keyof Methods]>["name"];

// With an `as` clause in the next type, TypeScript would not infer the types of a handler's parameters.

/** A service's handlers, under its methods' names in lower camel case. Name it as `Handlers<typeof FooMethods>`. */
export type Handlers<Methods extends ServiceMethods, Caller = unknown> = {
  readonly [Name in NameOf<Methods>]?:
    | HandlerFor<MethodsByName<Methods>[Name & keyof MethodsByName<Methods>], Caller>
    | Inherited<Name>;
};

/** A method with its handler. */
export interface Endpoint<Caller = unknown> {
  readonly method: AnyMethod;
  readonly handler: (request: unknown, context: Context<Caller>) => unknown;
}

/** What `implement` returns. Declare it as `Service<User>` to give its handlers a `context.caller` of that type. */
export interface Service<Caller = unknown> {
  readonly methods: ServiceMethods;
  readonly endpoints: readonly Endpoint<Caller>[];
}

/**
 * Joins a service's methods with their handlers, for the `services` of a server. A response may leave out any field. A
 * method without a handler answers `unimplemented`.
 *
 * @example
 * const desk = implement(DeskMethods, {
 *   async getTicket({ id }) {
 *     return { id, title: "Paper jam" };
 *   },
 * });
 */
export function implement<Methods extends ServiceMethods, Caller = unknown>(
  methods: Methods,
  handlers: Handlers<Methods, Caller>,
): Service<Caller> {
  if (typeof handlers !== "object" || handlers === null) {
    throw new TypeError(`implement takes an object of handlers, but got ${describe(handlers)}`);
  }
  const endpoints = Object.values(methods).map((method) => ({ method, handler: handlerOf(method, handlers) }));
  return { methods, endpoints };
}

function handlerOf(method: AnyMethod, handlers: object): Endpoint["handler"] {
  const name = localName(method);
  const handler = (handlers as Record<string, unknown>)[name];
  if (handler === undefined && name !== method.name && hasOwn(handlers, method.name)) {
    throw new TypeError(`the handler of ${method.path} must be named ${name}, not ${method.name}`);
  }
  // Every object inherits a `toString`, which is no handler for a method named ToString.
  if (handler === undefined || handler === (Object.prototype as Record<string, unknown>)[name]) {
    return () => {
      throw new RpcError("unimplemented", `${method.path} is not implemented`);
    };
  }
  if (typeof handler !== "function") throw new TypeError(`${name} must be a function, not ${describe(handler)}`);
  return handler.bind(handlers);
}
