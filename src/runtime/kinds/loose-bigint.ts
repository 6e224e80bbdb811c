// Makes bigints under `looseValues`.
import type { Context } from "../core/codec.js";
import * as bigint from "./bigint.js";
import { anyDigits, checkedDigits } from "./coerce.js";

export function from(value: unknown): bigint {
  return typeof value === "bigint" ? value : BigInt(anyDigits(value));
}

function parseLoosely(json: unknown, expected: string): bigint {
  return typeof json === "bigint" ? json : BigInt(checkedDigits(json, expected));
}

export function parseInt64(json: unknown, context: Context): bigint {
  return context.strict ? bigint.parseInt64(json, context) : parseLoosely(json, "an int64");
}

export function parseUint64(json: unknown, context: Context): bigint {
  return context.strict ? bigint.parseUint64(json, context) : parseLoosely(json, "a uint64");
}
