// Parses the well-known messages whose JSON is an object of their fields, under `durationJson` and `wellKnownJson`.
// The form of the spec is read too, where the two cannot be confused.
import type { Context } from "../core/codec.js";
import { isRecord } from "../core/values.js";
import * as duration from "./duration.js";

/** Converts a Duration that is a string to its fields. Anything else is for the generated parser to read. */
export function durationFields(json: unknown, context: Context): any {
  return typeof json === "string" ? duration.fieldsFromJSON(json, context) : json;
}

/** Whether JSON is an object with no keys but these. */
export function hasOnly(json: unknown, ...keys: string[]): boolean {
  return isRecord(json) && Object.keys(json).every((key) => keys.includes(key));
}

/** Whether the JSON of a Struct is `{ fields }`, or else the Struct's content. */
export function isStructFields(json: any): boolean {
  return hasOnly(json, "fields") && (json.fields == null || isRecord(json.fields));
}
