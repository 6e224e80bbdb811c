// Splits an encoded option into its fields. The plugin has no generated code for the types of custom options.
import * as read from "../runtime/binary/read.js";

export interface WireField {
  readonly tag: number;
  readonly number: number;
  /** The bytes after the tag, as unknown fields hold them. */
  readonly chunk: Uint8Array;
}

export function wireFields(message: Uint8Array): WireField[] {
  const reader = read.open(message, 0, message.length);
  const fields: WireField[] = [];
  while (read.next(reader)) {
    const { tag, pos } = reader;
    read.skip(reader);
    fields.push({ tag, number: tag >>> 3, chunk: message.subarray(pos, reader.pos) });
  }
  return fields;
}

/** The encoded fields of the message in a field, without its length or its end tag. Nothing for other wire types. */
export function messageContent(tag: number, chunk: Uint8Array): Uint8Array | undefined {
  if (tag % 8 === 2) return read.bytes(read.open(chunk, 0, chunk.length));
  // As a varint, a group's end tag has the same length as its start tag.
  return tag % 8 === 3 ? chunk.subarray(0, chunk.length - Math.ceil(tag.toString(2).length / 7)) : undefined;
}
