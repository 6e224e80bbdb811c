// Makes bigints under `looseValues`.
import type { Context } from "../core/codec.js";
import * as bigint from "./bigint.js";
import { anyDigits } from "./coerce.js";

export function from(value: unknown): bigint {
  return typeof value === "bigint" ? value : BigInt(anyDigits(value));
}

export function parseInt64(json: unknown, context: Context): bigint {
  return context.strict ? bigint.parseInt64(json, context) : from(json);
}

export function parseUint64(json: unknown, context: Context): bigint {
  return context.strict ? bigint.parseUint64(json, context) : from(json);
}
