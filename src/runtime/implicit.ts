// Writes fields without presence, which are left out at their zero. This keeps that test out of generated code for the
// common types. The functions are small enough that engines always inline them.
import type { Output } from "./codec.js";
import { nonZero, nonZeroFloat } from "./values.js";
import * as write from "./write.js";

export function string(writer: Output, tag: number, value: string | null | undefined): void {
  if (value) write.string(writer, tag, value);
}

export function bool(writer: Output, tag: number, value: boolean | null | undefined): void {
  if (value) write.bool(writer, tag, value);
}

export function int32(writer: Output, tag: number, value: number | null | undefined): void {
  if (nonZero(value)) write.int32(writer, tag, value);
}

export function int64(writer: Output, tag: number, value: number | null | undefined): void {
  if (nonZero(value)) write.int64(writer, tag, value);
}

export function float(writer: Output, tag: number, value: number | null | undefined): void {
  if (nonZeroFloat(value)) write.float(writer, tag, value);
}

export function double(writer: Output, tag: number, value: number | null | undefined): void {
  if (nonZeroFloat(value)) write.double(writer, tag, value);
}
