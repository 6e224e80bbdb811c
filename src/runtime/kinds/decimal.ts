// 64-bit integers as decimal strings. Nothing here needs BigInt.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output } from "../core/codec.js";
import * as parse from "../json/parse.js";

const TWO_TO_32 = 0x100000000;

function unsignedText(low: number, high: number): string {
  low >>>= 0;
  high >>>= 0;
  // Below 2^53, a number holds the value exactly.
  if (high < 0x200000) return String(high * TWO_TO_32 + low);
  // Long division by a million, which keeps every intermediate value below 2^53.
  const rest = high % 1e6 * TWO_TO_32 + low;
  const millions = Math.floor(high / 1e6) * TWO_TO_32 + Math.floor(rest / 1e6);
  return String(millions) + String(rest % 1e6).padStart(6, "0");
}

function signedText(low: number, high: number): string {
  return high < 0 ? `-${unsignedText(-low, low === 0 ? -high : ~high)}` : unsignedText(low, high);
}

type WriteHalves = (low: number, high: number, tag: number, writer: Output) => void;

function writeDigits(digits: string, writeHalves: WriteHalves, tag: number, writer: Output): void {
  const negative = digits.startsWith("-");
  let low = 0;
  let high = 0;
  for (let index = negative ? 1 : 0; index < digits.length; index++) {
    const sum = low * 10 + digits.charCodeAt(index) - 48;
    low = sum >>> 0;
    high = high * 10 + Math.floor(sum / TWO_TO_32);
  }
  if (negative) writeHalves(-low | 0, low === 0 ? -high | 0 : ~high, tag, writer);
  else writeHalves(low | 0, high | 0, tag, writer);
}

export function readInt64(reader: Input): string {
  return signedText(read.varint64(reader), reader.high);
}

export function readUint64(reader: Input): string {
  return unsignedText(read.varint64(reader), reader.high);
}

export function readSint64(reader: Input): string {
  return signedText(read.zigzag64(reader), reader.high);
}

export function readFixed64(reader: Input): string {
  return unsignedText(read.bits64(reader), reader.high);
}

export function readSfixed64(reader: Input): string {
  return signedText(read.bits64(reader), reader.high);
}

export function writeInt64(value: string, tag: number, writer: Output): void {
  writeDigits(formatInt64(value), write.varint64, tag, writer);
}

export function writeUint64(value: string, tag: number, writer: Output): void {
  writeDigits(formatUint64(value), write.varint64, tag, writer);
}

export function writeSint64(value: string, tag: number, writer: Output): void {
  writeDigits(formatInt64(value), write.zigzag64, tag, writer);
}

export function writeFixed64(value: string, tag: number, writer: Output): void {
  writeDigits(formatUint64(value), write.bits64, tag, writer);
}

export function writeSfixed64(value: string, tag: number, writer: Output): void {
  writeDigits(formatInt64(value), write.bits64, tag, writer);
}

export function parseInt64(json: unknown, context: Context): string {
  return parse.digits64(json, context, true);
}

export function parseUint64(json: unknown, context: Context): string {
  return parse.digits64(json, context, false);
}

/** Checks that a value in any notation is an int64, and returns it as plain decimal digits. */
export function formatInt64(value: unknown): string {
  return parseInt64(value, parse.LENIENT);
}

export function formatUint64(value: unknown): string {
  return parseUint64(value, parse.LENIENT);
}
