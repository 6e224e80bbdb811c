// Parses lists of the common scalars. JSON in the canonical form needs only a check and a copy. Each type has a loop of
// its own, so that it is compiled for one kind of array.
import type { Context } from "../core/codec.js";
import * as parse from "./parse.js";
import { isFloat, isInt32, isUint32 } from "../binary/write.js";

export function string(json: any, context: Context): string[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) plain = typeof json[index] === "string";
  return plain ? json.slice() : parse.list(json, parse.string, context);
}

export function bool(json: any, context: Context): boolean[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) plain = typeof json[index] === "boolean";
  return plain ? json.slice() : parse.list(json, parse.bool, context);
}

export function int32(json: any, context: Context): number[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) {
    plain = isInt32(json[index]) && !Object.is(json[index], -0);
  }
  return plain ? json.slice() : parse.list(json, parse.int32, context);
}

export function uint32(json: any, context: Context): number[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) {
    plain = isUint32(json[index]) && !Object.is(json[index], -0);
  }
  return plain ? json.slice() : parse.list(json, parse.uint32, context);
}

export function float(json: any, context: Context): number[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) plain = isFloat(json[index]);
  return plain ? json.slice() : parse.list(json, parse.float, context);
}

export function double(json: any, context: Context): number[] {
  let plain = Array.isArray(json);
  for (let index = 0; plain && index < json.length; index++) plain = typeof json[index] === "number";
  return plain ? json.slice() : parse.list(json, parse.double, context);
}
