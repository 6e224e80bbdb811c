// The entries to the JSON codec: `fromJSON` and `toJSON` for objects, `fromJSONString` and `toJSONString` for text.
import type { Context, Formatter, Parser } from "./codec.js";
import { JsonError, mismatch } from "./errors.js";
import { parseText, stringify } from "./json-text.js";
import { givenTwice } from "./parse.js";
import { failingPath, pathOf, trace, type Visit } from "./trace.js";

export interface FromJsonStringOptions {
  /** Pass over keys and enum values that the schema does not know, instead of refusing them. */
  readonly ignoreUnknownFields?: boolean | undefined;
}

/**
 * Parses JSON text as the protobuf spec demands: it refuses duplicate keys, unknown keys and values of the wrong
 * type, and reads 64-bit numbers without rounding.
 */
export function fromJSONString<T>(
  type: { fromJSON(object: any): T },
  text: string,
  options?: FromJsonStringOptions,
): T {
  const ignoreUnknown = options?.ignoreUnknownFields ?? false;
  let json: unknown;
  try {
    if (typeof text !== "string") throw mismatch("JSON text", text);
    json = parseText(text);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
  const { view, visits, locate } = trace(json);
  let message: T;
  try {
    message = parseWith(type, view, { strict: true, ignoreUnknown, depth: 0, inner: undefined });
  } catch (error) {
    throw new JsonError("from", nameOf(type), locate(error), error);
  }
  visits.forEach((visit) => checkUnreadKeys(visit, ignoreUnknown, type));
  return message;
}

/** Writes a message as canonical JSON text. Unlike `JSON.stringify` on the result of `toJSON`, it keeps -0. */
export function toJSONString<T>(type: { toJSON(message: T): unknown }, message: T): string {
  return stringify(type.toJSON(message));
}

/** A key that the conversion never read is either unknown, or the second name of a field that it did read. */
function checkUnreadKeys(visit: Visit, ignoreUnknown: boolean, type: object): void {
  if (Array.isArray(visit.value)) return;
  for (const key of Object.keys(visit.value)) {
    if (visit.keysRead.has(key)) continue;
    const repeats = visit.keysRead.has(key.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase()));
    if (ignoreUnknown && !repeats) continue;
    throw new JsonError("from", nameOf(type), pathOf(visit, key), repeats ? givenTwice() : new Error("unknown field"));
  }
}

function nameOf(type: object): string {
  return (type as { $name?: string }).$name ?? "a message";
}

/**
 * How a conversion that is under way carries on through a type's public `fromJSON` or `toJSON`: as a second argument,
 * which cannot be confused with the index that `rows.map(Foo.fromJSON)` passes there.
 */
export interface Continuation {
  readonly $context?: Context;
  readonly $depth?: number;
}

export function parseWith<T>(
  type: { fromJSON(object: any, from?: Continuation): T },
  json: unknown,
  context: Context,
): T {
  return type.fromJSON(json, { $context: context });
}

export function formatWith<T>(
  type: { toJSON(message: T, from?: Continuation): unknown },
  message: T,
  depth: number,
): unknown {
  return type.toJSON(message, { $depth: depth });
}

const LENIENT: Context = { strict: false, ignoreUnknown: false, depth: 0, inner: undefined };

/** Makes a type's `fromJSON`. */
export function parser<T>(typeName: string, parse: Parser<T>): (object: any) => T {
  return (object: unknown, from?: Continuation) => {
    if (from?.$context !== undefined) return parse(object, from.$context);
    try {
      return parse(object, LENIENT);
    } catch (error) {
      throw new JsonError("from", typeName, failingPath(object, (view) => parse(view, LENIENT)), error);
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
