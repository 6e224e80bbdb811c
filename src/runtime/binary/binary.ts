// Encodes and decodes whole messages, with no package. The wire modules are thin layers over this one.
import type { Locatable, Output, ReadBody, WriteBody } from "../core/codec.js";
import { DecodeError, EncodeError, mismatch } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { isBytes, isMessage } from "../core/values.js";
import * as read from "./read.js";
import * as write from "./write.js";

/** A `Uint8Array` that `fetch` and `Blob` accept: `Uint8Array<ArrayBuffer>`, in a form that TypeScript 5.0 can read. */
export type OwnedBytes = ReturnType<Uint8Array["slice"]>;

/** The forms in which `decode` takes bytes. */
export type ByteSource = Uint8Array | Uint8ClampedArray | Int8Array | DataView | ArrayBufferLike;

/**
 * Encodes a value into an array that owns its buffer. The value need not be an object, since some well-known types are
 * held as plain values.
 */
export function encodeBytes<T>(typeName: string, writeBody: WriteBody<T>, value: T): OwnedBytes {
  return takeBytes(writeValue(typeName, writeBody, value));
}

/** Decodes all of `bytes`. The result's `bytes` fields are views of the input. */
export function decodeBytes<T>(typeName: string, readBody: ReadBody<T>, bytes: ByteSource): T {
  const buf = viewOf(typeName, bytes);
  return decodeRange(typeName, readBody, buf, 0, buf.length);
}

/** Writes a message into the pooled buffer. The caller copies the bytes out, and then calls `write.close`. */
export function writeMessage<T>(typeName: string, writeBody: WriteBody<T>, message: T): Output {
  if (!isMessage(message)) {
    throw new EncodeError(typeName, "", mismatch("a message", message));
  }
  return writeValue(typeName, writeBody, message);
}

function writeValue<T>(typeName: string, writeBody: WriteBody<T>, value: T): Output {
  const output = write.open();
  try {
    writeBody(value, output);
  } catch (error) {
    throw new EncodeError(typeName, failingPath(value, (view) => writeBody(view, write.open())), error);
  }
  return output;
}

/** Copies what was written into an array that owns its buffer, and returns `output` to the pool. */
export function takeBytes(output: Output): OwnedBytes {
  const bytes = output.buf.slice(0, output.pos);
  write.close(output);
  return bytes;
}

/** Below this size, a loop copies faster than `set` on a new view. */
const SHORT_COPY = 72;

/** Copies what was written into `target`, and returns `output` to the pool. */
export function moveBytes(output: Output, target: Uint8Array): Uint8Array {
  const { buf, pos: size } = output;
  if (size > SHORT_COPY) target.set(buf.subarray(0, size));
  else for (let index = 0; index < size; index++) target[index] = buf[index]!;
  write.close(output);
  return target;
}

const SLAB_SIZE = 8192;
let slab: Uint8Array | undefined;
let slabUsed = 0;

/**
 * Copies what was written to where it can wait for `finish`, and returns `output` to the pool. Small messages share a
 * slab, since allocating a buffer costs more than encoding them does. So users must only ever get copies of the result.
 */
export function holdBytes(output: Output): Uint8Array {
  const size = output.pos;
  if (size > SLAB_SIZE / 2) return takeBytes(output);
  if (slab === undefined || slabUsed + size > SLAB_SIZE) {
    slab = new Uint8Array(SLAB_SIZE);
    slabUsed = 0;
  }
  const start = slabUsed;
  slabUsed += size;
  return moveBytes(output, slab.subarray(start, slabUsed));
}

/** A type's `decode`, for input of the type `I`. */
export type Decode<I, T> = (input: I, length?: number) => T;

/**
 * Makes a type's `decode` for bytes.
 *
 * Its second argument is a length, but `Array.from(buffers, Foo.decode)` and rxjs's `map(Foo.decode)` pass an index
 * there. They call `decode` apart from its type, and each counts up from 0, though several may take turns. So in such
 * a call, a number that is at most one above the highest index so far is an index. This is the one place in the codec
 * where an earlier call can change a result.
 */
export function bytesDecoder<T>(typeName: string, readBody: ReadBody<T>): Decode<ByteSource, T> {
  let highestIndex = -1;
  return function (this: { decode?: unknown } | undefined, input, lengthOrIndex, list?: unknown) {
    // `buffers.map(Foo.decode)` passes the array too, which leaves no doubt.
    let length = list === undefined ? lengthOrIndex : undefined;
    if (length !== undefined && this?.decode === undefined && write.isUint32(length) && length <= highestIndex + 1) {
      highestIndex = Math.max(highestIndex, length);
      length = undefined;
    }
    const buf = viewOf(typeName, input);
    return decodeRange(typeName, readBody, buf, 0, buf.length, length);
  };
}

/**
 * Makes a type's `decode` for bytes or a library's reader, which it advances. `bufferOf` returns the bytes of such a
 * reader, and `undefined` for any other input.
 */
export function readerDecoder<T, Reader extends { pos: number; readonly len: number }>(
  typeName: string,
  readBody: ReadBody<T>,
  bufferOf: (input: Partial<Reader> | null | undefined) => Uint8Array | undefined,
): Decode<Reader | ByteSource, T> {
  const fromBytes: (input: ByteSource, length?: number, list?: unknown) => T = bytesDecoder(typeName, readBody);
  return function (this: unknown, input, length, list?: unknown) {
    const reader = input as Reader;
    const buf = input instanceof Uint8Array ? undefined : bufferOf(reader);
    if (buf === undefined) return fromBytes.call(this, input as ByteSource, length, list);
    if (list !== undefined) length = undefined;
    const message = decodeRange(typeName, readBody, buf, reader.pos, reader.len, length);
    reader.pos = length === undefined ? reader.len : reader.pos + length;
    return message;
  };
}

/** Views a `ByteSource` from any realm as a `Uint8Array`, without copying it. Throws a `DecodeError` on anything else. */
export function viewOf(typeName: string, input: unknown): Uint8Array {
  if (isBytes(input) && input.length !== 0) return input;
  try {
    // A transferred buffer looks empty, and would pass for an empty message. Making a new view of one throws.
    if (ArrayBuffer.isView(input) && !((input as Uint8Array).BYTES_PER_ELEMENT > 1)) {
      return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    }
    if (/ArrayBuffer]/.test(Object.prototype.toString.call(input))) return new Uint8Array(input as ArrayBuffer);
  } catch {
    throw new DecodeError(typeName, 0, new Error("the input's buffer is detached, as after a transfer"));
  }
  throw new DecodeError(typeName, 0, mismatch("a Uint8Array or an ArrayBuffer", input));
}

/** Decodes `length` bytes from `start`, or without a length, all the bytes up to `limit`. */
function decodeRange<T>(
  typeName: string,
  readBody: ReadBody<T>,
  buf: Uint8Array,
  start: number,
  limit: number,
  length?: number,
): T {
  const end = length === undefined ? limit : start + length;
  const reader = read.open(buf, start, end);
  try {
    if (!(end >= start && end <= limit)) {
      throw new Error(`the length is ${length}, but ${limit - start} bytes are left`);
    }
    const message = readBody(reader);
    if (reader.pos !== end) throw read.truncated();
    return message;
  } catch (error) {
    (error as Locatable | undefined)?.$locate?.((search) => readBody({ ...read.open(buf, start, end), search }));
    throw new DecodeError(typeName, Math.min(reader.pos, limit), error);
  }
}
