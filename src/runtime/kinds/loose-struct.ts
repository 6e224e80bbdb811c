// Struct, Value and ListValue under `looseValues`. Their content may be what `JSON.stringify` turns into JSON whole,
// such as a Date, or `undefined` in an array. `toJSON` and `fromJSON` leave such content as it is.
import type { Context, Formatter, Output, Parser, WriteBody } from "../core/codec.js";
import { isDate, isRecord, setOwn } from "../core/values.js";
import { checkDepth } from "../json/format.js";
import { wellFormed } from "./coerce.js";
import * as struct from "./struct.js";

/** Copies a value with only what the strict functions take. `check` throws on a single value that they refuse. */
function plain(given: any, depth: number, check: (value: unknown) => unknown = struct.kindOf): any {
  const value = isDate(given) && !Number.isNaN(given.getTime()) ? given.toISOString() : struct.content(given);
  const kind = struct.kindOf(value ?? null);
  if (kind !== "list_value" && kind !== "struct_value") {
    check(value ?? null);
    return wellFormed(value ?? null);
  }
  checkDepth(depth);
  if (kind === "list_value") return Array.from(value, (item) => plain(item, depth + 1, check));
  const copy = {};
  for (const key of Object.keys(value)) {
    if (value[key] !== undefined) setOwn(copy, wellFormed(key), plain(value[key], depth + 1, check));
  }
  return copy;
}

function write(writeBody: WriteBody<any>, value: unknown, writer: Output): void {
  const { pos, depthLeft } = writer;
  try {
    writeBody(value, writer);
  } catch (error) {
    if (value == null) throw error;
    writer.pos = pos;
    writer.depthLeft = depthLeft;
    writeBody(plain(value, 0), writer);
  }
}

function format(formatter: Formatter<any>, value: unknown, depth: number): any {
  try {
    return formatter(value, depth);
  } catch (error) {
    if (value == null) throw error;
    formatter(plain(value, depth, (each) => struct.formatValue(each, 0)), depth);
    return value;
  }
}

function parse(parser: Parser<any>, fits: boolean, json: unknown, context: Context): any {
  if (context.strict || !fits) return parser(json, context);
  parser(plain(json, context.depth), context);
  return json;
}

export function writeStruct(value: { [key: string]: any }, writer: Output): void {
  write(struct.writeStruct, value, writer);
}

export function writeValue(value: any, writer: Output): void {
  write(struct.writeValue, value, writer);
}

export function writeList(value: readonly unknown[], writer: Output): void {
  write(struct.writeList, value, writer);
}

export function formatStruct(value: { [key: string]: any }, depth: number): object {
  return format(struct.formatStruct, value, depth);
}

export function formatValue(value: any, depth: number): unknown {
  return format(struct.formatValue, value, depth);
}

export function formatList(value: readonly unknown[], depth: number): unknown[] {
  return format(struct.formatList, value, depth);
}

export function parseStruct(json: unknown, context: Context): { [key: string]: any } {
  return parse(struct.parseStruct, isRecord(json), json, context);
}

export function parseValue(json: unknown, context: Context): any {
  return parse(struct.parseValue, json !== undefined, json, context);
}

export function parseList(json: unknown, context: Context): any[] {
  return parse(struct.parseList, Array.isArray(json), json, context);
}

export { readList, readStruct, readValue } from "./struct.js";
