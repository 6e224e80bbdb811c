// An Any whose JSON was parsed without its type, or without that of an Any inside it. Its `value` holds the JSON text in
// place of the encoded message, in a form that `isKeptJson` tells from any bytes that were decoded.
import * as read from "../binary/read.js";
import { decodeUtf8 } from "../binary/utf8-decode.js";
import * as utf8 from "../binary/utf8.js";
import type { Context } from "../core/codec.js";
import { describe, errorAbout, mismatch } from "../core/errors.js";
import { isDate, isKeptJson, isRecord, KEPT_JSON_PREFIX } from "../core/values.js";
import { literalText } from "../json/json-text.js";
import * as parse from "../json/parse.js";

/** Returns the `value` for an Any's JSON, which includes its "@type". */
export function keepJson(json: object, context: Context): Uint8Array {
  const value = jsonAsValue(json, context);
  context.keys?.keep(json);
  return value;
}

/** Like `keepJson`, for JSON whose keys have been reported already. */
export function jsonAsValue(json: object, context: Context): Uint8Array {
  const text = KEPT_JSON_PREFIX + textOf(json, context);
  const room = new Uint8Array(text.length * 3 + 3);
  return new Uint8ClampedArray(room.subarray(0, utf8.encode(text, room, 0))) as unknown as Uint8Array;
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

/** The JSON text that an Any's `value` holds, or `undefined` if it holds an encoded message. */
export function keptJson(value: Uint8Array | null | undefined): string | undefined {
  if (value == null || !isKeptJson(value)) return undefined;
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.length);
  return decodeUtf8(read.open(bytes, KEPT_JSON_PREFIX.length, bytes.length), bytes.length, true);
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses kept text. A value that a number cannot hold becomes a string, which ProtoJSON accepts as well. */
export function parseKept(text: string): object {
  return JSON.parse(/\d{16}|\d[eE]/.test(text) ? text.replace(STRING_OR_NUMBER, quotedIfLost) : text);
}

/** Other numbers may be rounded too, but only a floating-point field takes them, which rounds them in the same way. */
function quotedIfLost(token: string): string {
  if (token[0] === '"') return token;
  const number = Number(token);
  if (!Number.isFinite(number)) return `"${token}"`;
  const isWide = Math.abs(number) > Number.MAX_SAFE_INTEGER && Math.abs(number) <= 2 ** 64;
  const digits = isWide ? parse.integerText(token, parse.LENIENT) : undefined;
  return digits === undefined || digits === String(number) ? token : `"${digits}"`;
}

/** Throws if an Any holds JSON, since there are no bytes to write for it. */
export function checkResolved(any: object, typeUrl: unknown, value: Uint8Array | null | undefined): void {
  if (value?.[0] !== 0 || !isKeptJson(value)) return;
  const inner = Array.from(new Set(keptJson(value)!.match(/"@type":"[^"\\]*"/g)), (entry) => entry.slice(9, -1))
    .filter((url) => url !== typeUrl).map(describe);
  const missing = inner.length === 0 ? "its type" : `its type, or one of those in it (${inner.slice(0, 8).join(", ")})`;
  const reason = `the Any of ${describe(typeUrl)} was parsed from JSON without ${missing}; pass that type in the ` +
    "`types` option of fromJSONString or of the transport, or replace the Any with packAny(Type, unpackAny(any, Type))";
  throw Object.assign(errorAbout(any, reason), { isUnresolvedAny: true });
}

/** Whether an error comes from `checkResolved`, in this or another copy of the support modules. */
export function isUnresolved(error: unknown): boolean {
  return typeof error === "object" && error !== null &&
    ("isUnresolvedAny" in error || ("reason" in error && isUnresolved(error.reason)));
}
