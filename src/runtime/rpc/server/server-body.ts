// Reads a request's body within the size limit. Memory is taken for the bytes that arrive, never for a stated length.
import { describe } from "../../core/errors.js";
import { NO_BYTES } from "../../core/values.js";
import { messageOf } from "../base-call.js";
import type { ServerCall } from "./server-call.js";
import type { Exchange } from "./server-exchange.js";
import { gunzip, largestCompressed } from "./server-gzip.js";

/** Joins parts in one buffer that doubles, since a list of a million one-byte parts would take far more memory. */
export class ByteCollector {
  length = 0;
  private buffer: Uint8Array = NO_BYTES;

  add(part: Uint8Array): void {
    const length = this.length + part.length;
    if (this.length === 0) {
      // Most bodies have one part, which needs no copy.
      this.buffer = part;
    } else {
      if (length > this.buffer.length) {
        const larger = new Uint8Array(Math.max(length, 2 * this.length));
        larger.set(this.bytes());
        this.buffer = larger;
      }
      this.buffer.set(part, this.length);
    }
    this.length = length;
  }

  bytes(): Uint8Array {
    return this.length === this.buffer.length ? this.buffer : this.buffer.subarray(0, this.length);
  }
}

/** Whether a content coding is gzip. Throws unless it is that, the identity, or absent. */
export function isGzip(call: ServerCall, coding: string | undefined): boolean {
  if (coding === undefined) return false;
  const name = coding.toLowerCase();
  if (name === "gzip" || name === "identity" || name === "") return name === "gzip";
  throw call.error("unimplemented", `the compression ${describe(coding)} is not supported; use gzip or identity`);
}

/** Decompresses a message within the limit. Connect specifies that an empty one stays as it is. */
export async function decompress(call: ServerCall, bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length === 0) return bytes;
  const result = await gunzip(bytes, call.settings.maxMessageBytes).catch((error: unknown) => {
    throw call.malformed(`the message is not valid gzip: ${messageOf(error)}`);
  });
  if (result === undefined) throw call.tooLarge();
  return result;
}

/** How many bytes a message may have as it arrives. */
export function limitOnArrival({ settings }: ServerCall, isCompressed: boolean): number {
  return isCompressed ? largestCompressed(settings.maxMessageBytes) : settings.maxMessageBytes;
}

/** Reads a body that is one message, and undoes its `content-encoding`. */
export async function readBody(exchange: Exchange, call: ServerCall): Promise<Uint8Array> {
  const isCompressed = isGzip(call, exchange.headers["content-encoding"]);
  const limit = limitOnArrival(call, isCompressed);
  if (Number(exchange.headers["content-length"]) > limit) throw call.tooLarge();
  const body = new ByteCollector();
  for (;;) {
    const part = await exchange.read();
    if (part === undefined) return isCompressed ? decompress(call, body.bytes()) : body.bytes();
    if (body.length + part.length > limit) throw call.tooLarge();
    body.add(part);
  }
}
