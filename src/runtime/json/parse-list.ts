// Parses lists of the common scalar types. If every item is in its canonical form, the array is only copied. Each type
// has its own loop, so that the loop stays monomorphic.
import { isFloat, isInt32, isUint32 } from "../binary/write.js";
import type { Context } from "../core/codec.js";
import * as parse from "./parse.js";

export function string(json: any, context: Context): string[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) isCanonical = typeof json[index] === "string";
  return isCanonical ? json.slice() : parse.list(json, parse.string, context);
}

export function bool(json: any, context: Context): boolean[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) isCanonical = typeof json[index] === "boolean";
  return isCanonical ? json.slice() : parse.list(json, parse.bool, context);
}

export function int32(json: any, context: Context): number[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) {
    isCanonical = isInt32(json[index]) && !Object.is(json[index], -0);
  }
  return isCanonical ? json.slice() : parse.list(json, parse.int32, context);
}

export function uint32(json: any, context: Context): number[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) {
    isCanonical = isUint32(json[index]) && !Object.is(json[index], -0);
  }
  return isCanonical ? json.slice() : parse.list(json, parse.uint32, context);
}

export function float(json: any, context: Context): number[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) isCanonical = isFloat(json[index]);
  return isCanonical ? json.slice() : parse.list(json, parse.float, context);
}

export function double(json: any, context: Context): number[] {
  let isCanonical = Array.isArray(json);
  for (let index = 0; isCanonical && index < json.length; index++) isCanonical = typeof json[index] === "number";
  return isCanonical ? json.slice() : parse.list(json, parse.double, context);
}
