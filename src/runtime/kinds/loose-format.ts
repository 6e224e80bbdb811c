// Formats scalars under `looseValues`. Integers are rounded. Any other value that `encode` would take stays as it was
// given, unless `JSON.stringify` would then lose it.
import * as write from "../binary/write.js";
import { mismatch } from "../core/errors.js";
import * as format from "../json/format.js";
import * as coerce from "./coerce.js";
import * as decimal from "./decimal.js";

export function integer(value: number): number {
  if (Number.isInteger(value)) return value + 0;
  const number = coerce.exactNumber(value);
  if (!Number.isFinite(number)) throw mismatch("an integer", value);
  return Math.round(number) + 0;
}

export function double(value: number): unknown {
  if (Number.isFinite(value)) return format.double(value);
  return asGiven(value, format.double(coerce.exactNumber(value)));
}

export function bool(value: boolean): unknown {
  return typeof value === "boolean" ? value : asGiven(value, format.bool(coerce.bool(value)));
}

export function string(value: any): unknown {
  // An object such as a Date or a URL writes its own text.
  if (typeof value === "string" || (typeof value?.toJSON === "function" && typeof value.toJSON() === "string")) {
    return value;
  }
  const text = format.string(coerce.string(value));
  return asGiven(value, text);
}

/** Text stands for its UTF-8, and an array for its items. */
export function bytes(value: any): string {
  if (typeof value === "string") {
    const field = write.collect((writer) => write.string(value, 0, writer));
    return format.bytes(field.subarray(field.findIndex((byte) => byte < 128) + 1));
  }
  const isOctets = Array.isArray(value) && Array.from(value).every((item) => write.isUint32(item) && item < 256);
  return format.bytes(isOctets ? Uint8Array.from(value) : value);
}

/** Formats a 64-bit integer that is held as a string. */
export function digits(value: any): unknown {
  const text = anyDigits(value);
  return asGiven(value, text);
}

/** Formats a 64-bit integer that is held as a bigint or a Long. */
export function wide(value: any): string {
  return typeof value === "string" ? digits(value) as string : anyDigits(value);
}

/** The digits of an integer that fits 64 bits, with or without a sign. */
export function anyDigits(value: unknown): string {
  const text = coerce.digits(value);
  return typeof text === "string" && text[0] !== "-" ? decimal.formatUint64(text) : decimal.formatInt64(text);
}

function asGiven(value: unknown, json: unknown): unknown {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? value : json;
}
