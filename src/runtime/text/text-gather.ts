// Sorts the fields of an encoded message for printing. A value is noted as its offset, since a view of each item in a
// long list would take many times the memory of its text.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Input } from "../core/codec.js";
import { ITEM, ITEM_MESSAGE, ITEM_NUMBER } from "../reflect/extensions.js";
import { extensionByNumber, type TextField, type TextMessage } from "./text-schema.js";

/** A field as it occurs on the wire. Its bytes lack the tag, and a length or a closing tag. */
export type Occurrence = [number: number, wireType: number, bytes: Uint8Array];

export interface Content {
  readonly bytes: Uint8Array;
  /** For each known field, the offsets in `bytes` at which its values start. */
  readonly known: Map<TextField, number[]>;
  readonly unknown: Occurrence[];
}

export function readerOf(bytes: Uint8Array, pos: number = 0): Input {
  return read.open(bytes, pos, bytes.length);
}

export function split(bytes: Uint8Array): Occurrence[] {
  const reader = readerOf(bytes);
  const found: Occurrence[] = [];
  while (read.next(reader)) found.push([reader.tag >>> 3, reader.tag & 7, takeBytes(reader)]);
  return found;
}

function takeBytes(reader: Input): Uint8Array {
  const { tag, pos, buf } = reader;
  if (tag > 7 && (tag & 7) === 2) return read.bytes(reader);
  let end = pos;
  if (tag > 7 && (tag & 7) === 3) {
    read.group(reader, () => {
      while (read.next(reader)) {
        read.skip(reader);
        if (reader.groupEnd !== 0) end = reader.pos;
      }
    });
  } else {
    read.skip(reader);
    end = reader.pos;
  }
  return buf.subarray(pos, end);
}

/** The bytes of the value at an offset, as in an `Occurrence`. */
export function valueAt({ bytes }: Content, { number, wireType }: TextField, offset: number): Uint8Array {
  const reader = readerOf(bytes, offset);
  reader.tag = number * 8 + wireType;
  return takeBytes(reader);
}

/** The bytes of a field's last value, or for one that is absent, those of its zero. */
export function lastOf(content: Content, field: TextField): Uint8Array {
  const offset = content.known.get(field)?.slice(-1)[0];
  return offset === undefined ? new Uint8Array(field.wireType === 2 ? 0 : 8) : valueAt(content, field, offset);
}

/** Reads a message that may come in several parts, which merge. */
export function gather(type: TextMessage, parts: readonly Uint8Array[]): Content {
  const bytes = parts.length === 1
    ? parts[0]!
    : write.collect((writer) => parts.forEach((part) => write.raw(part, 0, writer)));
  const content: Content = { bytes, known: new Map(), unknown: [] };
  const reader = read.open(bytes, 0, 0);
  for (const part of parts) {
    reader.end += part.length;
    while (read.next(reader)) {
      if (reader.tag === ITEM && type.table?.extensions?.messageSet) addItem(type, content, reader);
      else addOccurrence(type, content, reader.tag >>> 3, reader);
    }
    if (reader.pos !== reader.end) throw read.truncated();
  }
  return content;
}

function addItem(type: TextMessage, content: Content, reader: Input): void {
  const { pos } = reader;
  const item = takeBytes(reader);
  const number = read.wrapped(readerOf(item), ITEM_NUMBER, read.uint32, 0);
  const inner = read.open(content.bytes, pos, pos + item.length);
  while (read.next(inner)) {
    if (inner.tag === ITEM_MESSAGE) addOccurrence(type, content, number, inner);
    else read.skip(inner);
  }
}

/** Takes the value at the reader's position, which belongs to the field `number`. */
function addOccurrence(type: TextMessage, content: Content, number: number, reader: Input): void {
  const { known, unknown } = content;
  const wireType = reader.tag & 7;
  const field = type.byNumber.get(number) ?? extensionByNumber(type, number);
  if (field?.repeated && wireType === 2 && field.wireType !== 2 && field.wireType !== 3) {
    read.delimited(reader, () => {
      reader.tag = 8 + field.wireType;
      while (reader.pos < reader.end) addOccurrence(type, content, number, reader);
    });
  } else if (field?.wireType !== wireType || isUndeclared(field, reader)) {
    unknown.push([number, wireType, takeBytes(reader)]);
  } else {
    if (!known.has(field)) {
      for (const member of field.oneof?.members ?? []) known.delete(type.byNumber.get(member.number)!);
      known.set(field, []);
    }
    known.get(field)!.push(reader.pos);
    read.skip(reader);
  }
}

/** Whether the next value is a number that its closed enum lacks, which makes it an unknown field. */
function isUndeclared({ kind: { enumType }, entry }: TextField, reader: Input): boolean {
  if (!enumType?.closed) return false;
  return !enumType.has(entry ? read.peekEntryEnum(reader, 0) : read.peekEnum(reader));
}
