// The entries to the JSON codec: `fromJSON` and `toJSON` for objects, `fromJSONString` and `toJSONString` for text.
import type { Context, Formatter, Parser } from "../core/codec.js";
import { JsonError, mismatch } from "../core/errors.js";
import { findBadKey, logged } from "./json-keys.js";
import { parseText, stringify } from "./json-text.js";
import { failingPath, pathOf } from "../core/trace.js";
import { isWellFormed, loneSurrogate } from "../binary/utf8.js";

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
    json = parseText(text, logged);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
  const convert = (view: unknown): T =>
    parseWith(type, view, { strict: true, ignoreUnknown, depth: 0, inner: undefined });
  let message: T;
  try {
    message = convert(json);
  } catch (error) {
    throw new JsonError("from", nameOf(type), failingPath(json, convert, true), error);
  }
  const fault = findBadKey(json, convert, ignoreUnknown);
  if (fault !== undefined) throw new JsonError("from", nameOf(type), pathOf(fault[0]), fault[1]);
  return message;
}

/** Writes a message as canonical JSON text. Unlike `JSON.stringify` on the result of `toJSON`, it keeps -0. */
export function toJSONString<T>(type: { toJSON(message: T): unknown }, message: T): string {
  const json = type.toJSON(message);
  const text = stringify(json);
  // Half a surrogate pair comes out as an escape, which no protobuf parser takes.
  if (!/\\ud[89a-f]/.test(text)) return text;
  try {
    checkStrings(json);
  } catch (error) {
    throw new JsonError("to", nameOf(type), failingPath(json, checkStrings), error);
  }
  return text;
}

function checkStrings(json: any): void {
  if (typeof json === "string" && !isWellFormed(json)) throw loneSurrogate();
  if (typeof json !== "object" || json === null) return;
  for (const key of Object.keys(json)) {
    const value = json[key];
    checkStrings(key);
    checkStrings(value);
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
