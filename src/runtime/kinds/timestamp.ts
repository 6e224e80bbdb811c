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
const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d{1,9}))?(?:Z|([+-])(\d\d):(\d\d))$/;
/**
 * What lenient mode accepts: RFC 3339, and other forms that name one instant. Those are a date alone (in UTC), a space
 * for the "T", lower case, no seconds, and a short offset.
 */
const ISO_8601 =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?))?$/i;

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

// The calendar arithmetic starts each year in March, so that the leap day is the last day of its year.

function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

function formatDay(days: number): string {
  let year = Math.floor((days + 719468) / 365.2425) + 1;
  while (daysSinceEpoch(year, 3, 1) > days) year--;
  const month = (Math.floor((5 * (days - daysSinceEpoch(year, 3, 1)) + 2) / 153) + 2) % 12 + 1;
  if (month <= 2) year++;
  return `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(days - daysSinceEpoch(year, month, 0))}`;
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

function formatText({ seconds, nanos }: Time, minDigits: number): string {
  const days = Math.floor(seconds / DAY);
  const rest = seconds - days * DAY;
  const clock = `${twoDigits(Math.floor(rest / 3600))}:${twoDigits(Math.floor(rest / 60) % 60)}:${
    twoDigits(rest % 60)
  }`;
  return `${formatDay(days)}T${clock}${formatFraction(nanos, minDigits)}Z`;
}

function parseText(text: string, strict: boolean): Time {
  const match = (strict ? RFC_3339 : ISO_8601).exec(text);
  if (match === null) throw mismatch(EXPECTED, text);
  const part = (index: number): number => Number(match[index] ?? 0);
  const year = part(1), month = part(2), day = part(3), hour = part(4), minute = part(5), second = part(6);
  const days = daysSinceEpoch(year, month, day);
  const offset = (match[8] === "-" ? -60 : 60) * (part(9) * 60 + part(10));
  const time = { seconds: days * DAY + hour * 3600 + minute * 60 + second - offset, nanos: parseFraction(match[7]) };
  const isDay = month >= 1 && month <= 12 && day >= 1 &&
    (month === 12 ? day <= 31 : days < daysSinceEpoch(year, month + 1, 1));
  const isClock = hour < 24 && minute < 60 && second < 60 && part(9) < 24 && part(10) < 60;
  if (!isDay || !isClock || !isValid(time)) throw mismatch(EXPECTED, text);
  return time;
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
  return formatText(checked(timeOfDate(value), value), 3);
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
