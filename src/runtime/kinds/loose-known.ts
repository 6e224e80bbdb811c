// Timestamps and FieldMasks under `looseValues`.
import type { Context, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { snakeCase } from "../core/names.js";
import { isDate } from "../core/values.js";
import { reviveDate, timeOf } from "./coerce-time.js";
import * as fieldMask from "./field-mask.js";
import * as looseWrite from "./loose-write.js";
import * as timestamp from "./timestamp.js";

export { reviveDate };
export { readPaths } from "./field-mask.js";
export { formatDate, readDate, readString, writeDate } from "./timestamp.js";

export function parseDate(json: unknown, context: Context): Date {
  return timestamp.parseDate(reviveDate(json, context), context);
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
  if (!Array.isArray(paths)) return fieldMask.formatPaths(paths);
  return fieldMask.formatPaths(paths.map((path) => typeof path === "string" ? snakeCase(path) : path));
}
