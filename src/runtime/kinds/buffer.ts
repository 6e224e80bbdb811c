// Bytes as Node's Buffer.
import type { Context, Input } from "../core/codec.js";
import * as parse from "../json/parse.js";
import * as read from "../binary/read.js";

/** A Buffer over the same memory. */
export function of(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readBytes(reader: Input): Buffer {
  return of(read.bytes(reader));
}

export function parseBytes(json: unknown, context: Context): Buffer {
  return of(parse.bytes(json, context));
}
