// Works on a value of any kind through its binary form, so that no tool has to know a Date, a Long or a Struct.
import * as read from "../binary/read.js";
import * as write from "../binary/write.js";
import type { Definition } from "./extensions.js";
import { messageKind, type ValueType } from "./field.js";
import { type Kind, type Table, tableOf } from "./table.js";

/** Encodes a value as field 1. */
export function encodeValue(kind: Kind, value: unknown): Uint8Array {
  return write.collect((writer) => kind.write(value, 8 + kind.wireType, writer));
}

/** Decodes one encoded field, and merges it into `into` if that is given. */
export function decodeValue(kind: Kind, bytes: Uint8Array, into?: unknown): any {
  const reader = read.open(bytes, 0, bytes.length);
  read.next(reader);
  return kind.read(reader, into);
}

/** The table of a kind whose values are generated messages, unless those come from code without tables. */
export function ownTable({ messageType }: Kind): Table | undefined {
  return messageType && "$fields" in messageType ? tableOf(messageType) : undefined;
}

/** Whether a kind is a message in the schema, however it is held. */
export function isMessageKind(kind: Kind): boolean {
  return kind.nonZero === undefined;
}

/** The kind of an extension's values, unless it comes from code without tables. */
export function extensionKind(definition: Definition): Kind | undefined {
  const type = definition.type?.() as ValueType | undefined;
  return type && "$name" in type ? messageKind(type) : type as Kind | undefined;
}
