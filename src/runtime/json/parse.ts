// Turns JSON values into field values. Each function has a fast path for the canonical form, and leaves other forms to
// a slower function. Errors do not name the field, since core/trace.ts finds its path afterwards.
import { unsafeInteger } from "../binary/read.js";
import { isFloat, isInt32, isUint32 } from "../binary/write.js";
import type { Context, KeyList, Parser } from "../core/codec.js";
import { keyText } from "../core/entries.js";
import { describe, mismatch } from "../core/errors.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { bytesOf, checkMessage, isLong, isMap, isPlain, isRecord, safeInteger, setOwn } from "../core/values.js";
import * as base64 from "./base64.js";
import { literalText } from "./json-text.js";

/** The context of a call to `fromJSON`. */
export const LENIENT: Context = { strict: false, ignoreUnknown: false, depth: 0, inner: undefined, keys: undefined };

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,20})$/;

/** Checks that the JSON of a message is an object, and gives the context for its fields. */
export function enter(json: unknown, context: Context): Context {
  const inner = begin(json, context);
  checkMessage(json);
  return inner;
}

/** Like `enter`, for code that calls `checkClass` next unless it is strict. */
export function begin(json: unknown, context: Context): Context {
  const isObject = context.strict ? isRecord(json) : typeof json === "object" && json !== null && !Array.isArray(json);
  if (!isObject) throw unexpected("an object", json);
  return deeper(context);
}

/** Checks the recursion limit, and returns the context for the next level of nesting. */
export function deeper(context: Context): Context {
  if (context.depth > recursionLimit()) throw tooDeep();
  context.inner ??= innerOf(context);
  return context.inner;
}

function innerOf({ strict, ignoreUnknown, depth, keys }: Context): Context {
  return { strict, ignoreUnknown, depth: depth + 1, inner: undefined, keys };
}

/** States the keys that the JSON of a message may have, so that `fromJSONString` can refuse any other. */
export function expectKeys(json: unknown, keys: KeyList, context: Context): void {
  if (context.keys !== undefined && isRecord(json)) context.keys.message(json, keys);
}

/** Like `mismatch`, but shows a number that `parseText` kept as text in the way that it was written. */
export function unexpected(expected: string, json: unknown): Error {
  const literal = literalText(json);
  return literal === undefined
    ? mismatch(expected, json)
    : new Error(`expected ${expected}, got ${literal.slice(0, 80)}`);
}

/** Parses a field that is unset if its JSON is missing or `null`. */
export function optional<T>(json: unknown, parser: Parser<T>, context: Context): T | undefined {
  return json == null ? undefined : parser(json, context);
}

/** Parses a field for which `null` is a value, such as a `google.protobuf.Value`. */
export function nullable<T>(json: unknown, parser: Parser<T>, context: Context): T | undefined {
  return json === undefined ? undefined : parser(json, context);
}

/** Chooses between the values under a field's JSON name and its proto name. In strict mode, having both throws. */
export function either(preferred: unknown, other: unknown, context: Context): any {
  if (preferred === undefined) return other;
  if (other !== undefined && context.strict) throw givenTwice();
  return preferred;
}

/** The error for a field that appears under both its JSON name and its proto name. */
export function givenTwice(): Error {
  return new Error("the field is given under both of its names");
}

/** Returns `value` as a oneof's new value. Throws if `current` shows that another member is already set. */
export function member<T>(current: unknown, value: T, oneof: string): T {
  if (current != null) throw new Error(`more than one member of the oneof "${oneof}" is set`);
  return value;
}

/**
 * Turns the JSON of a wrapper message, which is a bare value, into `{ value }`. In lenient mode, JSON that already has
 * that form is accepted too.
 */
export function wrapperFields(json: unknown, context: Context): any {
  if (json == null) throw unexpected("a value", json);
  return !context.strict && isRecord(json) && ("value" in json || Object.keys(json).length === 0)
    ? json
    : { value: json };
}

/** Returns the JSON if it is an array, and throws otherwise. */
export function array(json: unknown): unknown[] {
  if (!Array.isArray(json)) throw unexpected("an array", json);
  return json;
}

// In `list`, `record` and `map`, the parser returns `undefined` for an unknown enum value that is to be dropped.

export function list<T>(json: unknown, parser: Parser<T | undefined>, context: Context): T[] {
  if (json == null) return [];
  const given = array(json);
  const items = new Array<T>(given.length);
  let count = 0;
  for (let index = 0; index < items.length; index++) {
    const item = parser(given[index], context);
    if (item !== undefined) items[count++] = item;
  }
  if (count !== items.length) items.length = count;
  return items;
}

/** Parses a map field with string keys into an object. */
export function dict<T>(json: unknown, parser: Parser<T | undefined>, context: Context): { [key: string]: T } {
  const result: { [key: string]: T } = {};
  if (json == null) return result;
  const entries = asRecord(json);
  for (const key of keysOfMap(entries, context)) {
    const item = entries[key];
    const value = item === undefined ? item : parser(item, context);
    if (value !== undefined) setOwn(result, key, value);
  }
  return result;
}

/** Like `dict`. `parseKey` validates and normalizes keys whose type is not string. */
export function record<T>(
  json: unknown,
  parser: Parser<T | undefined>,
  context: Context,
  parseKey?: Parser<unknown>,
): { [key: string]: T } {
  if (json == null || parseKey === undefined) return dict(json, parser, context);
  const result: { [key: string]: T } = {};
  const entries = asRecord(json);
  let normalizedKeys: Set<string> | undefined;
  for (const key of keysOfMap(entries, context)) {
    const item = entries[key];
    if (item === undefined) continue;
    const parsed = parseKey(key, context);
    const name = safeInteger(key) === parsed ? key : String(parsed);
    if (name !== key) {
      normalizedKeys ??= new Set();
      checkUnique(name, entries, normalizedKeys);
    }
    const value = parser(item, context);
    if (value !== undefined) result[name] = value;
  }
  return result;
}

/** Parses a map field into a `Map`. */
export function map<K, T>(
  json: unknown,
  parser: Parser<T | undefined>,
  context: Context,
  parseKey: Parser<K>,
): Map<K, T> {
  const result = new Map<K, T>();
  if (json == null) return result;
  const entries = asRecord(json);
  let normalizedKeys: Set<string> | undefined;
  for (const name of keysOfMap(entries, context)) {
    const item = entries[name];
    if (item === undefined) continue;
    const key = parseKey(name, context);
    if (key !== name && typeof key !== "boolean" && !PLAIN_INTEGER.test(name)) {
      normalizedKeys ??= new Set();
      checkUnique(String(key), entries, normalizedKeys);
    }
    const value = parser(item, context);
    if (value !== undefined) result.set(key, value);
  }
  return result;
}

function keysOfMap(entries: object, context: Context): string[] {
  const keys = Object.keys(entries);
  context.keys?.map(keys.length);
  return keys;
}

/** Rejects an integer key in a non-canonical notation, such as "1e0", if another key stands for the same number. */
function checkUnique(canonicalKey: string, entries: object, normalizedKeys: Set<string>): void {
  if (canonicalKey in entries || normalizedKeys.has(canonicalKey)) {
    throw new Error(`the key ${canonicalKey} is given twice`);
  }
  normalizedKeys.add(canonicalKey);
}

function asRecord(json: any): Record<string, unknown> {
  if (isPlain(json)) return json;
  if (!isMap(json)) throw unexpected("an object", json);
  const entries: Record<string, unknown> = {};
  json.forEach((value, key) => setOwn(entries, keyText(key), value));
  return entries;
}

export function string(json: unknown, context: Context): string {
  return typeof json === "string" ? json : coerceString(json, context);
}

function coerceString(json: unknown, context: Context): string {
  const type = typeof json;
  if (context.strict || (type !== "number" && type !== "boolean" && type !== "bigint")) {
    throw unexpected("a string", json);
  }
  return String(json);
}

export function bool(json: unknown, context: Context): boolean {
  return typeof json === "boolean" ? json : coerceBool(json, context);
}

function coerceBool(json: unknown, context: Context): boolean {
  if (context.strict) throw unexpected("a boolean", json);
  return json === 0 || json === 1 ? json === 1 : boolKey(json);
}

/** Parses "true" or "false", the keys of a map with bool keys. */
export function boolKey(json: unknown): boolean {
  if (json !== "true" && json !== "false") throw unexpected("a boolean", json);
  return json === "true";
}

export function bytes(json: any, context: Context): Uint8Array {
  if (typeof json === "string") return context.strict ? base64.decodeWrapped(json) : base64.decode(json, true);
  if (!context.strict && !ArrayBuffer.isView(json)) {
    // Also accept an array of bytes, or `{ type: "Buffer", data }`, which `JSON.stringify` makes of a Buffer.
    const octets: unknown = json?.type === "Buffer" ? json.data : json;
    if (Array.isArray(octets) && Array.from(octets).every((octet) => isUint32(octet) && octet < 256)) {
      return Uint8Array.from(octets);
    }
  }
  if (literalText(json) !== undefined) throw unexpected("a base64 string", json);
  return bytesOf(json, "a base64 string");
}

export function double(json: unknown, context: Context): number {
  return typeof json === "number" ? json : coerceDouble(json, context);
}

function coerceDouble(json: unknown, context: Context): number {
  if (json === "NaN" || json === "Infinity" || json === "-Infinity") return Number(json);
  const value = Number(literalText(json) ?? matchNumber(json, context)?.[0]);
  if (!Number.isFinite(value)) throw unexpected("a number in the range of a double", json);
  return value;
}

export function float(json: unknown, context: Context): number {
  const value = double(json, context);
  if (!isFloat(value)) throw unexpected("a number in the range of a float", json);
  return value;
}

export function int32(json: any, context: Context): number {
  return (isInt32(json) ? json : coerce32(json, context, isInt32, "an int32")) | 0;
}

export function uint32(json: any, context: Context): number {
  return (isUint32(json) ? json : coerce32(json, context, isUint32, "a uint32")) >>> 0;
}

function coerce32(json: unknown, context: Context, fits: (value: number) => boolean, expected: string): number {
  const value = Number(integerText(json, context));
  if (!fits(value)) throw unexpected(expected, json);
  return value;
}

export function int64(json: unknown, context: Context): number {
  return safeInteger(json) ?? coerceInt64(json, context);
}

/** `int64` without its fast path, for callers that seldom run. */
export function coerceInt64(json: unknown, context: Context): number {
  const digits = integerText(json, context);
  if (digits === undefined) throw unexpected("an integer", json);
  const value = Number(digits);
  if (!Number.isSafeInteger(value)) throw unsafeInteger(digits);
  return value;
}

export function uint64(json: unknown, context: Context): number {
  const value = int64(json, context);
  if (value < 0) throw unexpected("a uint64", json);
  return value;
}

/** Parses an int64 or a uint64, checks its range, and returns it as plain decimal digits. */
export function digits64(json: unknown, context: Context, signed: boolean): string {
  if (typeof json === "number" && Number.isInteger(json) && !Number.isSafeInteger(json)) {
    throw new Error(
      `${describe(json)} may have been rounded; pass it as a string, or parse the text with fromJSONString`,
    );
  }
  const digits = integerText(json, context);
  if (digits === undefined || !fits64(digits, signed)) throw unexpected(signed ? "an int64" : "a uint64", json);
  return digits;
}

/** Whether plain decimal digits are in the range of an int64 or a uint64. */
export function fits64(digits: string, signed: boolean): boolean {
  const negative = digits.startsWith("-");
  if (negative && !signed) return false;
  const bound = negative ? "-9223372036854775808" : signed ? "9223372036854775807" : "18446744073709551615";
  return digits.length < bound.length || (digits.length === bound.length && digits <= bound);
}

/** Converts an integer in any notation (`1e3`, `"1.0"`) to plain digits. Returns `undefined` for a non-integer. */
export function integerText(json: unknown, context: Context): string | undefined {
  if (typeof json === "string" && PLAIN_INTEGER.test(json)) return json;
  const match = matchNumber(json, context);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return "0";
  const length = digits.length - fraction.length + Number(exponent);
  if (length < 1 || length > 21 || /[1-9]/.test(digits.slice(length))) return undefined;
  return (sign === "-" ? "-" : "") + digits.slice(0, length).padEnd(length, "0");
}

/** Splits a number, or a string that holds one, into its sign, whole part, fraction and exponent. */
function matchNumber(json: any, context: Context): RegExpExecArray | null {
  const type = typeof json;
  const text = type === "string" || type === "number" || type === "bigint" || isLong(json)
    ? String(json)
    : literalText(json);
  if (text === undefined) return null;
  return context.strict
    ? /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/.exec(text)
    : /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text.trim());
}
