// The entries of a generated `FooMethods`, as `createClient` and a server see them.
//
// The keys of `FooMethods` depend on the options, so the generator states each method's `localName`, which does not.
// Read it with `localName(method)`. In types, map over the methods:
//
//   type Handlers<S extends ServiceMethods> = { [K in keyof S as S[K]["localName"]]?: Handler<S[K]> };
//
// The names of one service are distinct, and none is `then`, `constructor` or `__proto__`. One may be `toString` or
// `valueOf`, which every object inherits.
import type { DeepPartial } from "../core/partial.js";
import type { MessageInfo, MethodInfo, MethodKind } from "./rpc.js";

/** An entry of `FooMethods`, with its kind and its name in its type. */
export interface NamedMethod<Request, Response, Kind extends MethodKind, Name extends string>
  extends MethodInfo<Request, Response> {
  readonly kind: Kind;
  /** The method's name in a client from `createClient`, and in a server's handlers: `getHttpUrl` for `GetHTTPUrl`. */
  readonly localName: Name;
}

/** A `NamedMethod` whose messages have `fromPartial`, as they do unless the options leave it out. */
export interface ServiceMethod<Request, Response, Kind extends MethodKind, Name extends string>
  extends NamedMethod<Request, Response, Kind, Name> {
  readonly requestType: PartialInfo<Request>;
  readonly responseType: PartialInfo<Response>;
}

/** A request or response type that can fill in the fields that are left out. */
export interface PartialInfo<T> extends MessageInfo<T> {
  fromPartial(object: any): T;
}

/** Any entry of any `FooMethods`. */
export type AnyMethod = NamedMethod<unknown, unknown, MethodKind, string>;

/** Any `FooMethods`, or some of its entries. */
export type ServiceMethods = { readonly [key: string]: AnyMethod };

/** The message of a method's `requestType` or `responseType`. */
export type MessageOf<Type> = Type extends MessageInfo<infer T> ? T : never;

/** What a program may give for such a message: a partial one if the type has `fromPartial`, and else a whole one. */
export type InputOf<Type> = Type extends PartialInfo<infer T> ? DeepPartial<T> : MessageOf<Type>;

/** Turns an `InputOf` a type into a whole message. */
export function wholeMessage<T>(type: MessageInfo<T>, input: unknown): T {
  return "fromPartial" in type ? (type as PartialInfo<T>).fromPartial(input) : input as T;
}

/** A method's `localName`. Throws if it has none, as in code from an earlier release. */
export function localName(method: AnyMethod): string {
  if (typeof method?.localName === "string") return method.localName;
  throw new TypeError(
    method?.path === undefined
      ? "expected the methods of a service, such as a generated FooMethods"
      : `${method.path} has no localName: generate its service again with this version of the plugin`,
  );
}
