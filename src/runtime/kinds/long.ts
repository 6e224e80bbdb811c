// 64-bit integers as instances of Long.
import Long from "long";
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import * as decimal from "./decimal.js";

/** Checks that a value is a Long in the type's range. Its `unsigned` flag may differ if the value fits both types. */
function checked(value: Long, unsigned: boolean): Long {
  if (!Long.isLong(value)) throw mismatch("a Long", value);
  if (value.unsigned !== unsigned && value.high < 0) {
    throw mismatch(unsigned ? "a uint64" : "an int64", value.toString());
  }
  return value;
}

export function zero(unsigned: boolean): Long {
  return unsigned ? Long.UZERO : Long.ZERO;
}

/** Whether a field without presence must be written. */
export function nonZero(value: Long | null | undefined): value is Long {
  return value != null && (value.low !== 0 || value.high !== 0);
}

/** Whether a field differs from its declared default. */
export function differs(value: Long, other: Long): boolean {
  return value.low !== other.low || value.high !== other.high;
}

export function readInt64(reader: Input): Long {
  return new Long(read.varint64(reader), reader.high, false);
}

export function readUint64(reader: Input): Long {
  return new Long(read.varint64(reader), reader.high, true);
}

export function readSint64(reader: Input): Long {
  return new Long(read.zigzag64(reader), reader.high, false);
}

export function readFixed64(reader: Input): Long {
  return new Long(read.bits64(reader), reader.high, true);
}

export function readSfixed64(reader: Input): Long {
  return new Long(read.bits64(reader), reader.high, false);
}

export function writeInt64(value: Long, tag: number, writer: Output): void {
  write.varint64(checked(value, false).low, value.high, tag, writer);
}

export function writeUint64(value: Long, tag: number, writer: Output): void {
  write.varint64(checked(value, true).low, value.high, tag, writer);
}

export function writeSint64(value: Long, tag: number, writer: Output): void {
  write.zigzag64(checked(value, false).low, value.high, tag, writer);
}

export function writeFixed64(value: Long, tag: number, writer: Output): void {
  write.bits64(checked(value, true).low, value.high, tag, writer);
}

export function writeSfixed64(value: Long, tag: number, writer: Output): void {
  write.bits64(checked(value, false).low, value.high, tag, writer);
}

export function parseInt64(json: unknown, context: Context): Long {
  return Long.fromString(decimal.parseInt64(reviveLong(json, context), context), false);
}

export function parseUint64(json: unknown, context: Context): Long {
  return Long.fromString(decimal.parseUint64(reviveLong(json, context), context), true);
}

/** In lenient mode, rebuilds a Long from `{ low, high, unsigned }`, which is how `JSON.stringify` writes one. */
function reviveLong(json: unknown, context: Context): unknown {
  return context.strict || !hasHalves(json) ? json : new Long(json.low, json.high, json.unsigned);
}

/** Whether a value is a Long, or a copy of one that has lost its class. */
export function hasHalves(value: unknown): value is Long {
  return typeof value === "object" && value !== null && isHalf((value as Long).low) && isHalf((value as Long).high);
}

function isHalf(value: number): boolean {
  return write.isInt32(value) || write.isUint32(value);
}

export function formatInt64(value: Long): string {
  return checked(value, false).toString();
}

export function formatUint64(value: Long): string {
  return checked(value, true).toString();
}

/** Converts a value that was given to `create` or `fromPartial`. */
export function toInt64(value: string | number | Long): Long {
  return hasHalves(value) ? Long.fromValue(value) : Long.fromString(decimal.formatInt64(value), false);
}

/** Like `toInt64`, for unsigned types. */
export function toUint64(value: string | number | Long): Long {
  return hasHalves(value) ? Long.fromValue(value) : Long.fromString(decimal.formatUint64(value), true);
}

const keysByMap = /* @__PURE__ */ new WeakMap<object, Map<string, Long>>();

/**
 * Sets an entry of a map that is being decoded. A `Map` compares Long keys by identity, so equal keys are interned to
 * make a later entry replace an earlier one.
 */
export function setEntry<T>(map: Map<Long, T>, key: Long, value: T): void {
  const keys = keysByMap.get(map) ?? new Map<string, Long>();
  if (keys.size === 0) keysByMap.set(map, keys);
  const halves = `${key.high}:${key.low}`;
  if (!keys.has(halves)) keys.set(halves, key);
  map.set(keys.get(halves)!, value);
}
