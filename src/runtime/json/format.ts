// Turns field values into JSON values, and refuses those that their type cannot hold.
import { checkBool, checkDouble, checkFloat, checkInt32, checkUint32 } from "../binary/write.js";
import type { Formatter } from "../core/codec.js";
import { checkMap, forEachEntry, keyText } from "../core/entries.js";
import { mismatch } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { bytesOf, checkMessage, checkObject, setOwn } from "../core/values.js";
import * as base64 from "./base64.js";

/** Checks a message and the recursion limit, and returns an empty object for the message's JSON. */
export function enter(message: unknown, depth: number): any {
  checkMessage(message);
  return object(depth);
}

/** Like `enter`, for code that calls `checkClass` next. */
export function begin(message: unknown, depth: number): any {
  checkObject(message);
  return object(depth);
}

/** Like `enter`, without the check of the message. */
export function object(depth: number): any {
  checkDepth(depth);
  return {};
}

export function checkDepth(depth: number): void {
  if (depth > recursionLimit()) throw tooDeepOrCyclic();
}

export function list<T>(items: readonly T[], formatter: Formatter<T>, depth: number): unknown[] {
  // `new Array(length)` would count as having holes, which slows `JSON.stringify` down.
  const json: unknown[] = Array.from(items);
  for (let index = 0; index < json.length; index++) json[index] = formatter(items[index]!, depth);
  return json;
}

// An empty map is omitted from JSON, so `dict`, `record` and `map` return `undefined` for one.

/** Formats a map with string keys that is held in an object. */
export function dict<T>(
  entries: { readonly [key: string]: T | undefined } | null | undefined,
  formatter: Formatter<T>,
  depth: number,
  numberKeys?: boolean,
): object | undefined {
  let json: Record<string, unknown> | undefined;
  forEachEntry(entries, numberKeys, (value, key) => setOwn(json ??= {}, keyText(key), formatter(value, depth)));
  return json;
}

/** Like `dict`, for number keys. */
export function record<T>(
  entries: { readonly [key: string]: T | undefined } | null | undefined,
  formatter: Formatter<T>,
  depth: number,
): object | undefined {
  return dict(entries, formatter, depth, true);
}

export function map<T>(
  entries: ReadonlyMap<unknown, T | undefined> | null | undefined,
  formatter: Formatter<T>,
  depth: number,
): object | undefined {
  checkMap(entries);
  return dict(entries as any, formatter, depth);
}

export function string(value: string): string {
  if (typeof value !== "string") throw mismatch("a string", value);
  return value;
}

export function bool(value: boolean): boolean {
  checkBool(value);
  return value;
}

export function bytes(value: Uint8Array): string {
  return base64.encode(bytesOf(value));
}

/** NaN and the infinities become strings, since JSON has no such numbers. */
export function double(value: number): number | string {
  if (Number.isFinite(value)) return value;
  checkDouble(value);
  return String(value);
}

export function float(value: number): number | string {
  checkFloat(value);
  return double(value);
}

export function int32(value: number): number {
  checkInt32(value);
  return value | 0;
}

export function uint32(value: number): number {
  checkUint32(value);
  return value >>> 0;
}

export function int64(value: number): number {
  if (!Number.isSafeInteger(value)) throw mismatch("a safe integer", value);
  return value + 0;
}

export function uint64(value: number): number {
  if (int64(value) < 0) throw mismatch("a uint64", value);
  return value + 0;
}
