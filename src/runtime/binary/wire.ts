// `encode` and `decode`: the only place where the codec meets protobufjs's Reader and Writer.
import { BufferWriter, type Reader, Writer } from "protobufjs/minimal.js";
import type { Output, ReadBody, WriteBody } from "../core/codec.js";
import { DecodeError, EncodeError, mismatch } from "../core/errors.js";
import { NativeBuffer } from "../core/platform.js";
import * as read from "./read.js";
import { failingPath } from "../core/trace.js";
import { isBytes, NO_BYTES } from "../core/values.js";
import * as write from "./write.js";

export type { Reader, Writer };

/** A Writer whose bytes are typed as `Uint8Array<ArrayBuffer>` where TypeScript has that, which `fetch` and `Blob` need. */
export interface MessageWriter extends Writer {
  finish(shared?: boolean): ReturnType<Uint8Array["slice"]>;
}

export function encoder<T>(typeName: string, writeBody: WriteBody<T>): (message: T, writer?: Writer) => MessageWriter {
  return (message, writer) => encode(typeName, writeBody, message, writer) as MessageWriter;
}

export function decoder<T>(
  typeName: string,
  readBody: ReadBody<T>,
): (input: Reader | Uint8Array, length?: number) => T {
  // `buffers.map(Foo.decode)` passes an index in place of a length, and then the list.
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
 * A Writer that starts out holding a message in a buffer of just its size, so that `finish` need not copy it.
 * Any further write finds the buffer full and moves to a new one, which keeps what `finish` gave out unchanged.
 */
function defineFilledWriter(): new (bytes: Uint8Array) => Writer {
  const Base: typeof Writer = NativeBuffer !== undefined ? BufferWriter : Writer;
  let constructing = false;
  return class extends Base {
    /** The buffer that this writer started with, until `finish` gives it away. */
    unclaimed: Uint8Array | undefined;

    constructor(bytes: Uint8Array) {
      constructing = true;
      super();
      constructing = false;
      this.buf = this.unclaimed = bytes;
      this.pos = bytes.length;
    }

    static override alloc(size: number): Uint8Array {
      return constructing ? NO_BYTES : Base.alloc(size);
    }

    override finish(shared?: boolean): Uint8Array {
      const bytes = this.unclaimed;
      if (bytes !== this.buf || this.pos !== bytes.length) return super.finish(shared);
      this.unclaimed = undefined;
      return bytes;
    }

    override reset(): Writer {
      this.buf = super.finish();
      this.view = null;
      return super.reset();
    }
  };
}
