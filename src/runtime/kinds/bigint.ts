// 64-bit integers as bigints. This module avoids bigint literals, which need a compile target of ES2020.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { safeInteger } from "../core/values.js";
import * as decimal from "./decimal.js";

// Typed arrays over one buffer are the fastest way to convert between a bigint and its two 32-bit halves.
const memory = /* @__PURE__ */ new ArrayBuffer(8);
const asSigned = /* @__PURE__ */ new BigInt64Array(memory);
const asUnsigned = /* @__PURE__ */ new BigUint64Array(memory);
const halves = /* @__PURE__ */ new DataView(memory);
const LITTLE_ENDIAN = /* @__PURE__ */ isLittleEndian();
const LOW = LITTLE_ENDIAN ? 0 : 4;
const HIGH = LITTLE_ENDIAN ? 4 : 0;

function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

function setHalves(low: number, high: number): void {
  halves.setInt32(LOW, low, LITTLE_ENDIAN);
  halves.setInt32(HIGH, high, LITTLE_ENDIAN);
}

function signed(low: number, high: number): bigint {
  setHalves(low, high);
  return asSigned[0]!;
}

function unsigned(low: number, high: number): bigint {
  setHalves(low, high);
  return asUnsigned[0]!;
}

function checkSigned(value: bigint): bigint {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value) throw mismatch("an int64 as a bigint", value);
  return value;
}

function checkUnsigned(value: bigint): bigint {
  // Storing wraps a value around, as `BigInt.asUintN` would. In QuickJS, that function gives a signed result.
  if (typeof value === "bigint") asUnsigned[0] = value;
  if (asUnsigned[0] !== value) throw mismatch("a uint64 as a bigint", value);
  return value;
}

/** Returns the low 32 bits of a value. Call `highHalf` next for its high 32 bits. */
function lowHalf(value: bigint): number {
  asSigned[0] = value;
  return halves.getInt32(LOW, LITTLE_ENDIAN);
}

function highHalf(): number {
  return halves.getInt32(HIGH, LITTLE_ENDIAN);
}

/** Whether a field without presence must be written. The number 0 counts as zero too. */
export function nonZero(value: bigint | null | undefined): value is bigint {
  return typeof value === "bigint" ? !!value : value != null && value !== 0;
}

export function readInt64(reader: Input): bigint {
  return signed(read.varint64(reader), reader.high);
}

export function readUint64(reader: Input): bigint {
  return unsigned(read.varint64(reader), reader.high);
}

export function readSint64(reader: Input): bigint {
  return signed(read.zigzag64(reader), reader.high);
}

export function readFixed64(reader: Input): bigint {
  return unsigned(read.bits64(reader), reader.high);
}

export function readSfixed64(reader: Input): bigint {
  return signed(read.bits64(reader), reader.high);
}

export function writeInt64(value: bigint, tag: number, writer: Output): void {
  write.varint64(lowHalf(checkSigned(value)), highHalf(), tag, writer);
}

export function writeUint64(value: bigint, tag: number, writer: Output): void {
  write.varint64(lowHalf(checkUnsigned(value)), highHalf(), tag, writer);
}

export function writeSint64(value: bigint, tag: number, writer: Output): void {
  write.zigzag64(lowHalf(checkSigned(value)), highHalf(), tag, writer);
}

export function writeFixed64(value: bigint, tag: number, writer: Output): void {
  write.bits64(lowHalf(checkUnsigned(value)), highHalf(), tag, writer);
}

export function writeSfixed64(value: bigint, tag: number, writer: Output): void {
  write.bits64(lowHalf(checkSigned(value)), highHalf(), tag, writer);
}

/** Writes a packed list, as `pack.int64` does for numbers. */
export function packInt64(list: write.List<bigint>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 10);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0; index < list.length; index++) {
    pos = write.putVarint64(buf, pos, lowHalf(checkSigned(list[index]!)), highHalf());
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function parseInt64(json: unknown, context: Context): bigint {
  if (typeof json === "bigint") return checkSigned(json);
  const small = safeInteger(json);
  return small === undefined ? BigInt(decimal.parseInt64(json, context)) : ofSafeInteger(small);
}

export function parseUint64(json: unknown, context: Context): bigint {
  if (typeof json === "bigint") return checkUnsigned(json);
  const small = safeInteger(json);
  return small === undefined || small < 0 ? BigInt(decimal.parseUint64(json, context)) : ofSafeInteger(small);
}

/** Faster than `BigInt(value)`, which calls out of optimized code into the engine's runtime. */
function ofSafeInteger(value: number): bigint {
  return signed(value | 0, Math.floor(value / 0x100000000));
}

export function formatInt64(value: bigint): string {
  return checkSigned(value).toString();
}

export function formatUint64(value: bigint): string {
  return checkUnsigned(value).toString();
}

/** Converts a value that was given to `create` or `fromPartial`. */
export function toInt64(value: string | number | bigint): bigint {
  return typeof value === "bigint" ? value : BigInt(decimal.formatInt64(value));
}

/** Like `toInt64`, for unsigned types. */
export function toUint64(value: string | number | bigint): bigint {
  return typeof value === "bigint" ? value : BigInt(decimal.formatUint64(value));
}

/** Creates a constant in generated code, whose compile target may not allow bigint literals. */
export function of(digits: string): bigint {
  return BigInt(digits);
}
