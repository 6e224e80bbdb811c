// Messages from and to JSON text.
import { isWellFormed, loneSurrogate } from "../binary/utf8.js";
import { type AnyContent, withTypes } from "../core/any-types.js";
import type { Context } from "../core/codec.js";
import { JsonError } from "../core/errors.js";
import { failingPath, pathOf } from "../core/trace.js";
import { type JsonInput, textOf } from "./json-input.js";
import { findBadKey, logged } from "./json-keys.js";
import { parseWith } from "./json-methods.js";
import { countKeysOfResult, learn, newOutline, type Outline, UNDECIDED } from "./json-outline.js";
import { countKeys, mayKeepNumberText } from "./json-scan.js";
import { maxDepth, parseText, stringify } from "./json-text.js";
import type { MayCount } from "./negative-zero.js";

/** The options of `toJSONString`. */
export interface ToJsonStringOptions {
  /** The message types that an Any may hold, besides those in the type registry if there is one. */
  readonly types?: readonly AnyContent[] | undefined;
}

/** The options of `fromJSONString`. */
export interface FromJsonStringOptions extends ToJsonStringOptions {
  /** Ignore keys and enum values that the schema does not know, instead of throwing. The default is false. */
  readonly ignoreUnknownFields?: boolean | undefined;
}

interface Parseable<T> {
  fromJSON(object: any): T;
}

/** The outline of each generated `fromJSON` that has been used. Hand-written ones have none, and no fast path. */
const outlines = /* @__PURE__ */ new WeakMap<object, Outline>();

/**
 * Parses JSON text strictly, as the ProtoJSON spec requires. Unlike `Foo.fromJSON(JSON.parse(text))`, it rejects
 * duplicate keys, unknown keys and values of the wrong type, and reads 64-bit numbers without rounding them. The text
 * may start with a byte order mark, and may be given as bytes: UTF-8, or UTF-16 with a byte order mark.
 *
 * @throws JsonError if the text is not JSON or does not fit the type.
 * @example
 * const order = fromJSONString(Order, '{ "id": "7" }');
 * const newer = fromJSONString(Order, '{ "id": "7", "added": 1 }', { ignoreUnknownFields: true });
 */
export function fromJSONString<T>(
  type: { fromJSON(object: any): T },
  text: JsonInput,
  options?: FromJsonStringOptions,
): T {
  const types = options?.types;
  return types === undefined
    ? parseInput(type, text, options)
    : withTypes(types, () => parseInput(type, text, options));
}

function parseInput<T>(type: Parseable<T>, text: JsonInput, options: FromJsonStringOptions | undefined): T {
  try {
    text = textOf(text);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
  const outline = outlines.get(type.fromJSON);
  let toExtend: Outline | undefined;
  // The fast path uses `JSON.parse`, and only ever accepts. It leaves every doubt and every error to the exact one.
  if (outline !== undefined && isWellFormed(text) && !inheritsKeys()) {
    try {
      const context = strictContext(options);
      // The scan and the count each see a part of the nesting, and each may use half of the limit.
      const depth = maxDepth() >> 1;
      const inText = countKeys(text, depth);
      if (inText >= 0 && !((outline.hasAny || context.ignoreUnknown) && mayKeepNumberText(text))) {
        const json: unknown = JSON.parse(text);
        const inResult = countKeysOfResult(json, context.ignoreUnknown ? undefined : outline.root, depth);
        if (inResult === inText) {
          if (hasSurrogateEscape(text)) checkStrings(json);
          return parseWith(type, json, context);
        }
        if (inResult !== UNDECIDED && !context.ignoreUnknown && outline.room > 0) toExtend = outline;
      }
    } catch {
      // The exact path fails too, and says where.
    }
  }
  return parseExactly(type, text, options, toExtend);
}

function strictContext(options: FromJsonStringOptions | undefined): Context {
  return { strict: true, ignoreUnknown: options?.ignoreUnknownFields ?? false, depth: 0, inner: undefined };
}

/** Whether some code has added an enumerable key to `Object.prototype`, which would spoil the count of keys. */
function inheritsKeys(): boolean {
  for (const key in {}) return typeof key === "string";
  return false;
}

/** Parses with our own parser, and finds bad keys with proxies. What it sees is added to `toExtend`. */
function parseExactly<T>(
  type: Parseable<T>,
  text: string,
  options: FromJsonStringOptions | undefined,
  toExtend: Outline | undefined,
): T {
  let json: unknown;
  try {
    json = parseText(text, logged);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
  const context = strictContext(options);
  const convert = (view: unknown): T => parseWith(type, view, context);
  let message: T;
  try {
    message = convert(json);
  } catch (error) {
    throw new JsonError("from", nameOf(type), failingPath(json, convert, true), error);
  }
  const badKey = findBadKey(json, convert, context.ignoreUnknown);
  if (badKey !== undefined) throw new JsonError("from", nameOf(type), pathOf(badKey[0]), badKey[1]);
  if (toExtend !== undefined) learn(toExtend, json, convert);
  // Only a generated `fromJSON` takes the context, which then has an inner one.
  if (context.inner !== undefined && "$fromJSON" in type && !outlines.has(type.fromJSON)) {
    outlines.set(type.fromJSON, newOutline());
  }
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
export function toJSONString<T>(
  type: { toJSON(message: T): unknown },
  message: T,
  options?: ToJsonStringOptions,
): string {
  const types = options?.types;
  const negativeZeros = (type.toJSON as MayCount).$negativeZeros;
  const before = negativeZeros?.count;
  const json = types === undefined ? type.toJSON(message) : withTypes(types, () => type.toJSON(message));
  const text = negativeZeros !== undefined && negativeZeros.count === before ? JSON.stringify(json) : stringify(json);
  // `JSON.stringify` writes a lone surrogate as an escape, which protobuf parsers reject. Only text that contains such
  // an escape needs the full check.
  if (!hasSurrogateEscape(text)) return text;
  try {
    checkStrings(json);
  } catch (error) {
    throw new JsonError("to", nameOf(type), failingPath(json, checkStrings), error);
  }
  return text;
}

function hasSurrogateEscape(text: string): boolean {
  // Most text has no escape at all, and the search for one character is far quicker than the pattern.
  return text.includes("\\") && /\\u[dD][89a-fA-F]/.test(text);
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
