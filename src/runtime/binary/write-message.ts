// Writes fields whose values are generated messages. These functions mirror those of write.ts.
//
// A message's `$write` only reads properties, so it would take a Promise or a Date for an empty message. Telling those
// from a message is slow, and is therefore left until a value has come out empty. A message with a field that such an
// object has too, like `size`, checks its value itself.
import type { Output, WriteBody } from "../core/codec.js";
import { tooDeepOrCyclic } from "../core/limits.js";
import { checkMessage, hasItems, type List } from "../core/values.js";
import * as write from "./write.js";

export function message<T>(value: T, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (--writer.depthLeft < 0) throw tooDeepOrCyclic();
  if (typeof value !== "object" || value === null) checkMessage(value);
  const start = write.fork(writer, tag);
  writeBody(value, writer);
  if (writer.pos === start) checkMessage(value);
  write.join(writer, start);
  writer.depthLeft++;
}

export function group<T>(value: T, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  checkMessage(value);
  write.group(value, writeBody, tag, writer);
}

export function optional<T>(value: T | null | undefined, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (value != null) message(value, writeBody, tag, writer);
}

export function messages<T>(list: List<T>, writeBody: WriteBody<T>, tag: number, writer: Output): void {
  if (!hasItems(list)) return;
  for (let index = 0; index < list.length; index++) message(list[index]!, writeBody, tag, writer);
}
