// google.protobuf.Timestamp: its JSON form, and its forms as a Date and as a string.
import type { Context, Input, Output } from "../core/codec.js";
import { errorAbout, mismatch } from "../core/errors.js";
import { isDate } from "../core/values.js";
import {
  formatFraction,
  parseFields,
  parseFraction,
  readTime,
  type Time,
  type TimeMessage,
  timeOf,
  writeTime,
} from "./time.js";

const MIN_SECONDS = -62135596800;
const MAX_SECONDS = 253402300799;
const DAY = 86400;
const EXPECTED = 'a Timestamp in the years 1 to 9999, such as "2030-01-02T03:04:05Z"';
/**
 * What lenient mode accepts: RFC 3339, and other forms that name one instant. Those are a date alone (in UTC), a space
 * for the "T", lower case, no seconds, and a short offset.
 */
const ISO_8601 =
  /^(\d{4})-(0[1-9]|1[0-2])-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?$/i;
/** Picks RFC 3339 from the text that matches `ISO_8601`. */
const RFC_3339 = /T.....:.*(?:Z|[+-]..:..)$/;

function isValid({ seconds, nanos }: Time): boolean {
  return Number.isInteger(seconds) && seconds >= MIN_SECONDS && seconds <= MAX_SECONDS &&
    Number.isInteger(nanos) && nanos >= 0 && nanos < 1e9;
}

function checked(time: Time, subject: object): Time {
  if (isValid(time)) return time;
  throw errorAbout(
    subject,
    `${time.seconds} seconds and ${time.nanos} nanos are not a Timestamp in the years 1 to 9999`,
  );
}

/** Moves nanos outside 0 to 999,999,999 into the seconds. Some writers use negative nanos for dates before 1970. */
export function normalized({ seconds, nanos }: Time): Time {
  const carry = Math.floor(nanos / 1e9);
  return { seconds: seconds + carry, nanos: nanos - carry * 1e9 };
}

/** `Date.UTC` takes a year below 100 for one in the 1900s, so this counts from 400 years later: one calendar cycle. */
function daysSinceEpoch(year: number, month: number, day: number): number {
  return Date.UTC(year + 400, month - 1, day) / (1000 * DAY) - 146097;
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** Formats all but the fraction and the zone. It is several times as fast as `toISOString`. */
function formatSeconds(date: Date): string {
  const day = `${`${date.getUTCFullYear()}`.padStart(4, "0")}-${twoDigits(date.getUTCMonth() + 1)}-${
    twoDigits(date.getUTCDate())
  }`;
  return `${day}T${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}:${
    twoDigits(date.getUTCSeconds())
  }`;
}

function formatText({ seconds, nanos }: Time, minDigits: number): string {
  return `${formatSeconds(new Date(seconds * 1000))}${formatFraction(nanos, minDigits)}Z`;
}

function parseText(text: string, strict: boolean): Time {
  const match = ISO_8601.exec(text);
  if (match !== null && (!strict || RFC_3339.test(text))) {
    const part = (index: number): number => +(match[index] ?? 0);
    const days = daysSinceEpoch(part(1), part(2), part(3));
    const offset = (match[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
    const time = {
      seconds: days * DAY + (part(4) * 60 + part(5) - offset) * 60 + part(6),
      nanos: parseFraction(match[7]),
    };
    if (part(3) > 0 && days < daysSinceEpoch(part(1), part(2) + 1, 1) && isValid(time)) return time;
  }
  throw mismatch(EXPECTED, text);
}

function timeOfDate(date: Date): Time {
  if (!isDate(date)) throw mismatch("a Date", date);
  const millis = date.getTime();
  if (Number.isNaN(millis)) throw new Error("the Date is invalid");
  const seconds = Math.floor(millis / 1000);
  return { seconds, nanos: (millis - seconds * 1000) * 1e6 };
}

function dateOf({ seconds, nanos }: Time): Date {
  const millis = seconds * 1000 + Math.floor(nanos / 1e6);
  if (Math.abs(millis) > 8.64e15) throw new Error(`a Date cannot hold a Timestamp of ${seconds} seconds`);
  return new Date(millis);
}

/**
 * Parses an RFC 3339 string or a Date into seconds and nanos. In lenient mode, `{ seconds, nanos }` is accepted too.
 */
export function fieldsFromJSON(json: unknown, context: Context): Time {
  if (typeof json === "string") return parseText(json, context.strict);
  return checked(isDate(json) ? timeOfDate(json) : parseFields(json, context, EXPECTED), json as object);
}

/** Formats a Timestamp as RFC 3339 in UTC, with 0, 3, 6 or 9 fractional digits. */
export function fieldsToJSON(message: TimeMessage): string {
  return formatText(checked(timeOf(message), message), 0);
}

/**
 * For code whose JSON form of a Timestamp is `{ seconds, nanos }`. A string or a Date is converted to that form.
 * Anything else is returned unchanged for the generated parser to read, even in strict mode.
 */
export function rawFieldsFromJSON(json: unknown, context: Context): any {
  return typeof json === "string" || isDate(json) ? fieldsFromJSON(json, context) : json;
}

export function readDate(reader: Input, into?: Date): Date {
  return dateOf(readTime(reader, into && timeOfDate(into)));
}

export function writeDate(value: Date, writer: Output): void {
  writeTime(timeOfDate(value), writer);
}

export function parseDate(json: unknown, context: Context): Date {
  return dateOf(fieldsFromJSON(json, context));
}

export function formatDate(value: Date): string {
  const { nanos } = checked(timeOfDate(value), value);
  return `${formatSeconds(value)}.${`${nanos / 1e6}`.padStart(3, "0")}Z`;
}

function timeOfString(value: string): Time {
  if (typeof value !== "string") throw mismatch(EXPECTED, value);
  return parseText(value, false);
}

function readText(reader: Input, into: string | undefined, minDigits: number): string {
  const time = normalized(readTime(reader, into === undefined ? undefined : timeOfString(into)));
  return formatText(checked(time, time), minDigits);
}

/** Reads a Timestamp as an RFC 3339 string with at least 3 fractional digits. */
export function readString(reader: Input, into?: string): string {
  return readText(reader, into, 3);
}

/** Reads a Timestamp as an RFC 3339 string with 9 fractional digits. */
export function readNanoString(reader: Input, into?: string): string {
  return readText(reader, into, 9);
}

export function writeString(value: string, writer: Output): void {
  writeTime(timeOfString(value), writer);
}

/** Parses a Timestamp into a string. Valid RFC 3339 is kept as it was written, and other forms are normalized. */
export function parseString(json: unknown, context: Context): string {
  const time = fieldsFromJSON(json, context);
  return typeof json === "string" && RFC_3339.test(json) ? json : formatText(time, 3);
}

/** Returns the JSON of a Timestamp that is held as a string, converted to UTC if it has an offset. */
export function formatString(value: string): string {
  const time = timeOfString(value);
  return value.endsWith("Z") && RFC_3339.test(value) ? value : formatText(time, 3);
}
