// google.protobuf.Duration as a number of milliseconds, which may have a fraction.
import type { Context, Input, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { fieldsFromJSON, fieldsToJSON } from "./duration.js";
import { checkedDuration } from "./duration-range.js";
import { readTime, type Time, writeTime } from "./time.js";

function millisOf({ seconds, nanos }: Time): number {
  return seconds * 1000 + nanos / 1e6;
}

function timeOfMillis(millis: number): Time {
  if (!Number.isFinite(millis)) throw mismatch("a number of milliseconds", millis);
  // The remainder is exact, where `millis / 1000` would be rounded.
  const rest = millis % 1000;
  return checkedDuration({
    seconds: (millis - rest) / 1000,
    nanos: Math.sign(rest) * Math.round(Math.abs(rest) * 1e6),
  });
}

export function readMillis(reader: Input, into?: number): number {
  return millisOf(checkedDuration(readTime(reader, into === undefined ? undefined : timeOfMillis(into))));
}

export function writeMillis(value: number, writer: Output): void {
  writeTime(timeOfMillis(value), writer);
}

/** In lenient mode, a number of milliseconds is accepted too, as a Date is for a Timestamp. */
export function parseMillis(json: unknown, context: Context): number {
  return millisOf(typeof json === "number" && !context.strict ? timeOfMillis(json) : fieldsFromJSON(json, context));
}

export function formatMillis(value: number): string {
  return fieldsToJSON(timeOfMillis(value));
}
