// The JSON form of google.protobuf.Duration, such as "1.500s".
import type { Context } from "../core/codec.js";
import { errorAbout, mismatch } from "../core/errors.js";
import { formatFraction, parseFields, parseFraction, type Time, type TimeMessage, timeOf } from "./time.js";

export const MAX_SECONDS: number = 315576000000;
const EXPECTED = 'a Duration of at most 10,000 years, such as "1.5s"';

function isValid({ seconds, nanos }: Time): boolean {
  return Number.isInteger(seconds) && Math.abs(seconds) <= MAX_SECONDS &&
    Number.isInteger(nanos) && Math.abs(nanos) < 1e9 && seconds * nanos >= 0;
}

function parseText(text: string): Time {
  const match = /^(-?)(\d+)(?:\.(\d{1,9}))?s$/.exec(text);
  if (match === null) throw mismatch(EXPECTED, text);
  const seconds = Number(match[2]);
  const nanos = parseFraction(match[3]);
  return match[1] === "-" ? { seconds: 0 - seconds, nanos: 0 - nanos } : { seconds, nanos };
}

/** Parses a string such as "1.5s" into seconds and nanos. In lenient mode, `{ seconds, nanos }` is accepted too. */
export function fieldsFromJSON(json: unknown, context: Context): Time {
  const time = typeof json === "string" ? parseText(json) : parseFields(json, context, EXPECTED);
  if (!isValid(time)) throw typeof json === "string" ? mismatch(EXPECTED, json) : invalid(json as object, time);
  return time;
}

/** Formats a Duration with 0, 3, 6 or 9 fractional digits. Throws if it is out of range, or its signs differ. */
export function fieldsToJSON(message: TimeMessage): string {
  const time = timeOf(message);
  if (!isValid(time)) throw invalid(message, time);
  const sign = time.seconds < 0 || time.nanos < 0 ? "-" : "";
  return `${sign}${Math.abs(time.seconds)}${formatFraction(Math.abs(time.nanos), 0)}s`;
}

function invalid(subject: object, { seconds, nanos }: Time): Error {
  const range = Math.abs(seconds) > MAX_SECONDS ? ", which spans at most 10,000 years" : "";
  return errorAbout(subject, `${seconds} seconds and ${nanos} nanos are not a valid Duration${range}`);
}
