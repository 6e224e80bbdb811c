// Parses scalars under `looseValues`. A number is not checked against its field's range, which is left to `encode`.
// Strict parsing, as by `fromJSONString`, is unchanged.
import type { Context, Parser } from "../core/codec.js";
import * as parse from "../json/parse.js";
import * as coerce from "./coerce.js";
import * as decimal from "./decimal.js";

function number(json: unknown, context: Context, parseStrictly: Parser<number>): number {
  const value = context.strict ? undefined : coerce.exactNumber(json);
  return typeof value === "number" ? value : parseStrictly(json, context);
}

export function int32(json: unknown, context: Context): number {
  return number(json, context, parse.int32);
}

export function uint32(json: unknown, context: Context): number {
  return number(json, context, parse.uint32);
}

export function int64(json: unknown, context: Context): number {
  return number(json, context, parse.int64);
}

export function uint64(json: unknown, context: Context): number {
  return number(json, context, parse.uint64);
}

export function float(json: unknown, context: Context): number {
  return number(json, context, parse.float);
}

export function double(json: unknown, context: Context): number {
  return number(json, context, parse.double);
}

export function bool(json: unknown, context: Context): boolean {
  return parse.bool(context.strict ? json : coerce.bool(json), context);
}

export function string(json: unknown, context: Context): string {
  return typeof json === "string" ? json : parse.string(context.strict ? json : coerce.string(json), context);
}

export function int64Digits(json: unknown, context: Context): string {
  return context.strict ? decimal.parseInt64(json, context) : coerce.keptDigits(json, "an int64");
}

export function uint64Digits(json: unknown, context: Context): string {
  return context.strict ? decimal.parseUint64(json, context) : coerce.keptDigits(json, "a uint64");
}
