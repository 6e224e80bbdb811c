// An Any whose JSON was parsed without its type. Its `value` holds a marker and the JSON text, in place of the encoded
// message. Bytes survive every way of copying a message, `structuredClone` included, which a hidden property would not.
import * as read from "../binary/read.js";
import { decodeUtf8 } from "../binary/utf8-decode.js";
import * as utf8 from "../binary/utf8.js";
import type { Context } from "../core/codec.js";
import { describe, errorAbout, mismatch } from "../core/errors.js";
import { isBytes, isDate, isRecord } from "../core/values.js";
import { literalText } from "../json/json-text.js";
import * as parse from "../json/parse.js";

/** No encoded message starts with a zero byte, so decoding such a value by hand fails rather than giving a wrong result. */
const MARKER = "\0JSON:";

/** Returns the `value` for an Any's JSON, which includes its "@type". */
export function keepJson(json: object, context: Context): Uint8Array {
  const text = MARKER + textOf(json, context);
  context.keys?.keep(json);
  const bytes = new Uint8Array(text.length * 3 + 3);
  return bytes.slice(0, utf8.encode(text, bytes, 0));
}

/** Unlike `JSON.stringify`, this keeps long numbers and -0 as they are, and refuses what is not JSON. */
function textOf(json: any, context: Context): string {
  if (json === null || typeof json === "string" || typeof json === "boolean" || isDate(json)) {
    return JSON.stringify(json);
  }
  if (Number.isFinite(json)) return Object.is(json, -0) ? "-0" : String(json);
  const literal = literalText(json);
  if (literal !== undefined) return literal;
  const inner = parse.deeper(context);
  const parts: string[] = [];
  if (Array.isArray(json)) {
    // A list and the messages in it are one level of nesting together.
    for (const item of json) parts.push(textOf(item, Array.isArray(item) ? inner : context));
    return `[${parts.join(",")}]`;
  }
  if (!isRecord(json)) throw mismatch("a JSON value", json);
  for (const key of Object.keys(json)) {
    const value: unknown = json[key];
    if (value !== undefined) parts.push(`${JSON.stringify(key)}:${textOf(value, inner)}`);
  }
  return `{${parts.join(",")}}`;
}

function holdsJson(value: Uint8Array | null | undefined): value is Uint8Array {
  return isBytes(value) && value[0] === 0 &&
    MARKER.split("").every((char, index) => value[index] === char.charCodeAt(0));
}

/** The JSON text that an Any's `value` holds, or `undefined` if it holds an encoded message. */
export function keptJson(value: Uint8Array | null | undefined): string | undefined {
  return holdsJson(value) ? decodeUtf8(read.open(value, MARKER.length, value.length), value.length, true) : undefined;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses kept text. A 64-bit integer that a number would round becomes a string, which ProtoJSON accepts as well. */
export function parseKept(text: string): object {
  const quoteIfRounded = (token: string): string =>
    /^-?\d{16,20}$/.test(token) && String(Number(token)) !== token ? `"${token}"` : token;
  return JSON.parse(/\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, quoteIfRounded) : text);
}

/** Throws if an Any holds JSON, since there are no bytes to write for it. */
export function checkResolved(any: object, typeUrl: unknown, value: Uint8Array | null | undefined): void {
  if (!holdsJson(value)) return;
  throw errorAbout(
    any,
    `the Any of ${
      describe(typeUrl)
    } was parsed from JSON without its type; pass that type in the \`types\` option of ` +
      "fromJSONString or of the transport, or replace the Any with packAny(Type, unpackAny(any, Type))",
  );
}
