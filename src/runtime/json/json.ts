// The entries to the JSON codec: `fromJSON` and `toJSON` for objects, `fromJSONString` and `toJSONString` for text.
import { isWellFormed, loneSurrogate } from "../binary/utf8.js";
import type { Context, Formatter, Parser } from "../core/codec.js";
import { JsonError, mismatch } from "../core/errors.js";
import { failingPath, pathOf } from "../core/trace.js";
import { findBadKey, logged } from "./json-keys.js";
import { parseText, stringify } from "./json-text.js";

/** The options of `fromJSONString`. */
export interface FromJsonStringOptions {
  /** Ignore keys and enum values that the schema does not know, instead of throwing. The default is false. */
  readonly ignoreUnknownFields?: boolean | undefined;
}

/**
 * Parses JSON text strictly, as the ProtoJSON spec requires. Unlike `Foo.fromJSON(JSON.parse(text))`, it rejects
 * duplicate keys, unknown keys and values of the wrong type, and reads 64-bit numbers without rounding them.
 *
 * @throws JsonError if the text is not JSON or does not fit the type.
 * @example
 * const order = fromJSONString(Order, '{ "id": "7" }');
 * const newer = fromJSONString(Order, '{ "id": "7", "added": 1 }', { ignoreUnknownFields: true });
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
  const badKey = findBadKey(json, convert, ignoreUnknown);
  if (badKey !== undefined) throw new JsonError("from", nameOf(type), pathOf(badKey[0]), badKey[1]);
  return message;
}

/**
 * Writes a message as JSON text. Unlike `JSON.stringify(Foo.toJSON(message))`, it keeps the sign of -0, and rejects
 * strings that hold a lone surrogate.
 *
 * @throws JsonError if a field holds a value that has no JSON form.
 * @example
 * const body = toJSONString(Order, order);
 */
export function toJSONString<T>(type: { toJSON(message: T): unknown }, message: T): string {
  const json = type.toJSON(message);
  const text = stringify(json);
  // `JSON.stringify` writes a lone surrogate as an escape, which protobuf parsers reject. Only text that contains such
  // an escape needs the full check.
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
