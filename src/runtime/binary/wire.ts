// `encode` and `decode`: the only place where the codec meets protobufjs's Reader and Writer.
import { BufferWriter, type Reader, Writer } from "protobufjs/minimal.js";
import type { Output, ReadBody, WriteBody } from "../core/codec.js";
import { DecodeError, EncodeError, mismatch } from "../core/errors.js";
import { NativeBuffer } from "../core/platform.js";
import { failingPath } from "../core/trace.js";
import { isBytes, NO_BYTES } from "../core/values.js";
import * as read from "./read.js";
import * as write from "./write.js";

export type { Reader, Writer };

/** A Writer whose `finish` returns `Uint8Array<ArrayBuffer>` from TypeScript 5.7 on, as `fetch` and `Blob` require. */
export interface MessageWriter extends Writer {
  finish(shared?: boolean): ReturnType<Uint8Array["slice"]>;
}

/** Makes a type's `encode`. */
export function encoder<T>(typeName: string, writeBody: WriteBody<T>): (message: T, writer?: Writer) => MessageWriter {
  return (message, writer) => encode(typeName, writeBody, message, writer) as MessageWriter;
}

/** Makes a type's `decode`. */
export function decoder<T>(
  typeName: string,
  readBody: ReadBody<T>,
): (input: Reader | Uint8Array, length?: number) => T {
  // `buffers.map(Foo.decode)` passes an index and the array as extra arguments. If there is a third argument, the
  // second is therefore not a length.
  return (input, length, list?: unknown) => decode(typeName, readBody, input, list === undefined ? length : undefined);
}

function encode<T>(typeName: string, writeBody: WriteBody<T>, message: T, writer?: Writer): Writer {
  const output = write.open();
  try {
    if (typeof message !== "object" || message === null) throw mismatch("a message", message);
    writeBody(message, output);
  } catch (error) {
    throw new EncodeError(typeName, failingPath(message, (view) => writeBody(view, write.open())), error);
  }
  // `messages.map(Foo.encode)` passes an index in place of a writer.
  const result = typeof writer === "object" ? writer.raw(output.buf.subarray(0, output.pos)) : filledWriter(output);
  write.close(output);
  return result;
}

function decode<T>(typeName: string, readBody: ReadBody<T>, input: Reader | Uint8Array, length?: number): T {
  if (isBytes(input)) return decodeRange(typeName, readBody, input, 0, input.length, length);
  if (!isBytes(input?.buf)) throw new DecodeError(typeName, 0, mismatch("a Uint8Array or a protobufjs Reader", input));
  const message = decodeRange(typeName, readBody, input.buf, input.pos, input.len, length);
  input.pos = length === undefined ? input.len : input.pos + length;
  return message;
}

function decodeRange<T>(
  typeName: string,
  readBody: ReadBody<T>,
  buf: Uint8Array,
  start: number,
  limit: number,
  length: number | undefined,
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
    throw new DecodeError(typeName, Math.min(reader.pos, limit), error);
  }
}

/** Below this size, a loop copies faster than `set` on a new view. */
const SHORT_COPY = 72;

let FilledWriter: (new (bytes: Uint8Array) => Writer) | undefined;

function filledWriter({ buf, pos: size }: Output): Writer {
  const bytes = NativeBuffer !== undefined ? NativeBuffer.allocUnsafe(size) : Writer.alloc(size);
  if (size > SHORT_COPY) bytes.set(buf.subarray(0, size));
  else for (let index = 0; index < size; index++) bytes[index] = buf[index]!;
  return new (FilledWriter ??= defineFilledWriter())(bytes);
}

/**
 * Defines a Writer subclass that is constructed around an encoded message in a buffer of exactly its size, so that
 * `finish` can return that buffer without copying it. A later write finds the buffer full and moves to a new one, so
 * bytes that `finish` has returned never change.
 */
function defineFilledWriter(): new (bytes: Uint8Array) => Writer {
  const Base: typeof Writer = NativeBuffer !== undefined ? BufferWriter : Writer;
  let constructing = false;
  return class extends Base {
    /** The buffer that this writer was constructed with, until `finish` has returned it. */
    initial: Uint8Array | undefined;

    constructor(bytes: Uint8Array) {
      constructing = true;
      super();
      constructing = false;
      this.buf = this.initial = bytes;
      this.pos = bytes.length;
    }

    // The base constructor allocates a buffer, which ours would replace at once, so skip that allocation.
    static override alloc(size: number): Uint8Array {
      return constructing ? NO_BYTES : Base.alloc(size);
    }

    override finish(shared?: boolean): Uint8Array {
      const bytes = this.initial;
      if (bytes !== this.buf || this.pos !== bytes.length) return super.finish(shared);
      this.initial = undefined;
      return bytes;
    }

    override reset(): Writer {
      this.buf = super.finish();
      this.view = null;
      return super.reset();
    }
  };
}
