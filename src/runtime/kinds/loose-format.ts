// Formats scalars under `looseValues`. Integers are rounded. Any other value that `encode` would take stays as it was
// given, unless `JSON.stringify` would then lose it.
import { mismatch } from "../core/errors.js";
import * as format from "../json/format.js";
import * as coerce from "./coerce.js";

export { anyDigits } from "./coerce.js";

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

export function string(value: unknown): unknown {
  if (typeof value === "string" || writesOwnText(value)) return value;
  return asGiven(value, format.string(coerce.string(value)));
}

/** Whether `JSON.stringify` would write a value as text, as it does a Date or a URL. */
function writesOwnText(value: unknown): boolean {
  const object = value as { toJSON?(): unknown } | null | undefined;
  return typeof object?.toJSON === "function" && typeof object.toJSON() === "string";
}

export function bytes(value: unknown): string {
  return format.bytes(coerce.bytesForJson(value));
}

/** Formats a 64-bit integer that is held as a string. */
export function digits(value: unknown): unknown {
  return asGiven(value, coerce.anyDigits(value));
}

/** Formats a 64-bit integer that is held as a bigint or a Long. */
export function wide(value: unknown): string {
  return coerce.keptDigits(value);
}

function asGiven(value: unknown, json: unknown): unknown {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) ? value : json;
}
