// Bytes as Node's Buffer.
import * as read from "../binary/read.js";
import type { Context, Input } from "../core/codec.js";
import { isKeptJson } from "../core/values.js";
import * as parse from "../json/parse.js";

/** Returns a Buffer that shares memory with `bytes`. */
export function of(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readBytes(reader: Input): Buffer {
  return of(read.bytes(reader));
}

export function parseBytes(json: unknown, context: Context): Buffer {
  const bytes = parse.bytes(json, context);
  // As a Buffer, the JSON that an Any kept would pass for an encoded message.
  return isKeptJson(bytes) ? bytes as Buffer : of(bytes);
}
