// Writes scalars under `looseValues`. Each function coerces its value, and calls the strict one.
import * as pack from "../binary/pack.js";
import * as write from "../binary/write.js";
import type { Output, WriteField } from "../core/codec.js";
import * as coerce from "./coerce.js";
import * as decimal from "./decimal.js";

export function int32(value: number, tag: number, writer: Output): void {
  write.int32(coerce.number(value), tag, writer);
}

export function uint32(value: number, tag: number, writer: Output): void {
  write.uint32(coerce.number(value), tag, writer);
}

export function sint32(value: number, tag: number, writer: Output): void {
  write.sint32(coerce.number(value), tag, writer);
}

export function fixed32(value: number, tag: number, writer: Output): void {
  write.fixed32(coerce.number(value), tag, writer);
}

export function sfixed32(value: number, tag: number, writer: Output): void {
  write.sfixed32(coerce.number(value), tag, writer);
}

export function float(value: number, tag: number, writer: Output): void {
  write.float(coerce.number(value), tag, writer);
}

export function double(value: number, tag: number, writer: Output): void {
  write.double(coerce.number(value), tag, writer);
}

export function int64(value: number | string, tag: number, writer: Output): void {
  if (Number.isSafeInteger(value)) write.int64(value as number, tag, writer);
  else decimal.writeInt64(coerce.digits(value), tag, writer);
}

export function uint64(value: number | string, tag: number, writer: Output): void {
  if (Number.isSafeInteger(value)) write.uint64(value as number, tag, writer);
  else decimal.writeUint64(coerce.digits(value), tag, writer);
}

export function sint64(value: number | string, tag: number, writer: Output): void {
  if (Number.isSafeInteger(value)) write.sint64(value as number, tag, writer);
  else decimal.writeSint64(coerce.digits(value), tag, writer);
}

export function fixed64(value: number | string, tag: number, writer: Output): void {
  if (Number.isSafeInteger(value)) write.fixed64(value as number, tag, writer);
  else decimal.writeFixed64(coerce.digits(value), tag, writer);
}

export function sfixed64(value: number | string, tag: number, writer: Output): void {
  if (Number.isSafeInteger(value)) write.sfixed64(value as number, tag, writer);
  else decimal.writeSfixed64(coerce.digits(value), tag, writer);
}

export function bool(value: boolean, tag: number, writer: Output): void {
  write.bool(coerce.bool(value), tag, writer);
}

export function bytes(value: Uint8Array, tag: number, writer: Output): void {
  write.bytes(coerce.bytes(value), tag, writer);
}

export function string(value: string, tag: number, writer: Output): void {
  write.uncheckedString(coerce.string(value), tag, writer);
}

export function strings(list: write.List<string>, tag: number, writer: Output): void {
  if (!write.hasItems(list)) return;
  for (let index = 0; index < list.length; index++) string(list[index]!, tag, writer);
}

/**
 * Writes a packed list with the strict `loop`, or if that refuses an item, again with `writeValue`, which coerces each.
 * The loop comes first since looking at the items beforehand would take about as long as writing them.
 */
export function packed<T>(
  list: write.List<T>,
  loop: WriteField<write.List<T>>,
  writeValue: WriteField<T>,
  tag: number,
  writer: Output,
): void {
  const { pos } = writer;
  try {
    loop(list, tag, writer);
  } catch {
    writer.pos = pos;
    pack.values(list, writeValue, tag, writer);
  }
}
