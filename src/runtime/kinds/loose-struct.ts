// Struct, Value and ListValue under `looseValues`. Their content may be what `JSON.stringify` turns into JSON whole,
// such as a Date, or `undefined` in an array. `toJSON` and `fromJSON` leave such content as it is.
//
// Coercing means copying the whole value, which costs more than encoding it. So `write` and `format` do that only once
// the strict function has refused the value as it is.
import type { Context, Output, Parser, WriteBody } from "../core/codec.js";
import { isRecord } from "../core/values.js";
import { plainJson } from "./coerce-json.js";
import * as struct from "./struct.js";

function write<T>(writeBody: WriteBody<T>, value: T, writer: Output): void {
  const { pos, depthLeft } = writer;
  try {
    writeBody(value, writer);
  } catch (error) {
    if (value == null) throw error;
    writer.pos = pos;
    writer.depthLeft = depthLeft;
    writeBody(plainJson(value, 0) as T, writer);
  }
}

function format<T, Json>(formatter: (value: T, depth: number) => Json, value: T, depth: number): Json {
  try {
    return formatter(value, depth);
  } catch (error) {
    if (value == null) throw error;
    formatter(plainJson(value, depth, (each) => struct.formatValue(each, 0)) as T, depth);
    return value as unknown as Json;
  }
}

function parse<T>(parser: Parser<T>, fits: boolean, json: unknown, context: Context): T {
  if (context.strict || !fits) return parser(json, context);
  parser(plainJson(json, context.depth), context);
  return json as T;
}

export function writeStruct(value: { [key: string]: any }, writer: Output): void {
  write(struct.writeStruct, value, writer);
}

export function writeValue(value: unknown, writer: Output): void {
  write(struct.writeValue, value, writer);
}

export function writeList(value: readonly unknown[], writer: Output): void {
  write(struct.writeList, value, writer);
}

export function formatStruct(value: { [key: string]: any }, depth: number): object {
  return format(struct.formatStruct, value, depth);
}

export function formatValue(value: unknown, depth: number): unknown {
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
