// `encode` and `decode` under `wire=bufbuild`: the only place where the codec meets BinaryReader and BinaryWriter.
import { type BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import type { ReadBody, WriteBody } from "../core/codec.js";
import {
  type ByteSource as SharedByteSource,
  type Decode,
  type OwnedBytes,
  readerDecoder,
  takeBytes,
  writeMessage,
} from "./binary.js";

export type { BinaryReader, BinaryWriter };

// TypeScript spells a private alias out in a user's declaration files. It would have to name an exported one, which it
// cannot do in a package that hides this module. `Extract` makes the union anew, without its exported name.
type Bytes = Extract<SharedByteSource, unknown>;

/** The forms in which `decode` takes bytes. */
export type ByteSource = Bytes;

/** Makes a type's `encode`. */
export function encoder<T>(
  typeName: string,
  writeBody: WriteBody<T>,
): (message: T, writer?: BinaryWriter) => BinaryWriter {
  return (message, writer) => {
    // `raw` needs a copy, since older versions keep its argument until `finish`.
    const bytes = takeBytes(writeMessage(typeName, writeBody, message));
    // `messages.map(Foo.encode)` passes an index in place of a writer.
    return typeof writer === "object" ? writer.raw(bytes) : writerAfter(bytes);
  };
}

/** Makes a type's `decode`. */
export function decoder<T>(typeName: string, readBody: ReadBody<T>): Decode<BinaryReader | ByteSource, T> {
  return readerDecoder<T, BinaryReader>(typeName, readBody, bufferOf);
}

/** A BinaryReader's bytes are private, but `skip` returns a view of them, which tells where they are. */
function bufferOf(input: Partial<BinaryReader> | null | undefined): Uint8Array | undefined {
  if (typeof input?.skip !== "function" || typeof input.tag !== "function") return undefined;
  const reader = input as BinaryReader;
  const { pos, len } = reader;
  try {
    reader.pos = 0;
    const start = reader.skip(len < 4 ? WireType.Varint : WireType.Bit32);
    return new Uint8Array(start.buffer, start.byteOffset, len);
  } catch {
    // The input is empty, or is a varint that never ends. Any such varint gives the same error.
    return new Uint8Array(len).fill(0x80);
  } finally {
    reader.pos = pos;
  }
}

/** A BinaryWriter whose output starts with `head`, which it has not copied. */
interface HeadedWriter extends BinaryWriter {
  head: OwnedBytes | undefined;
}

/**
 * Creates a writer that holds an encoded message, and whose `finish` usually returns those very bytes. Writing them
 * with `raw` would copy them twice more. It is no subclass, since code compiled to ES5 cannot extend a native class.
 */
function writerAfter(head: OwnedBytes): BinaryWriter {
  const writer = new BinaryWriter() as HeadedWriter;
  writer.head = head;
  writer.finish = finishAfterHead;
  writer.join = joinAfterHead;
  return writer;
}

function finishAfterHead(this: HeadedWriter): OwnedBytes {
  const { head } = this;
  const rest = BinaryWriter.prototype.finish.call(this) as OwnedBytes;
  // As with any BinaryWriter, `finish` leaves it empty.
  this.head = undefined;
  if (head === undefined || rest.length === 0) return head ?? rest;
  const all = new Uint8Array(head.length + rest.length);
  all.set(head);
  all.set(rest, head.length);
  return all;
}

/** In older versions, `join` calls `finish` for the forked part, which must come without the head. */
function joinAfterHead(this: HeadedWriter): HeadedWriter {
  const { head } = this;
  this.head = undefined;
  try {
    BinaryWriter.prototype.join.call(this);
  } finally {
    this.head = head;
  }
  return this;
}
