// Timestamps and FieldMasks under `looseValues`.
import type { Context, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { snakeCase } from "../core/names.js";
import { isDate } from "../core/values.js";
import { LENIENT } from "../json/parse.js";
import * as fieldMask from "./field-mask.js";
import * as looseWrite from "./loose-write.js";
import * as timestamp from "./timestamp.js";

export { readPaths } from "./field-mask.js";
export { formatDate, readDate, readString, writeDate } from "./timestamp.js";

const WITH_ZONE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)$/;

/**
 * Turns text that only `Date.parse` can read into a Date, such as a time without a zone, which is local. That function
 * would also guess a year where there is none, and move February 30 into March, so such text stays as it is.
 */
export function reviveDate(json: unknown, context: Context): unknown {
  if (context.strict || typeof json !== "string" || WITH_ZONE.test(json) || !/\b\d{4}\b/.test(json)) return json;
  try {
    timestamp.fieldsFromJSON(json, context);
    return json;
  } catch {
    const day = /^\d{4}-\d\d-\d\d/.exec(json)?.[0];
    if (day !== undefined) timestamp.fieldsFromJSON(day, context);
    return Number.isNaN(Date.parse(json)) ? json : new Date(json);
  }
}

export function parseDate(json: unknown, context: Context): Date {
  return timestamp.parseDate(reviveDate(json, context), context);
}

/** Where a Timestamp is held as a string, a Date or a count of milliseconds may stand for it. */
function timeOf(value: unknown): unknown {
  return Number.isInteger(value) ? new Date(value as number) : reviveDate(value, LENIENT);
}

export function writeString(value: string, writer: Output): void {
  const time = timeOf(value);
  if (isDate(time)) timestamp.writeDate(time, writer);
  else timestamp.writeString(value, writer);
}

/** The value stays as it was given, with its offset. */
export function formatString(value: string): string {
  const time = timeOf(value);
  if (isDate(time)) timestamp.formatDate(time);
  else timestamp.formatString(value);
  return value;
}

export function parseString(json: unknown, context: Context): string {
  const text = timestamp.parseString(reviveDate(json, context), context);
  return typeof json === "string" ? json : text;
}

export function writePaths(paths: readonly string[], writer: Output): void {
  if (!Array.isArray(paths)) throw mismatch("an array of paths", paths);
  looseWrite.strings(paths, 10, writer);
}

/** Empty paths in the text are left out. */
export function parsePaths(json: unknown, context: Context): string[] {
  const paths = fieldMask.parsePaths(json, context);
  return typeof json === "string" && !context.strict ? paths.filter((path) => path !== "") : paths;
}

/** A path may be in lowerCamelCase already. */
export function formatPaths(paths: readonly string[]): string {
  const toSnakeCase = (path: unknown): any => typeof path === "string" ? snakeCase(path) : path;
  return fieldMask.formatPaths(Array.isArray(paths) ? paths.map(toSnakeCase) : paths);
}
