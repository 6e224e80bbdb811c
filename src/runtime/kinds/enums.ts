// Converts an enum's values between TypeScript, the wire and JSON.
import type { Context } from "../core/codec.js";
import { describe, mismatch } from "../core/errors.js";
import { literalText } from "../json/json-text.js";
import * as parse from "../json/parse.js";
import { isInt32 } from "../binary/write.js";

export interface EnumSettings {
  /** The enum has no values beyond those that it declares. */
  readonly closed?: boolean;
  /** In TypeScript the values are their names. */
  readonly strings?: boolean;
  /** The member that stands for any unknown value: UNRECOGNIZED = -1, unless it is given or `null`. */
  readonly unrecognized?: readonly [name: string, number: number] | null;
  /** Never replace an unknown number by that member. */
  readonly keepUnknown?: boolean;
  /** Write numbers to JSON. */
  readonly numericJson?: boolean;
  /** The names that some values have in JSON, by their names in the schema. */
  readonly jsonNames?: { readonly [name: string]: string };
}

export interface EnumType<T> {
  has(number: number): boolean;
  fromNumber(number: number): T;
  toNumber(value: T): number;
  /** Parses a field. It gives `undefined` for an unknown value that is to be ignored. */
  fromJSON(json: unknown, context: Context): T | undefined;
  /** Formats a field. An unknown value is written as its number. */
  toJSON(value: T): string | number | null;
  /** The member for a name or a number. */
  memberFor(nameOrNumber: unknown): T;
  /** The JSON of a member. */
  nameOf(value: T): any;
}

/** Like `define`, for an enum whose members have their names and numbers from the schema, but for the unrecognized one. */
export function of<T extends number>(typeName: string, object: object, settings: EnumSettings = {}): EnumType<T> {
  const added = settings.unrecognized === undefined ? "UNRECOGNIZED" : settings.unrecognized?.[0];
  const declared: Record<string, number> = {};
  // An `enum` also has a key for each number.
  for (const [name, value] of Object.entries(object)) {
    if (typeof value === "number" && name !== added) declared[name] = value;
  }
  return define(typeName, declared, settings);
}

export function define<T extends number | string>(
  typeName: string,
  values: { readonly [name: string]: number },
  settings: EnumSettings = {},
): EnumType<T> {
  const { closed, strings, keepUnknown, numericJson, unrecognized = ["UNRECOGNIZED", -1] } = settings;
  const isNull = typeName === "google.protobuf.NullValue";
  const jsonNames = new Map(Object.entries(settings.jsonNames ?? {}));
  /** Each name, JSON name and number leads to a member. Of several aliases, the number leads to the first. */
  const members = new Map<unknown, T>();
  const numbers = new Map<unknown, number>();
  const names = new Map<unknown, string>();
  for (const [name, number] of Object.entries(values)) {
    const member = (strings ? name : number) as T;
    const jsonName = jsonNames.get(name) ?? name;
    members.set(name, member).set(jsonName, member);
    if (!members.has(number)) members.set(number, member);
    if (!names.has(member)) names.set(member, jsonName);
    numbers.set(member, number);
  }
  /** The same for small numbers, which an array looks up faster. */
  const namesByNumber = Array.from(
    { length: strings ? 0 : Math.min(numbers.size + 1, 64) },
    (_, number) => names.get(number),
  );
  if (strings && unrecognized) numbers.set(unrecognized[0], unrecognized[1]);
  if (isNull) members.set(null, members.get(0)!);

  function unknown(value: unknown): Error {
    return new Error(`Unrecognized enum value ${literalText(value) ?? describe(value)} for enum ${typeName}`);
  }

  function standIn(value: unknown): T {
    if (unrecognized === null || keepUnknown) throw unknown(value);
    return unrecognized[strings ? 0 : 1] as T;
  }

  function fromNumber(number: number): T {
    return strings ? members.get(number) ?? standIn(number) : number as T;
  }

  function toNumber(value: T): number {
    const number = strings ? numbers.get(value) : value as number;
    if (number === undefined || !isInt32(number)) throw mismatch(`a value of the enum ${typeName}`, value);
    return number;
  }

  function fromJSON(json: unknown, context: Context): T | undefined {
    const member = members.get(json);
    if (member !== undefined) return member;
    if (typeof json !== "string" || /^-?\d+$/.test(json)) {
      const number = parse.int32(json, context);
      if (!closed || members.has(number)) return fromNumber(number);
    }
    if (context.ignoreUnknown) return undefined;
    if (context.strict) throw unknown(json);
    return standIn(json);
  }

  function toJSON(value: T): string | number | null {
    const name = (typeof value === "number" ? namesByNumber[value] : undefined) ?? names.get(value);
    if (name === undefined) return toNumber(value);
    return isNull ? null : numericJson ? toNumber(value) : name;
  }

  return {
    has: (number) => namesByNumber[number] !== undefined || members.has(number),
    fromNumber,
    toNumber,
    fromJSON,
    toJSON,
    memberFor: (value) => members.get(value) ?? (keepUnknown && isInt32(value as number) ? value as T : standIn(value)),
    nameOf(value): unknown {
      if (names.has(value) || keepUnknown) return toJSON(value);
      if (unrecognized === null) throw unknown(value);
      return unrecognized[numericJson ? 1 : 0];
    },
  };
}
