// Reads packed lists. Each function returns the field's new value: `list` with the items appended or, if `list` is
// empty or unset, a new array that was allocated at the right size.
import type { Input } from "../core/codec.js";
import * as read from "./read.js";

type List<T> = T[] | null | undefined;

/** Reads the length of a packed run, and counts its values of `width` bytes. A width of 0 stands for varints. */
function countValues(reader: Input, width: number): number {
  const end = read.contentEnd(reader);
  const { buf, pos } = reader;
  if (width !== 0) {
    if ((end - pos) % width !== 0) throw read.truncated();
    return (end - pos) / width;
  }
  if (end > pos && buf[end - 1]! > 127) throw read.truncated();
  let count = end - pos;
  for (let at = pos; at < end; at++) count -= buf[at]! >> 7;
  return count;
}

function appendAll<T>(list: List<T>, items: T[]): T[] {
  if (!list?.length) return items;
  for (const item of items) list.push(item);
  return list;
}

/** Reads a packed list of any type. `width` is the size of one value in bytes, or 0 for varints. */
export function values<T>(reader: Input, list: List<T>, width: number, readValue: (reader: Input) => T): T[] {
  const items = new Array<T>(countValues(reader, width));
  for (let index = 0; index < items.length; index++) items[index] = readValue(reader);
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

// Each common type has its own loop. The loops are deliberately not shared: each stays monomorphic, so that the engine
// optimizes it for one type of value and array.

export function int32(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 0));
  for (let index = 0; index < items.length; index++) items[index] = read.int32(reader);
  return appendAll(list, items);
}

export function uint32(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 0));
  for (let index = 0; index < items.length; index++) items[index] = read.uint32(reader);
  return appendAll(list, items);
}

export function sint32(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 0));
  for (let index = 0; index < items.length; index++) items[index] = read.sint32(reader);
  return appendAll(list, items);
}

export function int64(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 0));
  for (let index = 0; index < items.length; index++) items[index] = read.int64(reader);
  return appendAll(list, items);
}

export function bool(reader: Input, list: List<boolean>): boolean[] {
  const items = new Array<boolean>(countValues(reader, 0));
  for (let index = 0; index < items.length; index++) items[index] = read.bool(reader);
  return appendAll(list, items);
}

export function fixed32(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 4));
  const view = takeView(reader, items.length, 4);
  for (let index = 0; index < items.length; index++) {
    items[index] = view ? view.getUint32(index * 4, true) : read.fixed32(reader);
  }
  return appendAll(list, items);
}

export function float(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 4));
  const view = takeView(reader, items.length, 4);
  for (let index = 0; index < items.length; index++) {
    items[index] = view ? view.getFloat32(index * 4, true) : read.float(reader);
  }
  return appendAll(list, items);
}

export function double(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, 8));
  const view = takeView(reader, items.length, 8);
  for (let index = 0; index < items.length; index++) {
    items[index] = view ? view.getFloat64(index * 8, true) : read.double(reader);
  }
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
