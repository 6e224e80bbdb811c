// Which methods the options give every message.
import { hasMethods, hasStaticType } from "../options/rules.js";
import type { Options } from "../options/table.js";
import type { Message } from "../schema/model.js";

export const PUBLIC_METHODS = ["encode", "decode", "fromJSON", "toJSON", "create", "fromPartial"] as const;
export type PublicMethod = (typeof PUBLIC_METHODS)[number];

/** Methods that only some messages have. */
export const EXTRA_METHODS = [
  "wrap",
  "unwrap",
  "wrapDeep",
  "unwrapDeep",
  "encodeTransform",
  "decodeTransform",
  "setExtension",
  "getExtension",
] as const;
export type ExtraMethod = (typeof EXTRA_METHODS)[number];

/** The members of the support modules' `Codec`, which generated messages call on one another. */
export type CodecFunction = "$write" | "$read" | "$fromJSON" | "$toJSON" | "$fromPartial";

export const CODEC_FUNCTION: Readonly<Record<PublicMethod, CodecFunction>> = {
  encode: "$write",
  decode: "$read",
  fromJSON: "$fromJSON",
  toJSON: "$toJSON",
  create: "$fromPartial",
  fromPartial: "$fromPartial",
};

export function hasMethod(options: Options, method: PublicMethod): boolean {
  if (method === "encode" || method === "decode") return options.outputEncodeMethods.has(method);
  if (method === "fromJSON" || method === "toJSON") return options.outputJsonMethods.has(method);
  return options.outputPartialMethods;
}

export function publicMethods(options: Options): PublicMethod[] {
  return PUBLIC_METHODS.filter((method) => hasMethod(options, method));
}

export function codecFunctions(options: Options): CodecFunction[] {
  return [...new Set(publicMethods(options).map((method) => CODEC_FUNCTION[method]))];
}

/** Whether the type filters give a message a working `encode` or `decode`. A map entry follows its parent message. */
export function isIncluded(message: Message, method: "encode" | "decode", options: Options): boolean {
  const pattern = method === "encode" ? options.outputEncodeIncludeTypes : options.outputDecodeIncludeTypes;
  return pattern.test(message.fullName) || (message.isMapEntry && pattern.test(message.parent!.fullName));
}

/**
 * Code for each field takes TypeScript a time that is quadratic in the number of fields, and from some hundreds it
 * fails with TS2563. JavaScript engines do not optimize functions of that size either.
 */
const MAX_FIELDS_WITH_CODE = 200;

/** Whether a message's internal functions are made from its field table. A map entry follows its parent message. */
export function isTableDriven(message: Message, options: Options): boolean {
  // These types have `fromPartial` at most, which is smaller as code than a table with the codecs of its kinds.
  if (options.useJsonWireFormat) return false;
  return options.optimizeFor === "size" ||
    (message.isMapEntry ? message.parent! : message).fields.length > MAX_FIELDS_WITH_CODE;
}

/** Whether and how message values have a `$type`. */
export function typeProperty(options: Options): "required" | "optional" | undefined {
  if (!hasStaticType(options) || options.outputTypeAnnotations === "static-only") return undefined;
  return options.outputTypeAnnotations === "optional" ? "optional" : "required";
}

/** Whether each message has a constant beside its interface. */
export function hasConstant(options: Options): boolean {
  return !options.outputStandaloneFunctions && (hasMethods(options) || hasStaticType(options));
}

/** Whether a message holds extensions that a program can get and set. */
export function holdsExtensions(message: Message, options: Options): boolean {
  return message.isExtendable && options.outputExtensions && options.unknownFields &&
    options.outputEncodeMethods.size > 0;
}

/** Extensions are stored encoded, so their JSON needs both binary methods. */
export function hasJsonExtensions(message: Message, options: Options): boolean {
  return holdsExtensions(message, options) && options.outputEncodeMethods.size === 2 &&
    options.outputJsonMethods.size > 0;
}

/** Whether the JSON of an Any is that of the message in it. */
export function unpacksAny(options: Options): boolean {
  return options.outputTypeRegistry && options.anyType === "@type" && options.outputEncodeMethods.size === 2;
}
