// What a value of another type means in a scalar field, under `looseValues`. Each function converts as JavaScript
// does, where that loses nothing. It returns any other value unchanged, for the strict function to refuse, and so its
// result has the type that the strict function takes.
import * as utf8 from "../binary/utf8.js";
import { isUint32 } from "../binary/write.js";
import { isDate, isLong, isMessage } from "../core/values.js";
import * as parse from "../json/parse.js";

/** Converts numeric text, a boolean, a bigint, a Long or a Date. */
export function number(value: unknown): any {
  if (typeof value === "number") return value;
  if (typeof value !== "string" && typeof value !== "boolean" && !isWide(value) && !isDate(value)) return value;
  const result = Number(value);
  return Number.isNaN(result) && value !== "NaN" ? value : result;
}

/** Like `number`, but leaves alone an integer that a number would round. */
export function exactNumber(value: unknown): any {
  const result = number(value);
  const isRounded = result !== value && Math.abs(result) > Number.MAX_SAFE_INTEGER &&
    /^\s*[+-]?\d+\s*$/.test(String(value)) && result.toFixed(0) !== String(value).trim();
  return isRounded ? value : result;
}

/** Converts a 64-bit integer in any form to its digits. */
export function digits(value: unknown): any {
  if (isWide(value)) return String(value);
  // Longer text may not fit a number.
  if (typeof value === "string" && value.length > 15) return value;
  const result = number(value);
  return Number.isInteger(result) ? result.toFixed(0) : value;
}

/** Like `digits`, but gives plain digits, and throws unless they fit 64 bits, with or without a sign. */
export function anyDigits(value: unknown): string {
  return checkedDigits(value, "a 64-bit integer");
}

/** Like `anyDigits`. `expected` names the field's type for the error. */
export function checkedDigits(value: unknown, expected: string): string {
  const text = parse.integerText(digits(value), parse.LENIENT);
  if (text === undefined || !parse.fits64(text, text[0] === "-")) throw parse.unexpected(expected, value);
  return text;
}

/** Like `anyDigits`, but text keeps the notation that it was given in. */
export function keptDigits(value: unknown, expected: string = "a 64-bit integer"): string {
  const text = checkedDigits(value, expected);
  return typeof value === "string" ? value : text;
}

function isWide(value: unknown): boolean {
  return typeof value === "bigint" || isLong(value);
}

/** Converts the usual stand-ins for true and false. JavaScript would also take "false" and "0" for true. */
export function bool(value: unknown): any {
  if (typeof value === "boolean") return value;
  if (value === 1 || value === "1" || value === "true") return true;
  return value === 0 || value === "" ? false : value;
}

/** Converts a number, a boolean, a bigint, or an object that has a text of its own, such as a URL or an ObjectId. */
export function string(value: unknown): any {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (!isMessage(value) || typeof (value as object).toString !== "function") return value;
  const text = String((value as object).toString());
  return text.startsWith("[object ") ? value : text;
}

/** Converts the empty string, which is the only text that `encode` takes for bytes. */
export function bytes(value: unknown): any {
  return value === "" ? new Uint8Array(0) : value;
}

/** Converts what `toJSON` takes for bytes: text stands for its UTF-8, and an array for its items. */
export function bytesForJson(value: unknown): any {
  if (typeof value === "string") {
    const room = new Uint8Array(value.length * 3);
    return room.subarray(0, utf8.encode(value, room, 0));
  }
  const isOctets = Array.isArray(value) && Array.from(value).every((item) => isUint32(item) && item < 256);
  return isOctets ? Uint8Array.from(value) : value;
}

/** Replaces each half of a surrogate pair that stands alone with U+FFFD, as `TextEncoder` does. */
export function wellFormed(value: unknown): any {
  if (typeof value !== "string") return value;
  return value.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (match) => match[1] ? match : "\ufffd");
}

/** Converts a Set to an array. */
export function list<T>(value: T): T {
  if (Array.isArray(value) || typeof value !== "object") return value;
  if (Object.prototype.toString.call(value) !== "[object Set]") return value;
  return Array.from(value as unknown as Set<unknown>) as T;
}
