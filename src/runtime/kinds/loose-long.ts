// Longs under `looseValues`. One that is made from text or a number is signed, unless it is too large for that.
import Long from "long";
import type { Context, Output } from "../core/codec.js";
import { checkedDigits, keptDigits } from "./coerce.js";
import * as long from "./long.js";
import * as looseWrite from "./loose-write.js";

export function from(value: unknown): Long {
  return convert(value, "a 64-bit integer");
}

function convert(value: unknown, expected: string): Long {
  if (long.hasHalves(value)) return long.toInt64(value);
  const digits = checkedDigits(value, expected);
  const signed = Long.fromString(digits, false);
  return signed.isNegative() && digits[0] !== "-" ? signed.toUnsigned() : signed;
}

export function format(value: unknown): string {
  return keptDigits(value === "" ? 0 : value);
}

export function parseInt64(json: unknown, context: Context): Long {
  return context.strict ? long.parseInt64(json, context) : convert(json, "an int64");
}

export function parseUint64(json: unknown, context: Context): Long {
  return context.strict ? long.parseUint64(json, context) : convert(json, "a uint64");
}

export function int64(value: Long, tag: number, writer: Output): void {
  if (typeof value === "object") long.writeInt64(value, tag, writer);
  else looseWrite.int64(value, tag, writer);
}

export function uint64(value: Long, tag: number, writer: Output): void {
  if (typeof value === "object") long.writeUint64(value, tag, writer);
  else looseWrite.uint64(value, tag, writer);
}

export function sint64(value: Long, tag: number, writer: Output): void {
  if (typeof value === "object") long.writeSint64(value, tag, writer);
  else looseWrite.sint64(value, tag, writer);
}

export function fixed64(value: Long, tag: number, writer: Output): void {
  if (typeof value === "object") long.writeFixed64(value, tag, writer);
  else looseWrite.fixed64(value, tag, writer);
}

export function sfixed64(value: Long, tag: number, writer: Output): void {
  if (typeof value === "object") long.writeSfixed64(value, tag, writer);
  else looseWrite.sfixed64(value, tag, writer);
}
