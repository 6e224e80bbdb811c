// Messages from and to JSON text.
import { isWellFormed, loneSurrogate } from "../binary/utf8.js";
import { JsonError, mismatch } from "../core/errors.js";
import { failingPath, pathOf } from "../core/trace.js";
import { findBadKey, logged } from "./json-keys.js";
import { parseWith } from "./json-methods.js";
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
