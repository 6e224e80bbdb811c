// 64-bit integers as bigints. It has no bigint literals, which need a target of ES2020.
import type { Context, Input, Output } from "../core/codec.js";
import * as decimal from "./decimal.js";
import { mismatch } from "../core/errors.js";
import * as read from "../binary/read.js";
import { safeInteger } from "../core/values.js";
import * as write from "../binary/write.js";

// Passing through memory is the quickest way between a bigint and its halves.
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
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) throw mismatch("a uint64 as a bigint", value);
  return value;
}

/** Gives the lower half of a value, and leaves the upper half for `highHalf`. */
function lowHalf(value: bigint): number {
  asSigned[0] = value;
  return halves.getInt32(LOW, LITTLE_ENDIAN);
}

function highHalf(): number {
  return halves.getInt32(HIGH, LITTLE_ENDIAN);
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

/** The counterpart of `pack.int64`. */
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

/** Unlike `BigInt(value)`, this stays in compiled code. */
function ofSafeInteger(value: number): bigint {
  return signed(value | 0, Math.floor(value / 0x100000000));
}

export function formatInt64(value: bigint): string {
  return checkSigned(value).toString();
}

export function formatUint64(value: bigint): string {
  return checkUnsigned(value).toString();
}

export function toInt64(value: string | number | bigint): bigint {
  return typeof value === "bigint" ? value : BigInt(decimal.formatInt64(value));
}

export function toUint64(value: string | number | bigint): bigint {
  return typeof value === "bigint" ? value : BigInt(decimal.formatUint64(value));
}

/** For targets without bigint literals. */
export function of(digits: string): bigint {
  return BigInt(digits);
}
