// What Timestamp and Duration share: a count of seconds and of nanoseconds.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output } from "../core/codec.js";
import { errorAbout, mismatch } from "../core/errors.js";
import { checkMessage, isPlain } from "../core/values.js";
import * as parse from "../json/parse.js";

export interface Time {
  seconds: number;
  nanos: number;
}

/** A Timestamp or Duration message, whatever type its 64-bit field has. */
export interface TimeMessage {
  readonly seconds?: number | { toString(): string } | null | undefined;
  readonly nanos?: number | null | undefined;
}

/** Converts a message's fields to numbers. Unset fields are 0. */
export function timeOf(message: TimeMessage): Time {
  checkMessage(message);
  const seconds = message.seconds ?? 0;
  return {
    seconds: typeof seconds === "number" ? seconds : parseSeconds(seconds, parse.LENIENT),
    nanos: checkedNumber(message.nanos ?? 0),
  };
}

function checkedNumber(value: number): number {
  write.checkDouble(value);
  return value;
}

// An `int64` field would advise `forceLong` for a value beyond 2^53, but no option makes so many seconds valid.

function tooManySeconds(subject: unknown, shown: string): Error {
  return errorAbout(subject, `${shown} seconds are out of range: a Timestamp or a Duration spans at most 10,000 years`);
}

function parseSeconds(json: unknown, context: Context): number {
  const digits = parse.integerText(json, context);
  if (digits === undefined) throw parse.unexpected("an integer", json);
  if (!Number.isSafeInteger(Number(digits))) throw tooManySeconds(json, digits);
  return Number(digits);
}

function readSeconds(reader: Input): number {
  const low = read.varint64(reader);
  if (reader.high === low >> 31) return low;
  const seconds = reader.high * 0x100000000 + (low >>> 0);
  if (!Number.isSafeInteger(seconds)) throw tooManySeconds(seconds, `about ${seconds}`);
  return seconds;
}

export function readTime(reader: Input, time: Time = { seconds: 0, nanos: 0 }): Time {
  while (read.next(reader)) {
    if (reader.tag === 8) time.seconds = readSeconds(reader);
    else if (reader.tag === 16) time.nanos = read.int32(reader);
    else read.skip(reader);
  }
  return time;
}

export function writeTime({ seconds, nanos }: Time, writer: Output): void {
  if (seconds !== 0) write.int64(seconds, 8, writer);
  if (nanos !== 0) write.int32(nanos, 16, writer);
}

/** Parses the non-canonical form `{ seconds, nanos }`, which only lenient mode accepts. */
export function parseFields(json: any, context: Context, expected: string): Time {
  if (context.strict || !isPlain(json)) throw parse.unexpected(expected, json);
  const keys = Object.keys(json);
  if (keys.length > 0 && !keys.some((key) => /^(?:seconds|nanos|\$type|_unknownFields)$/.test(key))) {
    throw mismatch(expected, json);
  }
  return { seconds: parseSeconds(json.seconds ?? 0, context), nanos: parse.int32(json.nanos ?? 0, context) };
}

/** Converts up to nine fractional digits of a second to nanoseconds. */
export function parseFraction(digits: string = ""): number {
  return Number(digits.padEnd(9, "0"));
}

/**
 * Formats nanoseconds as a decimal point and 3, 6 or 9 digits: the fewest that are exact, but at least `minDigits`.
 * Returns "" if both arguments are 0.
 */
export function formatFraction(nanos: number, minDigits: number): string {
  const digits = Math.max(minDigits, nanos === 0 ? 0 : nanos % 1e6 === 0 ? 3 : nanos % 1e3 === 0 ? 6 : 9);
  return digits === 0 ? "" : `.${String(1e9 + nanos).slice(1, digits + 1)}`;
}
