// google.protobuf.Timestamp as a Temporal.Instant. The host or a polyfill provides the global `Temporal`.
import type { Context, Input, Output } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { readTime, type Time, writeTime } from "./time.js";
import { fieldsFromJSON, fieldsToJSON } from "./timestamp.js";

function instantOf({ seconds, nanos }: Time): Temporal.Instant {
  return Temporal.Instant.fromEpochMilliseconds(seconds * 1000).add({ nanoseconds: nanos });
}

function isInstant(value: any): value is Temporal.Instant {
  return value?.[Symbol.toStringTag] === "Temporal.Instant";
}

function timeOfInstant(value: Temporal.Instant): Time {
  if (!isInstant(value)) throw mismatch("a Temporal.Instant", value);
  const seconds = Math.floor(value.epochMilliseconds / 1000);
  return { seconds, nanos: Number(value.epochNanoseconds - BigInt(seconds) * BigInt(1e9)) };
}

export function readInstant(reader: Input, into?: Temporal.Instant): Temporal.Instant {
  return instantOf(readTime(reader, into && timeOfInstant(into)));
}

export function writeInstant(value: Temporal.Instant, writer: Output): void {
  writeTime(timeOfInstant(value), writer);
}

export function parseInstant(json: unknown, context: Context): Temporal.Instant {
  return isInstant(json) ? json : instantOf(fieldsFromJSON(json, context));
}

export function formatInstant(value: Temporal.Instant): string {
  return fieldsToJSON(timeOfInstant(value));
}
