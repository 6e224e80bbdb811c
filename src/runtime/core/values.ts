// Small operations on message values that every part of the codec needs.
import { errorAbout } from "./errors.js";

/** The value of every unset `bytes` field. It has no content to change, so one instance serves all. */
export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/**
 * Whether an integer field without presence must be written. Unlike a truthiness test, this is true for NaN, so that
 * the writer rejects NaN instead of skipping it.
 */
export function nonZero<T extends number>(value: T | null | undefined): value is T {
  return value !== 0 && value != null;
}

/** Whether a floating-point field without presence must be written. The spec counts -0 as non-zero. */
export function nonZeroFloat(value: number | null | undefined): value is number {
  return value === 0 ? 1 / value < 0 : value != null;
}

/** Whether a floating-point field differs from its declared default, which may be NaN or -0. */
export function floatDiffers(value: number | null | undefined, other: number): value is number {
  return value != null && !Object.is(value, other);
}

export function bytesDiffer(value: Uint8Array, other: Uint8Array): boolean {
  return value.length !== other.length || value.some((byte, index) => byte !== other[index]);
}

/** Returns a safe integer that is given as a number or as a string of plain digits, and `undefined` for the rest. */
export function safeInteger(json: unknown): number | undefined {
  if (typeof json !== "string") return Number.isSafeInteger(json) ? json as number + 0 : undefined;
  const start = json.charCodeAt(0) === 45 ? 1 : 0;
  if (json.length > 17 || json.length === start || (json.charCodeAt(start) === 48 && json.length > 1)) return undefined;
  let value = 0;
  for (let index = start; index < json.length; index++) {
    const digit = json.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value > Number.MAX_SAFE_INTEGER ? undefined : start === 0 ? value : -value;
}

// These three tests hold for values from another realm too, where `instanceof` fails.

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || tagOf(value) === "[object Uint8Array]";
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value) === "[object Date]";
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return value instanceof Map || tagOf(value) === "[object Map]";
}

/** Whether a value is an object that keeps its content in properties, unlike an array, a `Map` or a `Date`. */
export function isRecord(value: unknown): value is Record<string, any> {
  if (typeof value !== "object" || value === null) return false;
  return Object.getPrototypeOf(value) === Object.prototype || tagOf(value) === "[object Object]";
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/**
 * Reads a field whose name is also a member of `Object.prototype`, such as `toString`. If the field is unset, this
 * returns `undefined` rather than the inherited member.
 */
export function own(object: any, key: string): any {
  if (hasOwn(object, key)) return object[key];
  return key === "__proto__" || typeof object[key] === "function" ? undefined : object[key];
}

/** Sets an own property whose key came from input data. Assigning to `__proto__` would replace the prototype. */
export function setOwn<T>(object: { [key: string]: T }, key: string, value: T): void {
  if (key === "__proto__") {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    object[key] = value;
  }
}

/** Creates an empty message that inherits its default values from `defaults`, as its prototype. */
export function inheriting<T extends object>(defaults: T): T {
  return Object.create(defaults);
}

/** Copies a message without its `undefined` properties. It keeps those that hide a member of `Object.prototype`. */
export function withoutUndefined<T extends object>(message: T): T {
  const result: any = {};
  for (const key of Object.keys(message) as (keyof T)[]) {
    if (message[key] !== undefined || key in result) result[key] = message[key];
  }
  return result;
}

/** Copies a map field, held in an object or a `Map`, without the entries whose value is `null`. */
export function withoutNulls(entries: any): any {
  if (entries == null) return entries;
  if (isMap(entries)) return new Map(Array.from(entries).filter(([, value]) => value !== null));
  const result = {};
  for (const key of Object.keys(entries)) if (entries[key] !== null) setOwn(result, key, entries[key]);
  return result;
}

/** Adds `members` to `target`, and returns it. */
export function withMembers<T extends object, U extends object>(target: T, members: U): T & U {
  return Object.assign(target, members);
}

/** Throws if more than one member of a oneof is set. `count` is how many of them are set in `object`. */
export function checkOneof(object: object, oneof: string, count: number): void {
  if (count > 1) throw errorAbout(object, `more than one member of the oneof "${oneof}" is set`);
}

/** The body of a method that the plugin's options excluded for this type. It always throws. */
export function notGenerated(method: string, typeName: string): never {
  throw new Error(`${method} not generated for ${typeName}`);
}
