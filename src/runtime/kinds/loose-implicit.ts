// The functions of implicit.ts, under `looseValues`.
import type { Output } from "../core/codec.js";
import { hasBytes, hasText, nonZero, nonZeroFloat } from "../core/values.js";
import * as write from "./loose-write.js";

/** Whether a bool must be written. Only `false` itself is left out, and not a value that stands for it. */
export function notFalse(value: boolean | null | undefined): value is boolean {
  return value !== false && value != null;
}

export function notEmpty<T extends Uint8Array>(value: T | null | undefined): value is T {
  return hasBytes(value) && value as unknown !== "";
}

export function string(value: string | null | undefined, tag: number, writer: Output): void {
  if (hasText(value)) write.string(value, tag, writer);
}

export function bytes(value: Uint8Array | null | undefined, tag: number, writer: Output): void {
  if (notEmpty(value)) write.bytes(value, tag, writer);
}

export function bool(value: boolean | null | undefined, tag: number, writer: Output): void {
  if (notFalse(value)) write.bool(value, tag, writer);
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
