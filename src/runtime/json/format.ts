// Turns field values into JSON values, and refuses those that their type cannot hold.
import { checkBool, checkDouble, checkFloat, checkInt32, checkUint32 } from "../binary/write.js";
import type { Formatter } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { isBytes, setOwn } from "../core/values.js";
import * as base64 from "./base64.js";

/** Checks the recursion limit, and returns an empty object for a message's JSON. */
export function object(depth: number): any {
  checkDepth(depth);
  return {};
}

export function checkDepth(depth: number): void {
  if (depth > recursionLimit()) throw tooDeepOrCyclic();
}

export function list<T>(items: readonly T[], formatter: Formatter<T>, depth: number): unknown[] {
  const json = new Array<unknown>(items.length);
  for (let index = 0; index < json.length; index++) json[index] = formatter(items[index]!, depth);
  return json;
}

// An empty map is omitted from JSON, so `record` and `map` return `undefined` for one.

export function record<T>(
  entries: { readonly [key: string]: T | undefined } | null | undefined,
  formatter: Formatter<T>,
  depth: number,
): object | undefined {
  if (entries == null) return undefined;
  let json: Record<string, unknown> | undefined;
  for (const key of Object.keys(entries)) {
    const value = entries[key];
    if (value !== undefined) setOwn(json ??= {}, key, formatter(value, depth));
  }
  return json;
}

export function map<T>(
  entries: ReadonlyMap<unknown, T | undefined> | null | undefined,
  formatter: Formatter<T>,
  depth: number,
): object | undefined {
  let json: Record<string, unknown> | undefined;
  entries?.forEach((value, key) => {
    if (value !== undefined) setOwn(json ??= {}, String(key), formatter(value, depth));
  });
  return json;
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
  if (!isBytes(value)) throw mismatch("a Uint8Array", value);
  return base64.encode(value);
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
  if (value < 0) throw mismatch("a uint64", value);
  return int64(value);
}
