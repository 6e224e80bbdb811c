// Streams of messages that each follow their length as a varint, as Java's `writeDelimitedTo` writes them.
/// <reference lib="es2018.asynciterable" />
/// <reference lib="es2018.asyncgenerator" />
import { DecodeError, mismatch } from "../core/errors.js";
import { type ByteSource, type OwnedBytes, viewOf } from "./binary.js";
import * as write from "./write.js";

/** The part of a web `ReadableStream` that is needed, since not every browser can iterate over one. */
interface ChunkStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: ByteSource | undefined }>;
    cancel(): Promise<unknown>;
    releaseLock(): void;
  };
}

/** All the bytes at once, or chunks of them that may be split anywhere. */
export type DelimitedSource = ByteSource | Iterable<ByteSource> | AsyncIterable<ByteSource> | ChunkStream;

/** The options of `decodeDelimited`. */
export interface DelimitedOptions {
  /** A message that states a greater length is refused before it is read. The default is 64 MiB. */
  readonly maxMessageBytes?: number | undefined;
}

const DEFAULT_MAX_MESSAGE_BYTES = 0x4000000; // 64 MiB, as a literal, since esbuild keeps a shift in every bundle
const MAX_PREFIX_BYTES = 10;

/**
 * Encodes a message behind its length. Several results, one after the other, make a stream for `decodeDelimited`.
 *
 * @example
 * for (const order of orders) file.write(encodeDelimited(Order, order));
 */
export function encodeDelimited<T>(type: { encode(message: T): { finish(): Uint8Array } }, message: T): OwnedBytes {
  const bytes = type.encode(message).finish();
  return write.collect((writer) => write.bytes(bytes, 0, writer)) as OwnedBytes;
}

/**
 * Decodes a stream of messages that each follow their length. It holds one message at a time, and no message shares
 * memory with the source or with another. Leaving the loop early closes the source.
 *
 * @throws DecodeError if a message is invalid or too long, or if the stream ends inside one. Its offset is in the stream.
 * @example
 * for await (const order of decodeDelimited(Order, createReadStream("orders.bin"))) console.log(order.id);
 */
export async function* decodeDelimited<T>(
  type: { readonly $name?: string; decode(bytes: Uint8Array): T },
  source: DelimitedSource,
  { maxMessageBytes = DEFAULT_MAX_MESSAGE_BYTES }: DelimitedOptions = {},
): AsyncIterable<T> {
  if (!(maxMessageBytes >= 0)) {
    throw new RangeError(`maxMessageBytes must be a number of bytes, got ${maxMessageBytes}`);
  }
  const name = type.$name ?? "a message";
  /** How many bytes of the stream have been consumed. */
  let offset = 0;
  /** The length of the current message, as far as its prefix has been read. */
  let length = 0;
  let prefixBytes = 0;
  /** Set once the prefix is complete. It grows with what arrives, so that a false length reserves no memory. */
  let body: Uint8Array | undefined;
  let filled = 0;
  const fail = (reason: string): DecodeError => new DecodeError(name, offset, new Error(reason));

  for await (const given of chunksOf(name, source)) {
    const chunk = viewOf(name, given);
    for (let pos = 0; pos < chunk.length;) {
      if (body === undefined) {
        const byte = chunk[pos++]!;
        offset++;
        length += (byte & 127) * 128 ** prefixBytes++;
        if (byte > 127) {
          if (prefixBytes === MAX_PREFIX_BYTES) throw fail("a length is longer than 10 bytes");
          continue;
        }
        if (length > maxMessageBytes) {
          throw fail(`a message claims ${length} bytes, which is more than maxMessageBytes (${maxMessageBytes})`);
        }
        body = new Uint8Array(Math.min(length, chunk.length - pos));
      }
      const part = chunk.subarray(pos, pos + length - filled);
      body = withRoom(body, filled + part.length, length);
      body.set(part, filled);
      filled += part.length;
      pos += part.length;
      offset += part.length;
      if (filled < length) break;
      yield decodeAt(type, body, offset - length);
      body = undefined;
      length = 0;
      prefixBytes = 0;
      filled = 0;
    }
  }
  if (body !== undefined) throw fail(`the stream ends after ${filled} of a message's ${length} bytes`);
  if (prefixBytes > 0) throw fail("the stream ends in the middle of a length");
}

function withRoom(bytes: Uint8Array, needed: number, most: number): Uint8Array {
  if (needed <= bytes.length) return bytes;
  const larger = new Uint8Array(Math.min(most, Math.max(needed, bytes.length * 2)));
  larger.set(bytes);
  return larger;
}

/** Decodes a message that starts at `start` in the stream, and reports errors by their offset there. */
function decodeAt<T>(type: { decode(bytes: Uint8Array): T }, bytes: Uint8Array, start: number): T {
  try {
    return type.decode(bytes);
  } catch (error) {
    const { name, typeName, offset, reason } = error as DecodeError;
    throw name === "DecodeError" ? new DecodeError(typeName, start + offset, reason) : error;
  }
}

function chunksOf(typeName: string, source: any): Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof source?.getReader === "function") return readAll(source);
  if (typeof source?.byteLength === "number") return [source];
  if (typeof source === "object" && (source?.[Symbol.asyncIterator] || source?.[Symbol.iterator])) return source;
  throw new DecodeError(typeName, 0, mismatch("bytes, an iterable of chunks or a ReadableStream", source));
}

async function* readAll(stream: ChunkStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a stream that has failed rejects with the error that `read` has thrown already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
