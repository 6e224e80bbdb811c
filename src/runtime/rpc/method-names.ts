// The entries of a generated `FooMethods`, as `createClient` and a server see them.
//
// The keys of `FooMethods` depend on the options, so the generator states each method's `localName`, which does not.
// The names of one service are distinct, and none is `then`, `constructor` or `__proto__`. One may be `toString` or
// `valueOf`, which every object inherits.
import type { DeepPartial } from "../core/partial.js";
import type { MessageInfo, MethodInfo, MethodKind } from "./rpc.js";

/**
 * An entry of `FooMethods`. `IsPartial` says whether its messages have `fromPartial`, as they do unless the options leave
 * it out. Any `MethodInfo` of the same messages can be assigned to it, as programs from release 0.2 may do.
 */
export interface ServiceMethod<
  Request,
  Response,
  Kind extends MethodKind,
  Name extends string,
  IsPartial extends boolean = true,
> extends MethodInfo<Request, Response> {
  /** Never set. It carries the literal types for `FactsOf`, and `object` keeps them from hindering an assignment. */
  readonly $facts?: { readonly kind: Kind; readonly name: Name; readonly isPartial: IsPartial } | object;
  /** The method's name in a client from `createClient`, and in a server's handlers: `getHttpUrl` for `GetHTTPUrl`. */
  readonly localName?: string;
  /** The REST routes that a server answers on. Their form is internal. */
  readonly routes?: unknown;
}

/** A request or response type that can fill in the fields that are left out. */
export interface PartialInfo<T> extends MessageInfo<T> {
  fromPartial(object: any): T;
}

/** Any entry of any `FooMethods`. */
export type AnyMethod = ServiceMethod<unknown, unknown, MethodKind, string, boolean>;

/** Any `FooMethods`, or some of its entries. */
export type ServiceMethods = { readonly [key: string]: AnyMethod };

/** The message of a method's `requestType` or `responseType`. */
export type MessageOf<Type> = Type extends MessageInfo<infer T> ? T : never;

/** The `kind` and the `name` of an entry, as literal types. */
export type FactsOf<Method extends AnyMethod> = Extract<
  Method["$facts"],
  { readonly kind: MethodKind; readonly name: string; readonly isPartial: boolean }
>;

/** What a program may give for a method's request or response. */
export type InputFor<Method extends AnyMethod, Side extends "requestType" | "responseType"> =
  FactsOf<Method>["isPartial"] extends true ? DeepPartial<MessageOf<Method[Side]>> : MessageOf<Method[Side]>;

/** What a program may give for a message of some type: a partial one if the type has `fromPartial`, and else a whole one. */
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
