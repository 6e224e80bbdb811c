// Messages from and to JSON text.
import { type AnyContent, withTypes } from "../core/any-types.js";
import { JsonError } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { type JsonInput, textOf } from "./json-input.js";
import { nameOf, type Parseable, parseStrictly } from "./json-strict.js";
import { type JsonStyle, restyle } from "./json-style.js";
import { checkStrings, hasSurrogateEscape } from "./json-surrogates.js";
import { stringify } from "./json-stringify.js";

export type { JsonStyle } from "./json-style.js";

interface AnyOptions {
  /** The message types that an Any may hold, besides those in the type registry if there is one. */
  readonly types?: readonly AnyContent[] | undefined;
}

/** The options of `toJSONString` for any type. One with a field table also takes those of `JsonStyle`. */
export interface ToJsonStringOptions extends AnyOptions {
  /** The number of spaces, or the text, by which each level is indented. Without it, the JSON is one line. */
  readonly indent?: number | string | undefined;
}

/** The options of `fromJSONString`. */
export interface FromJsonStringOptions extends AnyOptions {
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
 * const file = toJSONString(Order, order, { indent: 2, protoNames: true });
 */
export function toJSONString<T>(
  type: { toJSON(message: T): unknown; readonly $fields: unknown },
  message: T,
  options?: ToJsonStringOptions & JsonStyle,
): string;
/**
 * Writes a message as JSON text. `protoNames`, `enumNumbers` and `emitDefaults` need a field table, which a type has
 * under `outputReflection=true` or `optimizeFor=size`.
 *
 * @throws JsonError if a field holds a value that has no JSON form.
 */
export function toJSONString<T>(
  type: { toJSON(message: T): unknown },
  message: T,
  options?: ToJsonStringOptions & { readonly [Name in keyof JsonStyle]?: never },
): string;
export function toJSONString<T>(
  type: { toJSON(message: T): unknown },
  message: T,
  options?: ToJsonStringOptions & JsonStyle,
): string {
  const types = options?.types;
  const convert = (): unknown => styled(type, type.toJSON(message), options);
  const text = stringify(types === undefined ? convert() : withTypes(types, convert), options?.indent);
  if (!hasSurrogateEscape(text)) return text;
  const json: unknown = JSON.parse(text);
  try {
    checkStrings(json);
  } catch (error) {
    throw new JsonError("to", nameOf(type), failingPath(json, checkStrings), error);
  }
  return text;
}

function styled(type: object, json: unknown, style: JsonStyle | undefined): unknown {
  if (!(style?.protoNames || style?.enumNumbers || style?.emitDefaults)) return json;
  try {
    return restyle(type, json, style);
  } catch (error) {
    throw new JsonError("to", nameOf(type), "", error);
  }
}
