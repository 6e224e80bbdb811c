// Reads packed lists. Each function appends to `list`, or replaces it by one of the right size if it is empty.
import type { Input } from "./codec.js";
import * as read from "./read.js";

type List<T> = T[] | null | undefined;

/** How many values of `width` bytes a packed run holds. A width of 0 stands for varints. */
function countValues(reader: Input, end: number, width: number): number {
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

function joined<T>(list: List<T>, items: T[]): T[] {
  if (!list?.length) return items;
  for (const item of items) list.push(item);
  return list;
}

export function values<T>(reader: Input, list: List<T>, width: number, readValue: (reader: Input) => T): T[] {
  const items = new Array<T>(countValues(reader, read.contentEnd(reader), width));
  for (let index = 0; index < items.length; index++) items[index] = readValue(reader);
  return joined(list, items);
}

// The common types have loops of their own, so that each is compiled for one kind of value and array.

export function int32(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, read.contentEnd(reader), 0));
  for (let index = 0; index < items.length; index++) items[index] = read.int32(reader);
  return joined(list, items);
}

export function float(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, read.contentEnd(reader), 4));
  for (let index = 0; index < items.length; index++) items[index] = read.float(reader);
  return joined(list, items);
}

export function double(reader: Input, list: List<number>): number[] {
  const items = new Array<number>(countValues(reader, read.contentEnd(reader), 8));
  for (let index = 0; index < items.length; index++) items[index] = read.double(reader);
  return joined(list, items);
}

/** Reads the values of a closed enum. One that it lacks goes to `reject` as a field of its own. */
export function closedEnum<T>(
  reader: Input,
  list: List<T>,
  type: { has(number: number): boolean; fromNumber(number: number): T },
  reject: (reader: Input) => void,
): T[] {
  const items = list ?? [];
  const count = countValues(reader, read.contentEnd(reader), 0);
  reader.tag -= 2;
  for (let index = 0; index < count; index++) {
    if (type.has(read.peekEnum(reader))) items.push(type.fromNumber(read.int32(reader)));
    else reject(reader);
  }
  return items;
}
