// Reads, writes, converts and copies fields whose values are generated messages. Each function takes the message's
// constant. The types are loose on purpose: such fields make up much of a schema, and loose types keep their generated
// code short and quick to type-check.
import * as reading from "../binary/read.js";
import * as writeMessage from "../binary/write-message.js";
import type { Codec, Context, Input, Output } from "../core/codec.js";
import { checkObject, hasItems } from "../core/values.js";
import * as formatting from "../json/format.js";
import * as parsing from "../json/parse.js";

/** A message's constant, of which only the function `Name` is required. */
type CodecWith<Name extends keyof Codec<unknown>> = { readonly [Key in Name]: (...args: any[]) => any };

export function write(value: unknown, type: CodecWith<"$write">, tag: number, writer: Output): void {
  if (value != null) writeMessage.message(value, type.$write, tag, writer);
}

/** Writes a message that must be there, such as the value of a map entry. */
export function writeOne(value: unknown, type: CodecWith<"$write">, tag: number, writer: Output): void {
  writeMessage.message(value, type.$write, tag, writer);
}

export function writeList(list: any, type: CodecWith<"$write">, tag: number, writer: Output): void {
  writeMessage.messages(list, type.$write, tag, writer);
}

export function read(into: unknown, type: CodecWith<"$read">, reader: Input): any {
  return reading.message(reader, type.$read, into);
}

/** Reads one message of a repeated field, and appends it to `list`. */
export function readItem(list: any, type: CodecWith<"$read">, reader: Input): void {
  list.push(reading.message(reader, type.$read));
}

export function parse(json: unknown, type: CodecWith<"$fromJSON">, context: Context): any {
  return json == null ? undefined : type.$fromJSON(json, context);
}

export function parseList(json: unknown, type: CodecWith<"$fromJSON">, context: Context): any {
  return parsing.list(json, type.$fromJSON, context);
}

export function format(value: unknown, type: CodecWith<"$toJSON">, depth: number): unknown {
  return type.$toJSON(value, depth + 1);
}

export function formatList(list: any, type: CodecWith<"$toJSON">, depth: number): unknown {
  return formatting.list(list, type.$toJSON, depth + 1);
}

/** Copies a message for `fromPartial`, or returns `undefined` if it is unset. */
export function copy(value: unknown, type: CodecWith<"$fromPartial">): any {
  if (value == null) return undefined;
  checkObject(value);
  return type.$fromPartial(value);
}

export function copyList(list: any, type: CodecWith<"$fromPartial">): any {
  if (!hasItems(list)) return [];
  const items = new Array<unknown>(list.length);
  for (let index = 0; index < items.length; index++) {
    checkObject(list[index]);
    items[index] = type.$fromPartial(list[index]);
  }
  return items;
}
