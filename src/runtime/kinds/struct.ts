// google.protobuf.Struct, Value and ListValue as plain JSON values. Each object or array is one level of nesting.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Context, Input, Output, WriteBody } from "../core/codec.js";
import { mismatch } from "../core/errors.js";
import { isDate, isPlain, isRecord, setOwn } from "../core/values.js";
import * as format from "../json/format.js";
import { literalText } from "../json/json-text.js";
import * as parse from "../json/parse.js";

type JsonObject = { [key: string]: any };

/** The members of a Value's oneof, by their names in the schema. */
export type ValueKind = "null_value" | "number_value" | "string_value" | "bool_value" | "struct_value" | "list_value";

/** Returns the member of a Value's oneof that holds this value. Throws if it is not a JSON value. */
export function kindOf(value: unknown): ValueKind {
  if (value === null) return "null_value";
  if (typeof value === "string") return "string_value";
  if (typeof value === "number") return "number_value";
  if (typeof value === "boolean") return "bool_value";
  return isList(value) ? "list_value" : "struct_value";
}

function isScalar(value: unknown): boolean {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" || value === null;
}

/** Tells a list from an object, given a value that is not a scalar. Throws if it is neither. */
function isList(value: unknown): boolean {
  if (Array.isArray(value)) return true;
  if (!isPlain(value)) throw mismatch("a JSON value", value);
  return false;
}

/** An object that has a `toJSON` method stands for what that returns, as it does in `JSON.stringify`. */
export function content(value: any): any {
  return typeof value === "object" && typeof value?.toJSON === "function" && isPlain(value) ? value.toJSON() : value;
}

function contentOfStruct(struct: unknown): JsonObject {
  const object = content(struct);
  if (!isPlain(object)) throw mismatch("an object", struct);
  return object;
}

/** Like `kindOf`, but also knows the numbers that `fromJSONString` keeps as text. */
export function kindOfJSON(json: unknown): ValueKind {
  return literalText(json) === undefined ? kindOf(json) : "number_value";
}

export function readStruct(reader: Input, into?: JsonObject): JsonObject {
  const struct = into ?? {};
  while (read.next(reader)) {
    if (reader.tag === 10) read.delimited(reader, readEntry, struct);
    else read.skip(reader);
  }
  return struct;
}

function readEntry(reader: Input, struct: JsonObject = {}): JsonObject {
  let key = "";
  let value: unknown;
  while (read.next(reader)) {
    if (reader.tag === 10) key = read.string(reader);
    else if (reader.tag === 18) value = read.delimited(reader, readMember, value);
    else read.skip(reader);
  }
  setOwn(struct, key, value ?? null);
  return struct;
}

/**
 * Reads the content of a Value field. `read.message` has counted the Value as a level of nesting, but in JSON it is not
 * one. That count is undone here, so that both formats reach the recursion limit at the same depth.
 */
export function readValue(reader: Input, into?: any): any {
  reader.depthLeft++;
  const value = readMember(reader, into);
  reader.depthLeft--;
  return value;
}

/** A Value in which no member is set is invalid, and reads as `null`. */
function readMember(reader: Input, into?: any): any {
  let value = into ?? null;
  while (read.next(reader)) {
    switch (reader.tag) {
      case 8:
        read.int32(reader);
        value = null;
        break;
      case 17:
        value = read.double(reader);
        break;
      case 26:
        value = read.string(reader);
        break;
      case 32:
        value = read.bool(reader);
        break;
      case 42:
        value = read.message(reader, readStruct, isRecord(value) ? value : undefined);
        break;
      case 50:
        value = read.message(reader, readList, Array.isArray(value) ? value : undefined);
        break;
      default:
        read.skip(reader);
    }
  }
  return value;
}

export function readList(reader: Input, into?: readonly unknown[]): any[] {
  const list = (into ?? []) as unknown[];
  while (read.next(reader)) {
    if (reader.tag === 10) list.push(read.delimited(reader, readMember));
    else read.skip(reader);
  }
  return list;
}

export function writeStruct(struct: JsonObject, writer: Output): void {
  writeFields(contentOfStruct(struct), writer);
}

function writeFields(struct: JsonObject, writer: Output): void {
  write.record(struct, writeEntry, 10, writer);
}

/** Makes `writeStruct`, `writeValue` or `writeList` leave out the keys that are empty. */
export function sparse<T>(writeBody: WriteBody<T>): WriteBody<T> {
  return (value, writer) => {
    writer.sparse = true;
    try {
      writeBody(value, writer);
    } finally {
      writer.sparse = false;
    }
  };
}

function writeEntry({ key, value }: { key: string; value: unknown }, writer: Output): void {
  if (key !== "" || !writer.sparse) write.string(key, 10, writer);
  writeValueField(value, 18, writer);
}

function writeValueField(value: unknown, tag: number, writer: Output): void {
  const start = write.fork(writer, tag);
  writeMember(value, writer);
  write.join(writer, start);
}

/** Writes the content of a Value field. As in `readValue`, the Value does not count as a level of nesting. */
export function writeValue(value: any, writer: Output): void {
  writer.depthLeft++;
  writeMember(value, writer);
  writer.depthLeft--;
}

function writeMember(given: unknown, writer: Output): void {
  const value = content(given);
  if (typeof value === "string") write.string(value, 26, writer);
  else if (typeof value === "number") write.double(value, 17, writer);
  else if (typeof value === "boolean") write.int32(+value, 32, writer);
  else if (value === null) write.int32(0, 8, writer);
  else if (isList(value)) write.message(value, writeList, 50, writer);
  else write.message(value, writeFields, 42, writer);
}

export function writeList(list: readonly unknown[], writer: Output): void {
  if (!Array.isArray(list)) throw mismatch("an array", list);
  for (const value of list) writeValueField(value, 10, writer);
}

export function parseStruct(json: unknown, context: Context): JsonObject {
  const object = context.strict ? json : content(json);
  if (object == null) throw mismatch("an object", json);
  return parse.dict(object, parseValue, parse.deeper(context));
}

export function parseValue(json: unknown, context: Context): any {
  // `JSON.parse` turns a number that is too large into Infinity.
  if (context.strict && (json === Infinity || json === -Infinity)) throw mismatch("a finite number in a Value", json);
  if (isScalar(json)) return json;
  if (literalText(json) !== undefined) return parse.double(json, context);
  if (isDate(json) && !Number.isNaN(json.getTime())) return json.toISOString();
  const value = context.strict ? json : content(json);
  return isScalar(value) ? value : isList(value) ? parseList(value, context) : parseStruct(value, context);
}

export function parseList(json: unknown, context: Context): any[] {
  return parse.list(parse.array(json), parseValue, parse.deeper(context));
}

export function formatStruct(struct: JsonObject, depth: number): object {
  return formatFields(contentOfStruct(struct), depth);
}

function formatFields(struct: JsonObject, depth: number): object {
  format.checkDepth(depth);
  return format.dict(struct, formatValue, depth + 1) ?? {};
}

export function formatValue(given: any, depth: number): unknown {
  const value = content(given);
  if (typeof value === "number" && !Number.isFinite(value)) throw mismatch("a finite number in a Value", value);
  return isScalar(value) ? value : isList(value) ? formatList(value, depth) : formatFields(value, depth);
}

export function formatList(list: readonly unknown[], depth: number): unknown[] {
  if (!Array.isArray(list)) throw mismatch("an array", list);
  format.checkDepth(depth);
  return format.list(list, formatValue, depth + 1);
}
