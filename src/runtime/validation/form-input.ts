// What the inputs of an HTML form give, and how that differs from a field's JSON.
import type { DeepPartial, NamedKeys } from "../core/partial.js";
import { isDate } from "../core/values.js";
import { isList } from "../reflect/access.js";
import type { Field, Kind } from "../reflect/table.js";

/** The state of a form for a message: a partial message, in which a number, an enum or a time may also be text. */
export type FormInput<T> = OrText<DeepPartial<T>>;

/** The first test is true only for `any`. */
type OrText<T> = 0 extends 1 & T ? T
  : T extends boolean | null | undefined | ((...args: never[]) => unknown) ? T
  : T extends string ? T | ""
  : "$whole" extends NamedKeys<T> ? T
  : T extends number | bigint | Uint8Array | { toJSON(): string } | { toNumber(): number } ? T | string
  : T extends ReadonlyMap<infer Key, infer Item> ? ReadonlyMap<Key, OrText<Item>>
  : T extends (infer Item)[] ? OrText<Item>[]
  : T extends readonly (infer Item)[] ? readonly OrText<Item>[]
  : { [K in keyof T]: OrText<T[K]> } | TextIfTime<keyof T>;

/** A Timestamp or Duration that is held as a message. */
type TextIfTime<Keys> = "seconds" | "nanos" extends Keys
  ? [Keys] extends ["seconds" | "nanos" | "_unknownFields"] ? string : never
  : never;

/**
 * Whether a field's input was left empty. Besides `""`, that is NaN from `valueAsNumber`, an invalid Date from
 * `valueAsDate`, and `false` from a group of checkboxes.
 */
export function isBlank(field: Field, given: unknown): boolean {
  // The user chose this case of the union, so its own rules should say what is wrong with the empty text.
  if (given === "") return field.oneof?.key === undefined || field.kind.name !== "string";
  if (given === false) return isList(field);
  return Number.isNaN(isDate(given) ? given.getTime() : given);
}

const DATETIME_LOCAL = /^\d{4}-\d\d-(\d\d)T\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/;

/** Turns the text of an input into JSON for a value of this kind. Anything else is returned as it is. */
export function inputAsJson(kind: Kind, given: unknown): unknown {
  if (typeof given !== "string") return given;
  if (kind.enumType) return /^-?\d+$/.test(given) ? Number(given) : given;
  if (kind.name === "bool" || kind.name === "google.protobuf.BoolValue") return given === "on" ? true : given;
  if (kind.name === "google.protobuf.Duration" && !kind.custom && /^-?\d+(?:\.\d+)?$/.test(given)) {
    return typeof kind.zero() === "number" ? Number(given) : given;
  }
  return kind.name === "google.protobuf.Timestamp" ? fromLocalTime(given) : given;
}

function fromLocalTime(text: string): string {
  const day = DATETIME_LOCAL.exec(text)?.[1];
  if (day === undefined) return text;
  const date = new Date(text);
  // `Date` turns February 30 into a day in March.
  return date.getDate() === Number(day) ? date.toISOString() : text;
}
