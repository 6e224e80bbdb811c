// Keeps the fields that a schema does not know, so that they are written again.
import type { Input, Output } from "../core/codec.js";
import { errorAbout } from "../core/errors.js";
import { isBytes } from "../core/values.js";
import * as read from "./read.js";
import * as write from "./write.js";

/** Maps each tag to the encoded values that occurred with it. The bytes do not include the tag. */
export type UnknownFields = { [tag: number]: Uint8Array[] };

/** A message that can hold unknown fields. */
export interface Holder {
  _unknownFields?: UnknownFields | undefined;
}

/** Stores the field at the reader's position. Its bytes share memory with the input. */
export function keep(reader: Input, message: Holder): void {
  const { tag, pos } = reader;
  read.skip(reader);
  if ((tag & 7) !== 4) store(message, tag, reader.buf.subarray(pos, reader.pos));
}

/** Appends one encoded value to a message's unknown fields. */
export function store(message: Holder, tag: number, chunk: Uint8Array): void {
  message._unknownFields ??= {};
  const chunks = message._unknownFields[tag];
  if (chunks == null) message._unknownFields[tag] = [chunk];
  else chunks.push(chunk);
}

/** Writes a message's unknown fields, in the order in which they were read. */
export function writeAll(fields: UnknownFields | undefined, writer: Output): void {
  if (fields == null) return;
  const tags = Object.keys(fields).map(Number);
  if (tags.length === 0) return;
  if (!tags.every((tag) => write.isUint32(tag) && tag > 7)) throw errorAbout(fields, "a key is not a tag");
  for (const [tag, chunk] of inOriginalOrder(fields, tags)) write.raw(chunk, tag, writer);
}

/**
 * Returns the values of the given tags in wire order. Grouping by tag loses that order, but decoded values are views of
 * the input buffer, so sorting them by `byteOffset` restores it. If a tag's values are not ascending views of one
 * buffer, as after an application has edited them, they keep the order of their array.
 */
export function inOriginalOrder(fields: UnknownFields, tags: readonly number[]): [tag: number, chunk: Uint8Array][] {
  const runs = new Map<unknown, [number, Uint8Array][]>();
  for (const tag of tags) {
    const chunks = fields[tag] ?? [];
    if (!chunks.every(isBytes)) throw errorAbout(chunks, "expected an array of Uint8Array");
    const source = chunks[0]?.buffer;
    const isInWireOrder = chunks.every((chunk, index) =>
      chunk.buffer === source && (index === 0 || chunks[index - 1]!.byteOffset < chunk.byteOffset)
    );
    const key = isInWireOrder ? source : tag;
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

/** Copies the object and its arrays. The encoded bytes are shared. */
export function copy(fields: UnknownFields | null | undefined): UnknownFields {
  const result: UnknownFields = {};
  for (const tag of Object.keys(fields ?? result).map(Number)) result[tag] = fields![tag]?.slice() ?? [];
  return result;
}
