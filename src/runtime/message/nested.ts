// Fields whose values are generated messages. These functions take the message's constant, and are loosely typed: such
// fields make up much of a schema, and this keeps their code short and quick to type-check.
import type { Codec, Context, Input, Output } from "../core/codec.js";
import * as formatting from "../json/format.js";
import * as parsing from "../json/parse.js";
import * as partial from "../core/partial.js";
import * as reading from "../binary/read.js";
import * as writing from "../binary/write.js";

type Having<Name extends keyof Codec<unknown>> = { readonly [Key in Name]: (...args: any[]) => any };

export function write(value: unknown, type: Having<"$write">, tag: number, writer: Output): void {
  if (value != null) writing.message(value, type.$write, tag, writer);
}

export function writeList(list: any, type: Having<"$write">, tag: number, writer: Output): void {
  writing.messages(list, type.$write, tag, writer);
}

export function read(into: unknown, type: Having<"$read">, reader: Input): any {
  return reading.message(reader, type.$read, into);
}

export function readItem(list: any, type: Having<"$read">, reader: Input): void {
  list.push(reading.message(reader, type.$read));
}

export function parse(json: unknown, type: Having<"$fromJSON">, context: Context): any {
  return json == null ? undefined : type.$fromJSON(json, context);
}

export function parseList(json: unknown, type: Having<"$fromJSON">, context: Context): any {
  return parsing.list(json, type.$fromJSON, context);
}

export function format(value: unknown, type: Having<"$toJSON">, depth: number): unknown {
  return type.$toJSON(value, depth + 1);
}

export function formatList(list: any, type: Having<"$toJSON">, depth: number): unknown {
  return formatting.list(list, type.$toJSON, depth + 1);
}

export function copy(value: unknown, type: Having<"$fromPartial">): any {
  return value == null ? undefined : type.$fromPartial(value);
}

export function copyList(list: any, type: Having<"$fromPartial">): any {
  return partial.list(list, type.$fromPartial);
}
