// Writes packed lists.
import type { Output, WriteField } from "./codec.js";
import * as write from "./write.js";

export function values<T>(writer: Output, tag: number, list: readonly T[], writeValue: WriteField<T>): void {
  const start = write.fork(writer, tag);
  for (let index = 0; index < list.length; index++) writeValue(writer, 0, list[index]!);
  write.join(writer, start);
}

// The common types have loops of their own, so that each is compiled for one kind of value and array.

export function int32(writer: Output, tag: number, list: readonly number[]): void {
  const start = write.fork(writer, tag);
  for (let index = 0; index < list.length; index++) write.int32(writer, 0, list[index]!);
  write.join(writer, start);
}

export function float(writer: Output, tag: number, list: readonly number[]): void {
  write.uint32(writer, tag, list.length * 4);
  for (let index = 0; index < list.length; index++) write.float(writer, 0, list[index]!);
}

export function double(writer: Output, tag: number, list: readonly number[]): void {
  write.uint32(writer, tag, list.length * 8);
  for (let index = 0; index < list.length; index++) write.double(writer, 0, list[index]!);
}
