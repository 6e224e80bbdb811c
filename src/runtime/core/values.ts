// Small operations on message values that every part of the codec needs.
import { describe, errorAbout, mismatch } from "./errors.js";

/** An empty input. It must never be part of a result, since a user who transfers its buffer would spoil it for all. */
export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The value of an unset `bytes` field. */
export function noBytes(): Uint8Array {
  return new Uint8Array(0);
}

// Each of these tests tells whether a field without presence must be written. They are true for a value of the wrong
// kind, even a falsy one, so that the function that writes it refuses it.

export function hasText<T extends string>(value: T | null | undefined): value is T {
  return value !== "" && value != null;
}

/** 0 counts as false. */
export function isOn(value: boolean | null | undefined): value is boolean {
  return value !== false && value != null && value as unknown !== 0;
}

export function hasBytes<T extends Uint8Array>(value: T | null | undefined): value is T {
  if (value == null) return false;
  if (ArrayBuffer.isView(value)) return (value.length ?? value.byteLength) !== 0;
  const other: unknown = value;
  return isArrayBuffer(other) ? other.byteLength !== 0 : !isEmpty(other);
}

export function nonZero<T extends number>(value: T | null | undefined): value is T {
  return value !== 0 && value != null;
}

/** The spec counts -0 as non-zero. */
export function nonZeroFloat(value: number | null | undefined): value is number {
  return value === 0 ? 1 / value < 0 : value != null;
}

/** Whether a floating-point field differs from its declared default, which may be NaN or -0. */
export function floatDiffers(value: number | null | undefined, other: number): value is number {
  return value != null && !Object.is(value, other);
}

export function bytesDiffer(value: Uint8Array, other: Uint8Array): boolean {
  return !isBytes(value) || value.length !== other.length || value.some((byte, index) => byte !== other[index]);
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

// These tests hold for values from another realm too, where `instanceof` fails.

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || tagOf(value) === "[object Uint8Array]" || isKeptJson(value);
}

/** No encoded message starts with a zero byte, so decoding kept JSON by hand fails rather than giving a wrong result. */
export const KEPT_JSON_PREFIX = "\0JSON:";

/**
 * Whether this is the `value` of an Any that kept its JSON. Its class tells, since a sender can choose any bytes, but no
 * decoder gives a `Uint8ClampedArray`. Unlike a subclass or a hidden property, that survives `structuredClone`.
 */
export function isKeptJson(value: unknown): boolean {
  return tagOf(value) === "[object Uint8ClampedArray]" &&
    KEPT_JSON_PREFIX.split("").every((char, index) => (value as Uint8ClampedArray)[index] === char.charCodeAt(0));
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return tagOf(value).endsWith("ArrayBuffer]");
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

/**
 * Whether a value is a Long, from any copy of that package. Like the tests for a Promise, a `Map` and `toJSON`, this
 * asks for a method. No field holds a function, so a field or a map key of the same name is never mistaken for one.
 */
export function isLong(value: unknown): boolean {
  const long = value as { __isLong__?: unknown; toNumber?: unknown } | null | undefined;
  return long?.__isLong__ === true && typeof long.toNumber === "function";
}

/** The built-in classes whose content is not in their properties, and the long numbers that `parseText` keeps. */
const OPAQUE =
  /^\[object (?:\w*Array(?:Buffer)?|DataView|(?:Weak)?(?:Map|Set|Ref)|Date|RegExp|String|Number|Boolean|BigInt|Symbol|.*(?:Generator|Iterator|Stream)|Blob|Response|Headers|FormData|URLSearchParams|Temporal.*|NumberLiteral)]$/;

/**
 * Whether a value can stand for a message. Any object that keeps its content in properties can, whatever its class,
 * but a Promise cannot.
 */
export function isMessage(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  const tag = tagOf(value);
  return typeof (value as { then?: unknown }).then !== "function" && (tag === "[object Object]" || !OPAQUE.test(tag));
}

/** Whether a value is a record that can stand for a message, or for an object in JSON. */
export function isPlain(value: unknown): boolean {
  return isRecord(value) && isMessage(value);
}

export function checkMessage(value: unknown): void {
  if (!isMessage(value)) throw mismatch("a message", value);
}

/** The part of `checkMessage` that must come before a property is read. `checkClass` does the rest. */
export function checkObject(value: unknown): void {
  if (typeof value !== "object" || value === null) checkMessage(value);
}

/**
 * Throws unless an object is a message. Generated code passes `object.constructor`, since reading it there tells the
 * engine the object's hidden class. The test of the prototype is then free, where it would cost as much as a few
 * fields. The result is that of `checkMessage`, whatever `constructor` is.
 */
export function checkClass(object: object, constructor: unknown): void {
  if (constructor !== Object || Object.getPrototypeOf(object) !== Object.prototype) checkMessage(object);
}

/** Returns the bytes of a Uint8Array or an ArrayBuffer, and throws on anything else. */
export function bytesOf(value: unknown, expected: string = "a Uint8Array"): Uint8Array {
  if (isBytes(value)) return value;
  if (!isArrayBuffer(value)) throw mismatch(expected, value);
  return new Uint8Array(value);
}

/** The value of a repeated field, which may be unset. */
export type List<T> = readonly T[] | null | undefined;

/** Whether a repeated field has any items. Throws unless it is unset, an array or a typed array. */
export function hasItems<T = any>(list: List<T>): list is readonly T[] {
  if (list == null) return false;
  if (!Array.isArray(list) && !(ArrayBuffer.isView(list) && "length" in list)) throw mismatch("an array", list);
  return (list as readonly T[]).length !== 0;
}

/** Whether a value is an empty array. Unlike `hasItems`, it is small enough that engines always inline it. */
export function isEmpty(list: unknown): boolean {
  return Array.isArray(list) && list.length === 0;
}

/** Throws unless a union whose `$case` names no member is unset. An object that holds nothing counts as unset. */
export function checkNoCase(union: any): void {
  if (union == null || (isPlain(union) && Object.values(union).every((value) => value == null))) {
    return;
  }
  throw union.$case == null
    ? mismatch("an object with a $case", union)
    : errorAbout(union, `the oneof has no member ${describe(union.$case)}`);
}

/** Returns the digits of a mongodb ObjectId, which may be given as those digits too. */
export function objectIdText(value: unknown): string {
  const text = value != null && typeof value.toString === "function" ? value.toString() : "";
  if (Array.isArray(value) || !/^[\da-f]{24}$/i.test(text)) throw mismatch("an ObjectId", value);
  return text;
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

export function hasOwn(object: object, key: PropertyKey): boolean {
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
  const result = {} as T;
  for (const key of Object.keys(message) as (keyof T)[]) {
    if (message[key] !== undefined || key in result) result[key] = message[key];
  }
  return result;
}

/** Copies a map field, held in an object or a `Map`, without the entries whose value is `null`. */
export function withoutNulls(entries: any): any {
  if (entries == null) return entries;
  if (isMap(entries)) return new Map(Array.from(entries).filter(([, value]) => value !== null));
  // The function that takes the result refuses any other kind of value.
  if (!isPlain(entries)) return entries;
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
