// What a value of another form means in a Timestamp field, under `looseValues`. As in coerce.ts, any other value is
// returned unchanged, for the strict function to refuse.
import type { Context } from "../core/codec.js";
import { LENIENT } from "../json/parse.js";
import * as timestamp from "./timestamp.js";

const WITH_ZONE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)$/;

/**
 * Turns text that only `Date.parse` can read into a Date, such as a time without a zone, which is local. That function
 * would also guess a year where there is none, and move February 30 into March, so such text stays as it is.
 */
export function reviveDate(json: unknown, context: Context): unknown {
  if (context.strict || typeof json !== "string" || WITH_ZONE.test(json) || !/\b\d{4}\b/.test(json)) return json;
  try {
    timestamp.fieldsFromJSON(json, context);
    return json;
  } catch {
    const day = /^\d{4}-\d\d-\d\d/.exec(json)?.[0];
    if (day !== undefined) timestamp.fieldsFromJSON(day, context);
    return Number.isNaN(Date.parse(json)) ? json : new Date(json);
  }
}

/** Where a Timestamp is held as a string, a Date or a count of milliseconds may stand for it. */
export function timeOf(value: unknown): unknown {
  return Number.isInteger(value) ? new Date(value as number) : reviveDate(value, LENIENT);
}
