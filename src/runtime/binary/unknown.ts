// Keeps the fields that a schema does not know, so that they are written again.
import type { Input, Output } from "../core/codec.js";
import { faultIn } from "../core/errors.js";
import * as read from "./read.js";
import { isBytes } from "../core/values.js";
import * as write from "./write.js";

/** The encoded values of each tag, without the tag itself. */
export type UnknownFields = { [tag: number]: Uint8Array[] };

export interface Holder {
  _unknownFields?: UnknownFields | undefined;
}

/** Stores the field at the reader's position. Its bytes share memory with the input. */
export function keep(reader: Input, message: Holder): void {
  const { tag, pos } = reader;
  read.skip(reader);
  if ((tag & 7) !== 4) store(message, tag, reader.buf.subarray(pos, reader.pos));
}

export function store(message: Holder, tag: number, chunk: Uint8Array): void {
  ((message._unknownFields ??= {})[tag] ??= []).push(chunk);
}

export function writeAll(fields: UnknownFields | undefined, writer: Output): void {
  if (fields == null) return;
  const tags = Object.keys(fields).map(Number);
  if (tags.length === 0) return;
  if (!tags.every((tag) => write.isUint32(tag) && tag > 7)) throw faultIn(fields, "a key is not a tag");
  for (const [tag, chunk] of inOriginalOrder(fields, tags)) write.raw(chunk, tag, writer);
}

/**
 * The values of some tags, in the order in which they were read. Storing them by tag loses that order, but they are
 * views of the input, so their offsets still tell it. Tags whose values come from elsewhere keep the order of their list.
 */
export function inOriginalOrder(fields: UnknownFields, tags: readonly number[]): [tag: number, chunk: Uint8Array][] {
  const runs = new Map<unknown, [number, Uint8Array][]>();
  for (const tag of tags) {
    const chunks = fields[tag] ?? [];
    if (!chunks.every(isBytes)) throw faultIn(chunks, "expected an array of Uint8Array");
    const source = chunks[0]?.buffer;
    const asRead = chunks.every((chunk, index) =>
      chunk.buffer === source && (index === 0 || chunks[index - 1]!.byteOffset < chunk.byteOffset)
    );
    const key = asRead ? source : tag;
    const run = runs.get(key) ?? [];
    runs.set(key, run);
    for (const chunk of chunks) run.push([tag, chunk]);
  }
  const ordered: [number, Uint8Array][] = [];
  runs.forEach((run, key) => {
    if (typeof key !== "number") run.sort((a, b) => a[1].byteOffset - b[1].byteOffset);
    for (const field of run) ordered.push(field);
  });
  return ordered;
}

export function copy(fields: UnknownFields | null | undefined): UnknownFields {
  const result: UnknownFields = {};
  for (const tag of Object.keys(fields ?? result).map(Number)) result[tag] = fields![tag]?.slice() ?? [];
  return result;
}
