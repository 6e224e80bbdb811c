// `create` and `fromPartial`: their argument types, and the copying of nested values.
import { forEachEntry, keyText } from "./entries.js";
import { CreateError } from "./errors.js";
import { failingPath } from "./trace.js";
import { checkMessage, hasItems, setOwn } from "./values.js";

/** Types that `DeepPartial` does not recurse into. The `toJSON` member matches Date, Temporal.Instant and the like. */
type Leaf = string | number | boolean | null | undefined | Uint8Array | { toJSON(): string };

type AnyFunction = (...args: never[]) => unknown;

type LongLike = { low: number; high: number; unsigned: boolean; toNumber(): number };

/**
 * Every object inherits `toString`, `valueOf` and so on. If a field has such a name, its type must also allow the
 * inherited member, or no object could leave the field out.
 */
type Inherited<K> = K extends keyof typeof Object.prototype ? (typeof Object.prototype)[K] : never;

/**
 * `AnyProbe extends [T, T]` is true only if `T` is `any` or `unknown`. The simpler `unknown extends T` would not do:
 * without `strictNullChecks`, it is also true for a type whose properties are all optional.
 */
type AnyProbe = [unknown, true];

/** The keys of `T`, unless it is a map. They include `$whole` for a type of the user's own; see `CustomValue`. */
export type NamedKeys<T> = string extends keyof T ? never : keyof T;

/** A message in which any field, at any depth, may be left out. */
export type DeepPartial<T> = AnyProbe extends [T, T] ? T
  : T extends Leaf | AnyFunction ? T
  : "$whole" extends NamedKeys<T> ? T
  : T extends bigint | LongLike ? string | number | T
  : T extends (infer Item)[] ? DeepPartial<Item>[]
  : T extends readonly (infer Item)[] ? readonly DeepPartial<Item>[]
  : T extends Map<infer Key, infer Item> ? Map<Key, DeepPartial<Item>>
  : T extends ReadonlyMap<infer Key, infer Item> ? ReadonlyMap<Key, DeepPartial<Item>>
  : T extends { $case: string } ? { [K in Exclude<keyof T, "$case">]?: DeepPartial<T[K]> } & { $case: T["$case"] }
  : { [K in keyof T as Exclude<K, "$type">]?: DeepPartial<T[K]> | Inherited<K> };

/** Keeps an argument out of type inference, so that it cannot widen `T`. TypeScript 5.0 lacks `NoInfer`. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

type KeysOfUnion<T> = T extends T ? keyof T : never;

/** A readonly list may be given as a mutable one, which has further methods. */
type ListKeys<T> = T extends readonly unknown[] ? keyof unknown[] : never;

/** The type of a key that a message lacks. No value has it, and unlike `never`, it names the key in the error. */
export interface NoSuchField<Key> {
  readonly "the message has no such field": Key;
  readonly value: never;
}

/**
 * `Shape`, with every key that `Given` has beyond it forbidden, at any depth. Such a key may be absent, since in the
 * type of `c ? { a } : { b }`, each branch has the other's keys as optional ones. Symbols are left alone, since
 * TypeScript 5.0 would refuse every list for its `Symbol.unscopables`.
 */
export type Exact<Shape, Given> = AnyProbe extends [Shape, Shape] ? Shape
  : Shape extends Leaf | bigint | LongLike | ReadonlyMap<unknown, unknown> | AnyFunction ? Shape
  : "$whole" extends NamedKeys<Shape> ? Shape
  :
    & Shape
    & {
      [K in keyof Shape as Exclude<Extract<K, keyof Given>, symbol>]: ExactProperty<Shape[K], Given[K & keyof Given]>;
    }
    & { [K in Exclude<keyof Given, KeysOfUnion<Shape> | ListKeys<Shape> | "$type">]?: NoSuchField<K> };

/**
 * `Exact` intersects this with the property's own type, which keeps `create` assignable to that of ts-proto. For a
 * oneof it must not be a union as well: the members of the two would multiply, which fails for a large oneof.
 */
type ExactProperty<Shape, Given> = "$case" extends KeysOfUnion<Shape> ? ExactOneof<Shape, Given>
  : Exact<Shape, Given>;

type ExactOneof<Shape, Given, Members = MembersByCase<Shape>> = string extends KeysOfUnion<Shape> ? Exact<Shape, Given>
  : { [Entry in EntriesOf<Given> as Entry[1]]?: ExactEntry<Members, Entry> } | null | undefined;

// These take a time that is linear in the number of members, which a search of the union for each key would not.

type MembersByCase<Union> = { [Member in Extract<Union, { $case: string }> as Member["$case"]]: Member };

type EntriesOf<Union> = Union extends { $case: infer Case }
  ? { [K in keyof Union]-?: [Case, Exclude<K, "$case">, Union[K]] }[keyof Union]
  : never;

type ExactEntry<Members, Entry> = Entry extends [infer Case, infer Key, infer Value]
  ? Members extends { [K in Case & string]: infer Member }
    ? (Key extends keyof Member ? Exact<Member[Key], Value> : NoSuchField<Key>) | undefined
  : unknown
  : never;

/** Generated files share these two signatures, since TypeScript is slow to check each declaration of them. */
export interface PartialFns<T> {
  /** Makes a message from the given fields, if any. The others get their defaults. */
  create<I extends Exact<DeepPartial<T>, I>>(base?: I): T;
  /** Makes a message from an object that has some of its fields. The others get their defaults. */
  fromPartial<I extends Exact<DeepPartial<T>, I>>(object: I): T;
}

type Convert<T> = (partial: any) => T;

/** Makes a type's `create`. */
export function creator<T>(fromPartial: Convert<T>, typeName: string = "a message"): (base?: unknown) => T {
  const copy = copier(fromPartial, typeName);
  return (base) => copy(base ?? {});
}

/** Makes a type's `fromPartial`. */
export function copier<T>(fromPartial: Convert<T>, typeName: string): Convert<T> {
  return (partial) => {
    try {
      checkMessage(partial);
      return fromPartial(partial);
    } catch (error) {
      throw new CreateError(typeName, failingPath(partial, message(fromPartial)), error);
    }
  };
}

/** Makes the function that copies a value of a message field, and refuses what is not a message. */
export function message<T>(fromPartial: Convert<T>): Convert<T> {
  return (partial) => {
    checkMessage(partial);
    return fromPartial(partial);
  };
}

/** Converts a field's value, or returns `undefined` if it is unset. */
export function optional<T>(partial: unknown, convert: Convert<T>): T | undefined {
  return partial == null ? undefined : convert(partial);
}

/** Copies a repeated field, converting each item if `convert` is given. An unset field becomes an empty array. */
export function list<T = any>(partial: readonly any[] | null | undefined, convert?: Convert<T>): T[] {
  if (!hasItems(partial)) return [];
  if (!convert) return partial.slice();
  const items = new Array<T>(partial.length);
  for (let index = 0; index < items.length; index++) items[index] = convert(partial[index]);
  return items;
}

/**
 * Copies a map field with string keys, given as an object or a `Map`, into a new object. Entries that are `undefined`
 * are dropped.
 */
export function dict<T = any>(partial: any, convert?: Convert<T>, numberKeys?: boolean): { [key: string]: T } {
  const result: { [key: string]: T } = {};
  forEachEntry(
    partial,
    numberKeys,
    (value, key) => setOwn(result, keyText(key), convert ? convert(value) : value),
  );
  return result;
}

/** Like `dict`, for number keys. */
export function record<T = any>(partial: any, convert?: Convert<T>): { [key: string]: T } {
  return dict(partial, convert, true);
}

/** Like `dict`, but copies into a new `Map`. */
export function map<K = any, T = any>(partial: any, convert?: Convert<T>, convertKey?: Convert<K>): Map<K, T> {
  const result = new Map<K, T>();
  forEachEntry(
    partial,
    false,
    (value, key) => result.set(convertKey ? convertKey(key) : key, convert ? convert(value) : value),
  );
  return result;
}
