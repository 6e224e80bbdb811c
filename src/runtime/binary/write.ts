// Writes fields in the binary format, and refuses values that their type cannot hold.
import type { Output, WriteBody } from "../core/codec.js";
import { checkMap, forEachEntry, keyText } from "../core/entries.js";
import { mismatch } from "../core/errors.js";
import { recursionLimit, tooDeepOrCyclic } from "../core/limits.js";
import { bytesOf, hasItems, type List, safeInteger } from "../core/values.js";
import * as utf8 from "./utf8.js";

export { hasItems, type List };

const INITIAL_SIZE = 4096;
/** A buffer up to this size is reused by the next call, so that encoding seldom has to grow it. */
const MAX_POOLED_SIZE = 4 << 20;
const MAX_SIZE = 0x7fffffff;
/** The most bytes that a scalar field takes: 5 for its tag and 10 for a varint. */
const MAX_SCALAR_FIELD_SIZE = 15;

let pooledWriter: Output | undefined;

/** Takes the pooled writer, or creates one if it is in use. A caller that throws need not call `close`. */
export function open(): Output {
  let writer = pooledWriter;
  pooledWriter = undefined;
  if (writer === undefined) {
    const buf = new Uint8Array(INITIAL_SIZE);
    writer = { buf, view: new DataView(buf.buffer), sparse: false, pos: 0, depthLeft: 0 };
  }
  writer.pos = 0;
  writer.depthLeft = recursionLimit();
  return writer;
}

/** Returns a writer to the pool. The next call will overwrite its buffer, so copy the result first. */
export function close(writer: Output): void {
  if (writer.buf.length <= MAX_POOLED_SIZE) pooledWriter = writer;
}

/** Runs `writeAll` on a pooled writer, and returns a copy of the bytes that it wrote. */
export function collect(writeAll: (writer: Output) => void): Uint8Array {
  const writer = open();
  writeAll(writer);
  const result = writer.buf.slice(0, writer.pos);
  close(writer);
  return result;
}

/** Ensures room for `size` more bytes. This may replace `writer.buf` and `writer.view`. */
export function reserve(writer: Output, size: number): void {
  if (writer.pos + size > writer.buf.length) grow(writer, writer.pos + size);
}

function grow(writer: Output, needed: number): void {
  if (writer.pos > MAX_SIZE) throw new Error("the message takes 2 GiB or more");
  const buf = new Uint8Array(Math.max(needed, Math.min(writer.buf.length * 2, MAX_SIZE)));
  buf.set(writer.buf.subarray(0, writer.pos));
  writer.buf = buf;
  writer.view = new DataView(buf.buffer);
}

/** Writes an unsigned 32-bit varint at `pos`, and returns the position after it. The caller reserves the room. */
export function putVarint(buf: Uint8Array, pos: number, value: number): number {
  while (value >>> 7 !== 0) {
    buf[pos++] = value | 128;
    value >>>= 7;
  }
  buf[pos] = value;
  return pos + 1;
}

/** Like `putVarint`, for a 64-bit value that is given as its low and high 32 bits. */
export function putVarint64(buf: Uint8Array, pos: number, low: number, high: number): number {
  while (high !== 0) {
    buf[pos++] = low | 128;
    low = low >>> 7 | high << 25;
    high >>>= 7;
  }
  return putVarint(buf, pos, low);
}

function putTag(buf: Uint8Array, pos: number, tag: number): number {
  if (tag > 127) return putVarint(buf, pos, tag);
  if (tag === 0) return pos;
  buf[pos] = tag;
  return pos + 1;
}

/** Reserves room for a scalar field, writes its tag, and returns the position after the tag. */
function beginField(writer: Output, tag: number): number {
  reserve(writer, MAX_SCALAR_FIELD_SIZE);
  return putTag(writer.buf, writer.pos, tag);
}

export function isInt32(value: number): boolean {
  return typeof value === "number" && (value | 0) === value;
}

export function isUint32(value: number): boolean {
  return typeof value === "number" && value >>> 0 === value;
}

/** Whether a number fits a 32-bit float. NaN and the infinities do; a finite number that would overflow does not. */
export function isFloat(value: number): boolean {
  return typeof value === "number" && (Number.isFinite(Math.fround(value)) || !Number.isFinite(value));
}

export function checkInt32(value: number): void {
  if (!isInt32(value)) throw mismatch("an int32", value);
}

export function checkUint32(value: number): void {
  if (!isUint32(value)) throw mismatch("a uint32", value);
}

export function checkBool(value: boolean): void {
  if (typeof value !== "boolean") throw mismatch("a boolean", value);
}

export function checkFloat(value: number): void {
  if (!isFloat(value)) throw mismatch("a number in the range of a float", value);
}

export function checkDouble(value: number): void {
  if (typeof value !== "number") throw mismatch("a number", value);
}

export function int32(value: number, tag: number, writer: Output): void {
  checkInt32(value);
  const pos = beginField(writer, tag);
  writer.pos = value < 0 ? putVarint64(writer.buf, pos, value, -1) : putVarint(writer.buf, pos, value);
}

export function uint32(value: number, tag: number, writer: Output): void {
  checkUint32(value);
  const pos = beginField(writer, tag);
  writer.pos = putVarint(writer.buf, pos, value | 0);
}

export function sint32(value: number, tag: number, writer: Output): void {
  checkInt32(value);
  const pos = beginField(writer, tag);
  writer.pos = putVarint(writer.buf, pos, value << 1 ^ value >> 31);
}

export function bool(value: boolean, tag: number, writer: Output): void {
  checkBool(value);
  const pos = beginField(writer, tag);
  writer.buf[pos] = value ? 1 : 0;
  writer.pos = pos + 1;
}

export function fixed32(value: number, tag: number, writer: Output): void {
  checkUint32(value);
  sfixed32(value | 0, tag, writer);
}

export function sfixed32(value: number, tag: number, writer: Output): void {
  checkInt32(value);
  const pos = beginField(writer, tag);
  writer.view.setInt32(pos, value, true);
  writer.pos = pos + 4;
}

export function float(value: number, tag: number, writer: Output): void {
  checkFloat(value);
  const pos = beginField(writer, tag);
  writer.view.setFloat32(pos, value, true);
  writer.pos = pos + 4;
}

export function double(value: number, tag: number, writer: Output): void {
  checkDouble(value);
  const pos = beginField(writer, tag);
  writer.view.setFloat64(pos, value, true);
  writer.pos = pos + 8;
}

// The three wire encodings of a 64-bit value (varint, zigzag and fixed), given as its low and high 32 bits.

export function varint64(low: number, high: number, tag: number, writer: Output): void {
  const pos = beginField(writer, tag);
  writer.pos = putVarint64(writer.buf, pos, low, high);
}

export function zigzag64(low: number, high: number, tag: number, writer: Output): void {
  const sign = high >> 31;
  varint64(low << 1 ^ sign, (high << 1 | low >>> 31) ^ sign, tag, writer);
}

export function bits64(low: number, high: number, tag: number, writer: Output): void {
  const pos = beginField(writer, tag);
  writer.view.setInt32(pos, low, true);
  writer.view.setInt32(pos + 4, high, true);
  writer.pos = pos + 8;
}

/** Checks that a value is a safe integer, and returns the high 32 bits of its two's complement form. */
export function signedHigh(value: number): number {
  if (!Number.isSafeInteger(value)) throw mismatch("a safe integer", value);
  return Math.floor(value / 0x100000000) | 0;
}

function unsignedHigh(value: number): number {
  if (typeof value === "number" && value < 0) throw mismatch("a uint64", value);
  return signedHigh(value);
}

export function int64(value: number, tag: number, writer: Output): void {
  const high = signedHigh(value);
  varint64(value | 0, high, tag, writer);
}

export function uint64(value: number, tag: number, writer: Output): void {
  const high = unsignedHigh(value);
  varint64(value | 0, high, tag, writer);
}

export function sint64(value: number, tag: number, writer: Output): void {
  const high = signedHigh(value);
  zigzag64(value | 0, high, tag, writer);
}

export function fixed64(value: number, tag: number, writer: Output): void {
  const high = unsignedHigh(value);
  bits64(value | 0, high, tag, writer);
}

export function sfixed64(value: number, tag: number, writer: Output): void {
  const high = signedHigh(value);
  bits64(value | 0, high, tag, writer);
}

export function string(value: string, tag: number, writer: Output): void {
  text(value, true, tag, writer);
}

/** Like `string`, but half a surrogate pair becomes U+FFFD instead of an error. */
export function uncheckedString(value: string, tag: number, writer: Output): void {
  text(value, false, tag, writer);
}

function text(value: string, verify: boolean, tag: number, writer: Output): void {
  if (typeof value !== "string") throw mismatch("a string", value);
  const lengthPos = beginSized(writer, tag, value.length, value.length * 3);
  const start = writer.pos;
  writer.pos = utf8.encode(value, writer.buf, start, verify);
  putLength(writer, lengthPos, start);
}

/**
 * Starts a length-prefixed field whose content will take between `least` and `most` bytes, and reserves room for it.
 * Returns the position of the length prefix, which the caller passes to `putLength` after writing the content.
 */
export function beginSized(writer: Output, tag: number, least: number, most: number): number {
  reserve(writer, most + MAX_SCALAR_FIELD_SIZE);
  const lengthPos = putTag(writer.buf, writer.pos, tag);
  writer.pos = lengthPos + varintSize(least);
  return lengthPos;
}

export function bytes(value: Uint8Array, tag: number, writer: Output): void {
  value = bytesOf(value);
  uint32(value.length, tag, writer);
  raw(value, 0, writer);
}

/** Writes a value that is encoded already. */
export function raw(value: Uint8Array, tag: number, writer: Output): void {
  writer.pos = beginField(writer, tag);
  reserve(writer, value.length);
  if (value.length !== 0) writer.buf.set(value, writer.pos);
  writer.pos += value.length;
}

function varintSize(value: number): number {
  return value < 0x80 ? 1 : value < 0x4000 ? 2 : value < 0x200000 ? 3 : value < 0x10000000 ? 4 : 5;
}

/**
 * Fills in the length prefix at `lengthPos` for the content that was written since `start`. If the prefix needs more
 * bytes than were left for it, the content is shifted to make room.
 */
export function putLength(writer: Output, lengthPos: number, start: number): void {
  const length = writer.pos - start;
  if (length < 128) writer.buf[lengthPos] = length;
  else putLongLength(writer, lengthPos, start, length);
}

function putLongLength(writer: Output, lengthPos: number, start: number, length: number): void {
  const shift = lengthPos + varintSize(length) - start;
  if (shift !== 0) {
    reserve(writer, shift);
    writer.buf.copyWithin(start + shift, start, writer.pos);
    writer.pos += shift;
  }
  putVarint(writer.buf, lengthPos, length);
}

/** Starts a length-prefixed field of unknown size, leaving one byte for the prefix. Pass the result to `join`. */
export function fork(writer: Output, tag: number): number {
  const start = beginField(writer, tag) + 1;
  writer.pos = start;
  return start;
}

/** Finishes the field that `fork` started, by filling in its length prefix. */
export function join(writer: Output, start: number): void {
  putLength(writer, start - 1, start);
}

/** Writes a length-prefixed message field, which counts as one level of nesting. */
export function message<T>(value: T, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (--writer.depthLeft < 0) throw tooDeepOrCyclic();
  const start = fork(writer, tag);
  writeBody(value, writer);
  join(writer, start);
  writer.depthLeft++;
}

/** Writes a message, unless it is unset. */
export function optional<T>(value: T | null | undefined, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (value != null) message(value, writeBody, tag, writer);
}

export function messages<T>(list: List<T>, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (!hasItems(list)) return;
  for (let index = 0; index < list.length; index++) message(list[index]!, writeBody, tag, writer);
}

export function strings(list: List<string>, tag: number, writer: Output): void {
  if (!hasItems(list)) return;
  for (let index = 0; index < list.length; index++) string(list[index]!, tag, writer);
}

/** Like `message`, but between a start-group tag (`tag`) and an end-group tag. */
export function group<T>(value: T, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (--writer.depthLeft < 0) throw tooDeepOrCyclic();
  writer.pos = beginField(writer, tag);
  writeBody(value, writer);
  writer.pos = beginField(writer, tag + 1);
  writer.depthLeft++;
}

/** Writes a map that is held in an object. A key whose value is `undefined` counts as absent. */
export function record(
  entries: { readonly [key: string]: unknown } | null | undefined,
  writeEntry: WriteBody<any>,
  tag: number,
  writer: Output,
  toKey?: (key: string) => unknown,
): void {
  forEachEntry(entries, toKey, (value, key) => {
    const start = fork(writer, tag);
    writeEntry({ key: toKey ? toKey(keyText(key)) : key, value }, writer);
    join(writer, start);
  });
}

/** Writes a map that is held in a `Map`. */
export function map(
  entries: ReadonlyMap<unknown, unknown> | null | undefined,
  writeEntry: WriteBody<any>,
  tag: number,
  writer: Output,
  toKey?: (key: string) => unknown,
): void {
  checkMap(entries);
  record(entries as any, writeEntry, tag, writer, toKey);
}

/** Converts an object's key back to the number that it stands for, in a map with integer keys. */
export function numberKey(key: string): number {
  const number = safeInteger(key);
  if (number === undefined) throw mismatch("a safe integer as the key", key);
  return number;
}
