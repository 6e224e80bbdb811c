// google.protobuf.Duration as a Temporal.Duration. The host or a polyfill provides the global `Temporal`.
import type { Context, Input, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { fieldsFromJSON, fieldsToJSON } from "./duration.js";
import { checkedDuration } from "./duration-range.js";
import { readTime, type Time, writeTime } from "./time.js";

/** Hours are the largest unit, since the length of a day depends on the time zone. */
function durationOf({ seconds, nanos }: Time): Temporal.Duration {
  return Temporal.Duration.from({ seconds, nanoseconds: nanos }).round({ largestUnit: "hours" });
}

function isDuration(value: any): value is Temporal.Duration {
  return value?.[Symbol.toStringTag] === "Temporal.Duration";
}

/** A day counts as 24 hours, as it does in Temporal's own arithmetic without a starting point. */
function timeOfDuration(value: Temporal.Duration): Time {
  if (!isDuration(value)) throw mismatch("a Temporal.Duration", value);
  if (value.years !== 0 || value.months !== 0 || value.weeks !== 0) {
    throw new Error(`${value.toString()} has years, months or weeks, whose length depends on a calendar`);
  }
  const { seconds, milliseconds, microseconds, nanoseconds } = value.round({ largestUnit: "seconds" });
  return checkedDuration({ seconds, nanos: milliseconds * 1e6 + microseconds * 1e3 + nanoseconds });
}

export function readDuration(reader: Input, into?: Temporal.Duration): Temporal.Duration {
  return durationOf(checkedDuration(readTime(reader, into && timeOfDuration(into))));
}

export function writeDuration(value: Temporal.Duration, writer: Output): void {
  writeTime(timeOfDuration(value), writer);
}

export function parseDuration(json: unknown, context: Context): Temporal.Duration {
  return isDuration(json) ? json : durationOf(fieldsFromJSON(json, context));
}

export function formatDuration(value: Temporal.Duration): string {
  return fieldsToJSON(timeOfDuration(value));
}
