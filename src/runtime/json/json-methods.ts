// A type's `fromJSON` and `toJSON`, which are thin entries around its codec.
import type { Context, Formatter, Parser } from "../core/codec.js";
import { JsonError } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { LENIENT } from "./parse.js";

/**
 * A hidden second argument of a type's public `fromJSON` and `toJSON`. It passes on the state of an enclosing
 * conversion, such as that of an Any. It is an object, so that it cannot be confused with the index that
 * `rows.map(Foo.fromJSON)` passes.
 */
export interface Continuation {
  readonly $context?: Context;
  readonly $depth?: number;
}

/** Calls a type's `fromJSON` as part of an enclosing conversion, with that conversion's strictness and depth. */
export function parseWith<T>(
  type: { fromJSON(object: any, from?: Continuation): T },
  json: unknown,
  context: Context,
): T {
  // A hand-written function may read more keys than the generated one to which it passes the context.
  const isAudited = context.keys === undefined || isGenerated(type);
  return type.fromJSON(json, { $context: isAudited ? context : { ...context, inner: undefined, keys: undefined } });
}

/** Whether a type's `fromJSON` came from `parser`, in this or another copy of the support modules. */
export function isGenerated(type: { fromJSON(object: any): unknown }): boolean {
  return "$generated" in type.fromJSON;
}

/** Calls a type's `toJSON` as part of an enclosing conversion, at that conversion's depth. */
export function formatWith<T>(
  type: { toJSON(message: T, from?: Continuation): unknown },
  message: T,
  depth: number,
): unknown {
  return type.toJSON(message, { $depth: depth });
}

/** Makes a type's `fromJSON`. */
export function parser<T>(typeName: string, parse: Parser<T>): (object: any) => T {
  const fromJSON = (object: unknown, from?: Continuation): T => {
    if (from?.$context !== undefined) return parse(object, from.$context);
    try {
      return parse(object, LENIENT);
    } catch (error) {
      throw new JsonError("from", typeName, failingPath(object, (view) => parse(view, LENIENT), true), error);
    }
  };
  return Object.assign(fromJSON, { $generated: true });
}

/** Makes a type's `toJSON`. */
export function formatter<T>(typeName: string, format: Formatter<T>): (message: T) => any {
  return (message: T, from?: Continuation) => {
    if (from?.$depth !== undefined) return format(message, from.$depth);
    try {
      return format(message, 0);
    } catch (error) {
      throw new JsonError("to", typeName, failingPath(message, (view) => format(view, 0)), error);
    }
  };
}

/** @deprecated Use `formatter`. */
export const countingFormatter: typeof formatter = formatter;
