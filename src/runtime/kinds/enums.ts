// Converts an enum's values between TypeScript, the wire and JSON.
import { isInt32 } from "../binary/write.js";
import type { Context } from "../core/codec.js";
import { describe, mismatch } from "../core/errors.js";
import { hasItems, type List } from "../core/values.js";
import { literalText } from "../json/json-text.js";
import * as parse from "../json/parse.js";

/** How the schema and the plugin's options shape one enum. */
export interface EnumSettings {
  /** The enum is closed, as in proto2: a number that it does not declare is not a valid value. */
  readonly closed?: boolean;
  /** The TypeScript members are strings that hold their own names, rather than numbers. */
  readonly strings?: boolean;
  /** The extra member that represents unknown values. The default is `UNRECOGNIZED = -1`; `null` means none. */
  readonly unrecognized?: readonly [name: string, number: number] | null;
  /** Keep an unknown number as it is, instead of replacing it with the unrecognized member. */
  readonly keepUnknown?: boolean;
  /** Write numbers to JSON instead of names. */
  readonly numericJson?: boolean;
  /** The names that some values have in JSON, by their names in the schema. */
  readonly jsonNames?: { readonly [name: string]: string };
}

/** The conversions of one enum, whose TypeScript type is `T`. */
export interface EnumType<T> {
  /** The enum's full name. */
  readonly typeName: string;
  /** The numbers of its values by their names in the schema, in the schema's order. */
  readonly numbers: { readonly [name: string]: number };
  readonly closed?: boolean | undefined;
  /** Whether the enum declares this number. */
  has(number: number): boolean;
  fromNumber(number: number): T;
  toNumber(value: T): number;
  /** Converts a repeated field, which may be unset. */
  toNumbers(list: List<T>): number[];
  /** Parses a field. It gives `undefined` for an unknown value that is to be ignored. */
  fromJSON(json: unknown, context: Context): T | undefined;
  /** Formats a field. An unknown value is written as its number. */
  toJSON(value: T): string | number | null;
  /** Looks up a member by its name or number. This is the enum's generated `fooFromJSON` function. */
  memberFor(nameOrNumber: unknown): T;
  /** Returns a member's JSON value. This is the enum's generated `fooToJSON` function. */
  nameOf(value: T): any;
}

/**
 * Like `define`, but takes the values from the generated enum object. Its members must have the schema's names and
 * numbers, apart from the unrecognized member.
 */
export function of<T extends number>(typeName: string, object: object, settings: EnumSettings = {}): EnumType<T> {
  const added = settings.unrecognized === undefined ? "UNRECOGNIZED" : settings.unrecognized?.[0];
  return define(typeName, declaredValues(object, added), settings);
}

function declaredValues(object: object, added: string | undefined): Record<string, number> {
  const declared: Record<string, number> = {};
  // Skip the reverse mapping, from numbers to names, that a TypeScript `enum` also holds.
  for (const [name, value] of Object.entries(object)) {
    if (typeof value === "number" && name !== added) declared[name] = value;
  }
  return declared;
}

function unknownValueError(typeName: string, value: unknown): Error {
  return new Error(`Unrecognized enum value ${literalText(value) ?? describe(value)} for enum ${typeName}`);
}

/** Whether JSON that names no member stands for a number. */
function isNumeric(json: unknown): boolean {
  return typeof json !== "string" || /^-?\d+$/.test(json);
}

/** Gives what `of` does without settings, for any enum but NullValue. It is the usual case, and is half the code. */
export function open<T extends number>(typeName: string, object: object): EnumType<T> {
  const numbers = declaredValues(object, "UNRECOGNIZED");
  const members = new Map<unknown, T>();
  /** By number. If aliases share a number, this has the first of them. */
  const names: string[] = [];
  for (const [name, number] of Object.entries(numbers) as [string, T][]) {
    members.set(name, number).set(number, number);
    names[number] ??= name;
  }
  const toNumber = (value: T): number => {
    if (!isInt32(value)) throw mismatch(`a value of the enum ${typeName}`, value);
    return value;
  };
  return {
    typeName,
    numbers,
    has: (number) => members.has(number),
    fromNumber: (number) => number as T,
    toNumber,
    toNumbers: (list) => Array.from(list ?? [], toNumber),
    fromJSON(json, context): T | undefined {
      const member = members.get(json) ?? (isNumeric(json) ? parse.int32(json, context) as T : undefined);
      if (member !== undefined || context.ignoreUnknown) return member;
      if (context.strict) throw unknownValueError(typeName, json);
      return -1 as T;
    },
    toJSON: (value) => names[toNumber(value)] ?? value,
    memberFor: (value) => members.get(value) ?? -1 as T,
    nameOf: (value) => members.get(value) === value && names[value] || "UNRECOGNIZED",
  };
}

/** Builds an enum's conversions from the names and numbers in its schema. */
export function define<T extends number | string>(
  typeName: string,
  values: { readonly [name: string]: number },
  settings: EnumSettings = {},
): EnumType<T> {
  const { closed, strings, keepUnknown, numericJson, unrecognized = ["UNRECOGNIZED", -1] } = settings;
  const isNull = typeName === "google.protobuf.NullValue";
  const jsonNames = new Map(Object.entries(settings.jsonNames ?? {}));
  /** Members by name, by JSON name and by number. If aliases share a number, it maps to the first of them. */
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
  /** `names` as an array, which is faster to look up, for small numbers. */
  const namesByNumber = Array.from(
    { length: strings ? 0 : Math.min(numbers.size + 1, 64) },
    (_, number) => names.get(number),
  );
  if (strings && unrecognized) numbers.set(unrecognized[0], unrecognized[1]);
  if (isNull) members.set(null, members.get(0)!);

  function unrecognizedMember(value: unknown): T {
    if (unrecognized === null || keepUnknown) throw unknownValueError(typeName, value);
    return unrecognized[strings ? 0 : 1] as T;
  }

  function fromNumber(number: number): T {
    return strings ? members.get(number) ?? unrecognizedMember(number) : number as T;
  }

  function toNumber(value: T): number {
    const number = strings ? numbers.get(value) : value as number;
    if (number === undefined || !isInt32(number)) throw mismatch(`a value of the enum ${typeName}`, value);
    return number;
  }

  function fromJSON(json: unknown, context: Context): T | undefined {
    const member = members.get(json);
    if (member !== undefined) return member;
    if (isNumeric(json)) {
      const number = parse.int32(json, context);
      if (!closed || members.has(number)) return fromNumber(number);
    }
    if (context.ignoreUnknown) return undefined;
    if (context.strict) throw unknownValueError(typeName, json);
    return unrecognizedMember(json);
  }

  function toJSON(value: T): string | number | null {
    const name = (typeof value === "number" ? namesByNumber[value] : undefined) ?? names.get(value);
    if (name === undefined) return toNumber(value);
    return isNull ? null : numericJson ? toNumber(value) : name;
  }

  return {
    typeName,
    numbers: values,
    closed,
    has: (number) => namesByNumber[number] !== undefined || members.has(number),
    fromNumber,
    toNumber,
    toNumbers: (list) => hasItems(list) ? Array.from(list, toNumber) : [],
    fromJSON,
    toJSON,
    memberFor: (value) =>
      members.get(value) ?? (keepUnknown && isInt32(value as number) ? value as T : unrecognizedMember(value)),
    nameOf(value): unknown {
      if (names.has(value) || keepUnknown) return toJSON(value);
      if (unrecognized === null) throw unknownValueError(typeName, value);
      return unrecognized[numericJson ? 1 : 0];
    },
  };
}
