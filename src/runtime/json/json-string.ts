// Messages from and to JSON text.
import { type AnyContent, withTypes } from "../core/any-types.js";
import { JsonError } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { type JsonInput, textOf } from "./json-input.js";
import { nameOf, type Parseable, parseStrictly } from "./json-strict.js";
import { checkStrings, hasSurrogateEscape } from "./json-surrogates.js";
import { stringify } from "./json-stringify.js";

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

function parseInput<T>(type: Parseable<T>, input: JsonInput, options: FromJsonStringOptions | undefined): T {
  let text: string;
  try {
    text = textOf(input);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
  return parseStrictly(type, text, options?.ignoreUnknownFields ?? false);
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
  const text = stringify(types === undefined ? type.toJSON(message) : withTypes(types, () => type.toJSON(message)));
  if (!hasSurrogateEscape(text)) return text;
  const json: unknown = JSON.parse(text);
  try {
    checkStrings(json);
  } catch (error) {
    throw new JsonError("to", nameOf(type), failingPath(json, checkStrings), error);
  }
  return text;
}
