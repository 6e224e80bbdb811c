// A type's `fromJSON` and `toJSON`, which are thin entries around its codec.
import type { Context, Formatter, Parser } from "../core/codec.js";
import { JsonError } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { type MayCount, negativeZeros } from "./negative-zero.js";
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
  return type.fromJSON(json, { $context: context });
}

/** Calls a type's `toJSON` as part of an enclosing conversion, at that conversion's depth. */
export function formatWith<T>(
  type: { toJSON(message: T, from?: Continuation): unknown },
  message: T,
  depth: number,
): unknown {
  if ((type.toJSON as MayCount).$negativeZeros !== negativeZeros) negativeZeros.count++;
  return type.toJSON(message, { $depth: depth });
}

/** Makes a type's `fromJSON`. */
export function parser<T>(typeName: string, parse: Parser<T>): (object: any) => T {
  return (object: unknown, from?: Continuation) => {
    if (from?.$context !== undefined) return parse(object, from.$context);
    try {
      return parse(object, LENIENT);
    } catch (error) {
      throw new JsonError("from", typeName, failingPath(object, (view) => parse(view, LENIENT), true), error);
    }
  };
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

/** Like `formatter`, for a type whose nested types all use this copy of the support modules, and so count their -0s. */
export function countingFormatter<T>(typeName: string, format: Formatter<T>): (message: T) => any {
  return Object.assign(formatter(typeName, format), { $negativeZeros: negativeZeros });
}
