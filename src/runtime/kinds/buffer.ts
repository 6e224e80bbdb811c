// Bytes as Node's Buffer.
import * as read from "../binary/read.js";
import type { Context, Input } from "../core/codec.js";
import * as parse from "../json/parse.js";

/** Returns a Buffer that shares memory with `bytes`. */
export function of(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readBytes(reader: Input): Buffer {
  return of(read.bytes(reader));
}

export function parseBytes(json: unknown, context: Context): Buffer {
  return of(parse.bytes(json, context));
}
