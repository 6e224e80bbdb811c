// Writes fields whose values are generated messages. These functions mirror those of write.ts.
//
// A message's `$write` refuses an object that is no message, such as a Promise or a Blob. The test is nearly free there,
// where the engine knows the object's hidden class, and would be slow here. The `$write` of releases up to 0.2.0 mostly
// has no such test, so a value that has come out empty is checked here as well.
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
