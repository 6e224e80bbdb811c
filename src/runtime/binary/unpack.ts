// Reads packed lists. Each function returns the field's new value: `list` with the items appended or, if `list` is
// empty or unset, a new array that was allocated at the right size.
import type { Input } from "../core/codec.js";
import * as read from "./read.js";

type List<T> = T[] | null | undefined;

/** Reads the length of a packed run, and counts its values of `width` bytes. A width of 0 stands for varints. */
function countValues(reader: Input, width: number): number {
  const end = read.contentEnd(reader);
  const { buf, pos } = reader;
  if (width === 0 ? end > pos && buf[end - 1]! > 127 : (end - pos) % width !== 0) throw read.truncated();
  return width === 0 ? countVarints(buf, pos, end) : (end - pos) / width;
}

/** Each byte without its top bit ends one varint. */
function countVarints(buf: Uint8Array, pos: number, end: number): number {
  if (end - pos > 200) return countManyVarints(buf, pos, end);
  let count = end - pos;
  for (; pos < end; pos++) count -= buf[pos]! >> 7;
  return count;
}

function countManyVarints(buf: Uint8Array, pos: number, end: number): number {
  const view = new DataView(buf.buffer, buf.byteOffset + pos, end - pos);
  const length = end - pos & ~3;
  let count = length;
  for (let at = 0; at < length; at += 4) {
    // The multiplication adds up the top bits of four bytes.
    count -= Math.imul(view.getInt32(at, true) >> 7 & 0x01010101, 0x01010101) >> 24;
  }
  return count + countVarints(buf, pos + length, end);
}

// V8 keeps a separate kind of array for small integers, for other numbers and for other values. `new Array(length)`
// also marks an array as having holes for good, which makes `JSON.stringify` up to three times slower on it. So a
// list starts as a slice of one of these.
const INTEGERS = [0];
const FRACTIONS = [0.5];
const OTHERS = [false];
const MAX_TEMPLATE_LENGTH = 8192;
const SHORT_LIST = 8;

/** Returns an array into which `length` items are to be written, in order. */
function allocate(template: unknown[], length: number): any[] {
  if (length > MAX_TEMPLATE_LENGTH) {
    const half = allocate(template, length >> 1);
    return half.concat(half, template.slice(0, length & 1));
  }
  while (template.length < length) template.push(...template);
  return template.slice(0, length);
}

/** Like `allocate`, for up to `SHORT_LIST` integers. A literal is much quicker to make than a slice. */
function allocateShort(n: number): number[] {
  if (n < 3) return n === 0 ? [] : n === 1 ? [n] : [n, n];
  if (n < 6) return n === 3 ? [n, n, n] : n === 4 ? [n, n, n, n] : [n, n, n, n, n];
  return n === 6 ? [n, n, n, n, n, n] : n === 7 ? [n, n, n, n, n, n, n] : [n, n, n, n, n, n, n, n];
}

function appendAll<T>(list: List<T>, items: T[]): T[] {
  if (!list?.length) return items;
  for (const item of items) list.push(item);
  return list;
}

/** Reads a packed list of any type. `width` is the size of one value in bytes, or 0 for varints. */
export function values<T>(reader: Input, list: List<T>, width: number, readValue: (reader: Input) => T): T[] {
  const count = countValues(reader, width);
  const items = allocate(OTHERS, count);
  for (let index = 0; index < count; index++) items[index] = readValue(reader);
  return appendAll(list, items);
}

/**
 * Consumes `count` fixed-width values, and returns a `DataView` of them. For a list that is too short to justify
 * creating the view, it consumes nothing and returns `undefined`.
 */
function takeView(reader: Input, count: number, width: number): DataView | undefined {
  if (count < 24) return undefined;
  const { buf, pos } = reader;
  reader.pos += count * width;
  return new DataView(buf.buffer, buf.byteOffset + pos, count * width);
}

/** Reads a run of `count` 32-bit varints, of which only the low 32 bits count. */
function varints(reader: Input, count: number, isZigzag: boolean, isUnsigned: boolean): number[] {
  const { buf } = reader;
  let { pos } = reader;
  const items = allocate(INTEGERS, count);
  let allBits = 0;
  for (let index = 0; index < items.length; index++) {
    let value = buf[pos++]!;
    if (value > 127) {
      let byte = buf[pos++]!;
      value = value & 127 | (byte & 127) << 7;
      if (byte > 127) {
        byte = buf[pos++]!;
        value |= (byte & 127) << 14;
        if (byte > 127) {
          byte = buf[pos++]!;
          value |= (byte & 127) << 21;
        }
        if (byte > 127) {
          byte = buf[pos++]!;
          value |= byte << 28;
        }
        for (const limit = pos + 5; byte > 127; byte = buf[pos++]!) {
          if (pos === limit) throw tooLong(reader, limit - 10);
        }
        allBits |= value;
      }
    }
    items[index] = isZigzag ? value >>> 1 ^ -(value & 1) : value;
  }
  reader.pos = pos;
  return isUnsigned && allBits < 0 ? items.map((value) => value >>> 0) : items;
}

function tooLong(reader: Input, start: number): Error {
  reader.pos = start;
  return read.varintTooLong();
}

// The loops below are deliberately not shared: each stays monomorphic, so that the engine optimizes it for one type of
// value and array. The tightest compare the index with `items.length`, and shift it rather than multiply it, which
// spares the engine a test for bounds and one for overflow.

export function int32(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 0);
  if (count > SHORT_LIST) return appendAll(list, varints(reader, count, false, false));
  const items = allocateShort(count);
  for (let index = 0; index < count; index++) items[index] = read.int32(reader);
  return appendAll(list, items);
}

export function uint32(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 0);
  if (count > SHORT_LIST) return appendAll(list, varints(reader, count, false, true));
  const items = allocateShort(count);
  for (let index = 0; index < count; index++) items[index] = read.uint32(reader);
  return appendAll(list, items);
}

export function sint32(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 0);
  if (count > SHORT_LIST) return appendAll(list, varints(reader, count, true, false));
  const items = allocateShort(count);
  for (let index = 0; index < count; index++) items[index] = read.sint32(reader);
  return appendAll(list, items);
}

export function int64(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 0);
  const items = allocate(INTEGERS, count);
  for (let index = 0; index < count; index++) items[index] = read.int64(reader);
  return appendAll(list, items);
}

export function sint64(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 0);
  const items = allocate(INTEGERS, count);
  for (let index = 0; index < count; index++) items[index] = read.sint64(reader);
  return appendAll(list, items);
}

export function bool(reader: Input, list: List<boolean>): boolean[] {
  const count = countValues(reader, 0);
  const items = allocate(OTHERS, count);
  for (let index = 0; index < count; index++) items[index] = read.bool(reader);
  return appendAll(list, items);
}

export function fixed32(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 4);
  const items = allocate(FRACTIONS, count);
  const view = takeView(reader, count, 4);
  if (view) for (let index = 0; index < items.length; index++) items[index] = view.getUint32(index << 2, true);
  else for (let index = 0; index < count; index++) items[index] = read.fixed32(reader);
  return appendAll(list, items);
}

export function float(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 4);
  const items = allocate(FRACTIONS, count);
  const view = takeView(reader, count, 4);
  if (view) for (let index = 0; index < items.length; index++) items[index] = view.getFloat32(index << 2, true);
  else for (let index = 0; index < count; index++) items[index] = read.float(reader);
  return appendAll(list, items);
}

export function double(reader: Input, list: List<number>): number[] {
  const count = countValues(reader, 8);
  const items = allocate(FRACTIONS, count);
  const view = takeView(reader, count, 8);
  if (view) for (let index = 0; index < items.length; index++) items[index] = view.getFloat64(index << 3, true);
  else for (let index = 0; index < count; index++) items[index] = read.double(reader);
  return appendAll(list, items);
}

/**
 * Reads a packed list of a closed enum. For each number that the enum does not declare, it calls `reject`, which must
 * consume the number as if it were an unpacked field.
 */
export function closedEnum<T>(
  reader: Input,
  list: List<T>,
  type: { has(number: number): boolean; fromNumber(number: number): T },
  reject: (reader: Input) => void,
): T[] {
  const items = list ?? [];
  const count = countValues(reader, 0);
  // Change the wire type from length-delimited (2) to varint (0), for `reject`.
  reader.tag -= 2;
  for (let index = 0; index < count; index++) {
    if (type.has(read.peekEnum(reader))) items.push(type.fromNumber(read.int32(reader)));
    else reject(reader);
  }
  return items;
}
