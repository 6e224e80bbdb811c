// What a value of another type means in a scalar field, under `looseValues`. Each function converts as JavaScript
// does, where that loses nothing. It returns any other value unchanged, for the strict function to refuse.
import { isDate, isMessage } from "../core/values.js";

/** Converts numeric text, a boolean, a bigint, a Long or a Date. */
export function number(value: any): any {
  if (typeof value === "number") return value;
  if (typeof value !== "string" && typeof value !== "boolean" && !isWide(value) && !isDate(value)) return value;
  const result = Number(value);
  return Number.isNaN(result) && value !== "NaN" ? value : result;
}

/** Like `number`, but leaves alone an integer that a number would round. */
export function exactNumber(value: any): any {
  const result = number(value);
  const isRounded = result !== value && Math.abs(result) > Number.MAX_SAFE_INTEGER &&
    /^\s*[+-]?\d+\s*$/.test(value) && result.toFixed(0) !== String(value).trim();
  return isRounded ? value : result;
}

/** Converts a 64-bit integer in any form to its digits. */
export function digits(value: any): any {
  if (isWide(value)) return String(value);
  // Longer text may not fit a number.
  if (typeof value === "string" && value.length > 15) return value;
  const result = number(value);
  return Number.isInteger(result) ? result.toFixed(0) : value;
}

function isWide(value: any): boolean {
  return typeof value === "bigint" || value?.__isLong__ === true && typeof value.toNumber === "function";
}

/** Converts the usual stand-ins for true and false. JavaScript would also take "false" and "0" for true. */
export function bool(value: any): any {
  if (value === 1 || value === "1" || value === "true") return true;
  return value === 0 || value === "" ? false : value;
}

/** Converts a number, a boolean, a bigint, or an object that has a text of its own, such as a URL or an ObjectId. */
export function string(value: any): any {
  if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (!isMessage(value) || typeof value.toString !== "function") return value;
  const text = String(value.toString());
  return text.startsWith("[object ") ? value : text;
}

/** Replaces each half of a surrogate pair that stands alone with U+FFFD, as `TextEncoder` does. */
export function wellFormed(value: any): any {
  if (typeof value !== "string") return value;
  return value.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (match) => match[1] ? match : "\ufffd");
}

/** Converts a Set to an array. */
export function list<T>(value: T): T {
  if (Array.isArray(value) || typeof value !== "object") return value;
  return Object.prototype.toString.call(value) === "[object Set]" ? Array.from(value as any) as T : value;
}
