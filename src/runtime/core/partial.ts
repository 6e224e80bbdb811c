// `create` and `fromPartial`: their argument types, and the copying of nested values.
import { isMap, setOwn } from "./values.js";

/** Values that are taken whole. `toJSON` marks Date, Temporal.Instant and the like. */
type Leaf = string | number | boolean | null | undefined | Uint8Array | { toJSON(): string };

type AnyFunction = (...args: never[]) => unknown;

type LongLike = { low: number; high: number; unsigned: boolean; toNumber(): number };

/** Every object has a `toString` and the like, so a field of such a name must allow for the inherited one. */
type Inherited<K> = K extends keyof typeof Object.prototype ? (typeof Object.prototype)[K] : never;

/** Fits only `any` and `unknown`. Without `strictNullChecks`, `unknown` alone also fits a type that is all optional. */
type Anything = [unknown, true];

/** A message in which any field, at any depth, may be left out. */
export type DeepPartial<T> = Anything extends [T, T] ? T
  : T extends Leaf | AnyFunction ? T
  : T extends bigint | LongLike ? string | number | T
  : T extends (infer Item)[] ? DeepPartial<Item>[]
  : T extends readonly (infer Item)[] ? readonly DeepPartial<Item>[]
  : T extends Map<infer Key, infer Item> ? Map<Key, DeepPartial<Item>>
  : T extends ReadonlyMap<infer Key, infer Item> ? ReadonlyMap<Key, DeepPartial<Item>>
  : T extends { $case: string } ? { [K in Exclude<keyof T, "$case">]?: DeepPartial<T[K]> } & { $case: T["$case"] }
  : { [K in keyof T as Exclude<K, "$type">]?: DeepPartial<T[K]> | Inherited<K> };

type KeysOfUnion<T> = T extends T ? keyof T : never;

/** `Shape`, with every key that `Given` has beyond it forbidden, at any depth. */
export type Exact<Shape, Given> = Anything extends [Shape, Shape] ? Shape
  : Shape extends Leaf | bigint | LongLike | ReadonlyMap<unknown, unknown> | AnyFunction ? Shape
  :
    & Shape
    & { [K in keyof Shape as Extract<K, keyof Given>]: Exact<Shape[K], Given[K & keyof Given]> }
    & { [K in Exclude<keyof Given, KeysOfUnion<Shape> | "$type">]: never };

type Convert<T> = (partial: any) => T;

/** Makes a type's `create`. */
export function creator<T>(fromPartial: Convert<T>): (base?: any) => T {
  return (base) => fromPartial(base ?? {});
}

export function optional<T>(partial: unknown, convert: Convert<T>): T | undefined {
  return partial == null ? undefined : convert(partial);
}

export function list<T = any>(partial: readonly any[] | null | undefined, convert?: Convert<T>): T[] {
  if (partial == null) return [];
  return convert ? partial.map((item) => convert(item)) : partial.slice();
}

export function record<T = any>(partial: any, convert?: Convert<T>): { [key: string]: T } {
  const result: { [key: string]: T } = {};
  forEachEntry(partial, (value, key) => setOwn(result, String(key), convert ? convert(value) : value));
  return result;
}

export function map<K = any, T = any>(partial: any, convert?: Convert<T>, convertKey?: Convert<K>): Map<K, T> {
  const result = new Map<K, T>();
  forEachEntry(
    partial,
    (value, key) => result.set(convertKey ? convertKey(key) : key, convert ? convert(value) : value),
  );
  return result;
}

function forEachEntry(entries: any, each: (value: any, key: any) => void): void {
  if (entries == null) return;
  const visit = (value: unknown, key: unknown): void => value === undefined ? undefined : each(value, key);
  if (isMap(entries)) entries.forEach(visit);
  else for (const key of Object.keys(entries)) visit(entries[key], key);
}
