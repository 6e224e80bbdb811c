// `encode` and `decode` under `wire=protobufjs`: the only place where the codec meets protobufjs's Reader and Writer.
//
// Up to 8.6, a Writer is a list of operations that `finish` carries out. From 8.7, it writes straight into a buffer.
import * as protobufjs from "protobufjs/minimal.js";
import type { Reader, Writer } from "protobufjs/minimal.js";
import type { Output, ReadBody, WriteBody } from "../core/codec.js";
import { NativeBuffer } from "../core/platform.js";
import { isBytes, NO_BYTES } from "../core/values.js";
import {
  type ByteSource as SharedByteSource,
  type Decode,
  holdBytes,
  moveBytes,
  type OwnedBytes,
  readerDecoder,
  takeBytes,
  writeMessage,
} from "./binary.js";
import * as read from "./read.js";
import * as write from "./write.js";

export type { Reader, Writer };

// TypeScript spells a private alias out in a user's declaration files. It would have to name an exported one, which it
// cannot do in a package that hides this module. `Extract` makes the union anew, without its exported name.
type Bytes = Extract<SharedByteSource, unknown>;

/** The forms in which `decode` takes bytes. */
export type ByteSource = Bytes;

type OwningWriter = Omit<Writer, "finish"> & { finish(shared?: boolean): OwnedBytes };

/** A Writer whose `finish` returns `Uint8Array<ArrayBuffer>` from TypeScript 5.7 on, as `fetch` and `Blob` require. */
export type MessageWriter = OwningWriter;

/** The members that only later versions of the Writer have: `raw` from 8.2, and the others from 8.7. */
interface LaterMembers {
  raw?(bytes: Uint8Array): Writer;
  buf?: Uint8Array;
  pos?: number;
  view?: DataView | null;
}

type Writers = Pick<typeof protobufjs, "BufferWriter" | "Writer">;

let writerOf: ((output: Output) => Writer) | undefined;

/** Makes a type's `encode`. */
export function encoder<T>(typeName: string, writeBody: WriteBody<T>): (message: T, writer?: Writer) => MessageWriter {
  return (message, writer) => {
    const output = writeMessage(typeName, writeBody, message);
    // `messages.map(Foo.encode)` passes an index in place of a writer.
    if (typeof writer === "object") return append(writer, output) as MessageWriter;
    writerOf ??= chooseWriter();
    return writerOf(output) as MessageWriter;
  };
}

/** Makes a type's `decode`. */
export function decoder<T>(typeName: string, readBody: ReadBody<T>): Decode<Reader | ByteSource, T> {
  return readerDecoder<T, Reader>(typeName, readBody, bufferOf);
}

function bufferOf(input: Partial<Reader> | null | undefined): Uint8Array | undefined {
  const buf = input?.buf;
  return isBytes(buf) ? buf : undefined;
}

function writesAtOnce(writer: Writer): boolean {
  return typeof (writer as LaterMembers).pos === "number";
}

function append(writer: Writer, output: Output): Writer {
  const later = writer as LaterMembers;
  if (later.raw === undefined) return replay(writer, takeBytes(output));
  if (!writesAtOnce(writer)) return later.raw(takeBytes(output));
  later.raw(output.buf.subarray(0, output.pos));
  write.close(output);
  return writer;
}

/** Appends an encoded message to a Writer that has no `raw`, by writing each of its outermost fields again. */
function replay(writer: Writer, bytes: Uint8Array): Writer {
  const reader = read.open(bytes, 0, bytes.length);
  while (read.next(reader)) {
    writer.uint32(reader.tag);
    const wireType = reader.tag & 7;
    if (wireType === 0) {
      const low = read.varint64(reader);
      if (reader.high === 0) writer.uint32(low >>> 0);
      // Any object with these members will do for a Long.
      else writer.uint64({ low, high: reader.high, unsigned: true } as never);
    } else if (wireType === 2) {
      writer.bytes(read.bytes(reader));
    } else if (wireType === 1 || wireType === 5) {
      writer.fixed32(read.fixed32(reader));
      if (wireType === 1) writer.fixed32(read.fixed32(reader));
    }
  }
  return writer;
}

/** Returns the function that puts an encoded message into a new Writer, for this host and version of protobufjs. */
function chooseWriter(): (output: Output) => Writer {
  // Node cannot find the names that protobufjs 7 exports, so a native ES module gets only a default export.
  const { BufferWriter, Writer } = (protobufjs as { default?: Writers }).default ?? protobufjs;
  // In a bundle, protobufjs may not find the host's Buffer.
  const usesBuffer = NativeBuffer !== undefined && Writer.create() instanceof BufferWriter;
  // Without Buffer, protobufjs cuts its results from one pool, and transferring one of them would empty the others.
  const Base: typeof protobufjs.Writer = usesBuffer ? BufferWriter : class extends Writer {
    static override alloc(size: number): Uint8Array {
      return new Uint8Array(size);
    }
  };
  if (!writesAtOnce(new Base())) return (output) => append(new Base(), output);
  const FilledWriter = defineFilledWriter(Base);
  if (!usesBuffer) return (output) => new FilledWriter(holdBytes(output), false);
  return (output) => new FilledWriter(moveBytes(output, NativeBuffer!.allocUnsafe(output.pos)), true);
}

/**
 * Defines a subclass of the Writer of 8.7 that is constructed around an encoded message, in a buffer of exactly its
 * size. If `mayHandOver` is set, `finish` returns that buffer without copying it. A later write finds the buffer full
 * and moves to a new one, so bytes that `finish` has returned never change.
 */
function defineFilledWriter(Base: typeof protobufjs.Writer): new (bytes: Uint8Array, mayHandOver: boolean) => Writer {
  let constructing = false;
  return class extends Base {
    /** The buffer that `finish` may return, until it has done so. */
    spare: Uint8Array | undefined;

    constructor(bytes: Uint8Array, mayHandOver: boolean) {
      constructing = true;
      super();
      constructing = false;
      this.spare = mayHandOver ? bytes : undefined;
      (this as LaterMembers).buf = bytes;
      (this as LaterMembers).pos = bytes.length;
    }

    // The base constructor allocates a buffer, which ours would replace at once, so skip that allocation.
    static override alloc(size: number): Uint8Array {
      return constructing ? NO_BYTES : Base.alloc(size);
    }

    // It ignores the argument `shared`, which would give away a view of memory that other messages use.
    override finish(): Uint8Array {
      const { spare } = this;
      const { buf, pos } = this as LaterMembers;
      if (spare === undefined || spare !== buf || pos !== spare.length) return super.finish();
      this.spare = undefined;
      return spare;
    }

    override reset(): Writer {
      (this as LaterMembers).buf = super.finish();
      (this as LaterMembers).view = null;
      return super.reset();
    }
  };
}
