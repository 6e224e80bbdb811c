// Writes packed lists. An empty one is left out.
import type { Output, WriteField } from "../core/codec.js";
import * as write from "./write.js";

/** Writes a packed list of any type, by calling `writeValue` for each item. */
export function values<T>(list: write.List<T>, writeValue: WriteField<T>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const start = write.fork(writer, tag);
  for (let index = 0; index < list.length; index++) writeValue(list[index]!, 0, writer);
  write.join(writer, start);
}

/** A negative `int32` takes ten bytes, as if it had 64 bits. */
function putNegative(view: DataView, pos: number, value: number): number {
  const spread = value & 0x7f | value << 1 & 0x7f00 | value << 2 & 0x7f0000 | value << 3 & 0x7f000000;
  view.setInt32(pos, spread | 0x80808080, true);
  view.setInt32(pos + 4, value >> 28, true);
  view.setInt16(pos + 8, 0x01ff, true);
  return pos + 10;
}

// Each common type has its own loop, which reserves room only once. The loops are deliberately not shared: each stays
// monomorphic, so that the engine optimizes it for one type of value and array.

export function int32(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 10);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    if (typeof value === "number" && (value & 127) === value) {
      buf[pos++] = value;
      continue;
    }
    write.checkInt32(value);
    pos = value < 0 ? putNegative(writer.view, pos, value) : write.putVarint(buf, pos, value);
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function uint32(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 5);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    if (typeof value === "number" && (value & 127) === value) {
      buf[pos++] = value;
      continue;
    }
    write.checkUint32(value);
    pos = write.putVarint(buf, pos, value | 0);
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function sint32(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 5);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    write.checkInt32(value);
    pos = write.putVarint(buf, pos, value << 1 ^ value >> 31);
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function int64(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 10);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    const high = write.signedHigh(value);
    pos = write.putVarint64(buf, pos, value | 0, high);
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function sint64(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length * 10);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    const high = write.signedHigh(value);
    const sign = high >> 31;
    pos = write.putVarint64(buf, pos, value << 1 ^ sign, (high << 1 | value >>> 31) ^ sign);
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function bool(list: write.List<boolean>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length, list.length);
  const { buf, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    write.checkBool(value);
    buf[pos++] = value ? 1 : 0;
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function fixed32(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length * 4, list.length * 4);
  const { view, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    write.checkUint32(value);
    view.setUint32(pos, value, true);
    pos += 4;
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function float(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length * 4, list.length * 4);
  const { view, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    write.checkFloat(value);
    view.setFloat32(pos, value, true);
    pos += 4;
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}

export function double(list: write.List<number>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  const lengthPos = write.beginSized(writer, tag, list.length * 8, list.length * 8);
  const { view, pos: start } = writer;
  let pos = start;
  for (let index = 0, { length } = list; index < length; index++) {
    const value = list[index]!;
    write.checkDouble(value);
    view.setFloat64(pos, value, true);
    pos += 8;
  }
  writer.pos = pos;
  write.putLength(writer, lengthPos, start);
}
