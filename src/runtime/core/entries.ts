// Walks the entries of a map field, which may be held in an object or in a `Map`.
import { mismatch } from "./errors.js";
import { isLong, isMessage, isRecord } from "./values.js";

/** Whether a value can stand for a `Map`, as a `ReadonlyMap` of any class can. */
export function isMapLike(value: unknown): value is ReadonlyMap<unknown, unknown> {
  const map = value as Partial<ReadonlyMap<unknown, unknown>> | null | undefined;
  return typeof map?.get === "function" && typeof map.forEach === "function";
}

/**
 * Returns the keys of a map field that is held in an object, or `undefined` if it is held in a `Map`. Throws on
 * anything else. An array is such an object only if the map has `numberKeys`.
 */
export function keysOf(entries: any, numberKeys?: unknown): string[] | undefined {
  if (isMapLike(entries)) return undefined;
  if (Object.getPrototypeOf(entries) === Object.prototype || (numberKeys && Array.isArray(entries))) {
    return Object.keys(entries);
  }
  const keys = isMessage(entries) && Object.keys(entries);
  if (!keys || (keys.length === 0 && !isRecord(entries))) throw mismatch("an object or a Map", entries);
  return keys;
}

/** Visits the entries of a map field, which may be unset. An entry whose value is `undefined` counts as absent. */
export function forEachEntry(entries: any, numberKeys: unknown, each: (value: any, key: any) => void): void {
  if (entries == null) return;
  const keys = keysOf(entries, numberKeys);
  if (keys === undefined) {
    entries.forEach((value: unknown, key: unknown) => {
      if (value !== undefined) each(value, key);
    });
    return;
  }
  for (const key of keys) {
    const value = entries[key];
    if (value !== undefined) each(value, key);
  }
}

/** Throws unless a map field that must be a `Map` is one, or is unset. */
export function checkMap(entries: unknown): void {
  if (entries != null && !isMapLike(entries)) throw mismatch("a Map", entries);
}

/** Converts the key of a `Map` to that of an object. */
export function keyText(key: unknown): string {
  if (typeof key === "string") return key;
  const isKey = typeof key === "number" || typeof key === "boolean" || typeof key === "bigint" || isLong(key);
  if (!isKey) throw mismatch("a map key", key);
  return String(key);
}
