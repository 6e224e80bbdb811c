// Writes fields with implicit presence, which are omitted when they hold their zero value. These functions keep that
// test out of generated code for the common types, and are small enough that engines always inline them.
import type { Output } from "../core/codec.js";
import { hasBytes, hasText, isOn, nonZero, nonZeroFloat } from "../core/values.js";
import * as write from "./write.js";

export function string(value: string | null | undefined, tag: number, writer: Output): void {
  if (hasText(value)) write.string(value, tag, writer);
}

export function bytes(value: Uint8Array | null | undefined, tag: number, writer: Output): void {
  if (hasBytes(value)) write.bytes(value, tag, writer);
}

export function bool(value: boolean | null | undefined, tag: number, writer: Output): void {
  if (isOn(value)) write.bool(value, tag, writer);
}

export function int32(value: number | null | undefined, tag: number, writer: Output): void {
  if (nonZero(value)) write.int32(value, tag, writer);
}

export function int64(value: number | null | undefined, tag: number, writer: Output): void {
  if (nonZero(value)) write.int64(value, tag, writer);
}

export function float(value: number | null | undefined, tag: number, writer: Output): void {
  if (nonZeroFloat(value)) write.float(value, tag, writer);
}

export function double(value: number | null | undefined, tag: number, writer: Output): void {
  if (nonZeroFloat(value)) write.double(value, tag, writer);
}
