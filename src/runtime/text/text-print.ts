// Prints an encoded message in the text format, laid out as protoc does it.
import * as read from "../binary/read.js";
import type { Input } from "../core/codec.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { readUint64 } from "../kinds/decimal.js";
import { ITEM, ITEM_MESSAGE, ITEM_NUMBER } from "../reflect/extensions.js";
import type { MessageConstant } from "../reflect/table.js";
import { isAny, isTypeUrl, packedType } from "./text-any.js";
import { bytesText, numberText, stringText, utf8Text } from "./text-scalars.js";
import { contentOf, extensionByNumber, levelsOf, type TextField, type TextMessage } from "./text-schema.js";

export interface Printer {
  readonly lines: string[];
  readonly types: readonly MessageConstant[];
  readonly unknownFields: boolean;
}

/** A field as it occurs on the wire. Its bytes lack the tag, and a length or a closing tag. */
type Occurrence = [number: number, wireType: number, bytes: Uint8Array];

/** The values of a message's known fields, each as the bytes of an occurrence, and its other fields. */
interface Content {
  readonly known: Map<TextField, Uint8Array[]>;
  readonly unknown: Occurrence[];
}

/** How deep protoc looks for messages in the bytes of unknown fields. */
const MAX_GUESSES = 10;

function readerOf(bytes: Uint8Array): Input {
  return read.open(bytes, 0, bytes.length);
}

function split(bytes: Uint8Array): Occurrence[] {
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

/** Reads a message that may come in several parts, which merge. */
function gather(type: TextMessage, parts: readonly Uint8Array[]): Content {
  const content: Content = { known: new Map(), unknown: [] };
  for (const part of parts) {
    for (const occurrence of split(part)) {
      const [number, wireType, bytes] = occurrence;
      if (number * 8 + wireType === ITEM && type.table?.extensions?.messageSet) addItem(type, content, bytes);
      else addOccurrence(type, content, occurrence);
    }
  }
  return content;
}

function addItem(type: TextMessage, content: Content, item: Uint8Array): void {
  const number = read.wrapped(readerOf(item), ITEM_NUMBER, read.uint32, 0);
  for (const [inner, wireType, bytes] of split(item)) {
    if (inner * 8 + wireType === ITEM_MESSAGE) addOccurrence(type, content, [number, wireType, bytes]);
  }
}

function addOccurrence(type: TextMessage, content: Content, occurrence: Occurrence): void {
  const [number, wireType, bytes] = occurrence;
  const { known, unknown } = content;
  const field = type.byNumber.get(number) ?? extensionByNumber(type, number);
  if (field?.repeated && wireType === 2 && field.wireType !== 2 && field.wireType !== 3) {
    const reader = readerOf(bytes);
    reader.tag = 8 + field.wireType;
    while (reader.pos < reader.end) addOccurrence(type, content, [number, field.wireType, takeBytes(reader)]);
  } else if (field?.wireType !== wireType || isUndeclared(field, bytes)) {
    unknown.push(occurrence);
  } else if (known.has(field)) {
    known.get(field)!.push(bytes);
  } else {
    for (const member of field.oneof?.members ?? []) known.delete(type.byNumber.get(member.number)!);
    known.set(field, [bytes]);
  }
}

/** Whether a value is a number that its closed enum lacks, which makes it an unknown field. */
function isUndeclared({ kind: { enumType }, entry }: TextField, bytes: Uint8Array): boolean {
  if (!enumType?.closed) return false;
  return !enumType.has(entry ? read.wrapped(readerOf(bytes), 16, read.int32, 0) : read.int32(readerOf(bytes)));
}

export function printMessage(
  printer: Printer,
  type: TextMessage,
  parts: readonly Uint8Array[],
  indent: string,
  depth: number,
): void {
  if (depth > recursionLimit()) throw tooDeep();
  const content = gather(type, parts);
  if (type.table === undefined) type.byNumber.forEach((field) => content.known.set(field, valuesOf(content, field)));
  if (!isAny(type) || !printPacked(printer, type, content, indent, depth)) {
    for (const [field, values] of Array.from(content.known).sort(([a], [b]) => a.number - b.number)) {
      printField(printer, field, values, indent, depth);
    }
  }
  if (printer.unknownFields) printUnknown(printer.lines, content.unknown, indent, MAX_GUESSES);
}

/** A field's values, or for one that is absent, the bytes of its zero. */
function valuesOf({ known }: Content, field: TextField): Uint8Array[] {
  return known.get(field) ?? [new Uint8Array(field.wireType === 2 ? 0 : 8)];
}

function lastOf(content: Content, field: TextField): Uint8Array {
  return valuesOf(content, field).slice(-1)[0]!;
}

function printField(printer: Printer, field: TextField, values: Uint8Array[], indent: string, depth: number): void {
  const { label, repeated, entry } = field;
  const type = contentOf(field);
  if (type === undefined) {
    for (const bytes of repeated ? values : values.slice(-1)) {
      printer.lines.push(`${indent}${label}: ${scalarText(field, bytes)}`);
    }
    return;
  }
  for (const parts of repeated ? (entry ? byKey(entry, values) : values).map((bytes) => [bytes]) : [values]) {
    printer.lines.push(`${indent}${label} {`);
    printMessage(printer, type, parts, `${indent}  `, depth + levelsOf(type));
    printer.lines.push(`${indent}}`);
  }
}

function scalarText({ kind, wireType }: TextField, bytes: Uint8Array): string {
  if (wireType !== 2) return numberText(kind, readerOf(bytes));
  return kind.name === "string" ? stringText(bytes) : bytesText(bytes);
}

/** Sorts the entries of a map, so that equal messages have the same text. Of those with one key, the last stays. */
function byKey(entry: TextMessage, entries: Uint8Array[]): Uint8Array[] {
  const field = entry.byNumber.get(1)!;
  const sortable = new Map(entries.map((bytes) => [sortKey(field, lastOf(gather(entry, [bytes]), field)), bytes]));
  return Array.from(sortable.keys()).sort().map((key) => sortable.get(key)!);
}

/** A string that sorts as the key does: by its bytes, or by its value. */
function sortKey(field: TextField, bytes: Uint8Array): string {
  if (field.wireType === 2) return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const text = scalarText(field, bytes);
  if (field.kind.name === "bool") return text;
  if (text[0] !== "-") return text.padStart(20, "0");
  return `-${text.slice(1).padStart(20, "0").replace(/\d/g, (digit) => String(9 - Number(digit)))}`;
}

/** Prints the message in an Any. Returns false if its type is not known, or its bytes are not of that type. */
function printPacked(printer: Printer, any: TextMessage, content: Content, indent: string, depth: number): boolean {
  const { lines } = printer;
  const url = utf8Text(lastOf(content, any.byNumber.get(1)!)) ?? "";
  const type = isTypeUrl(url) && packedType(any, url, printer.types);
  if (!type) return false;
  const start = lines.length;
  try {
    lines.push(`${indent}[${url}] {`);
    printMessage(printer, type, [lastOf(content, any.byNumber.get(2)!)], `${indent}  `, depth + 1);
    lines.push(`${indent}}`);
    return true;
  } catch {
    lines.length = start;
    return false;
  }
}

function printUnknown(lines: string[], fields: readonly Occurrence[], indent: string, guesses: number): void {
  for (const [number, wireType, bytes] of fields) {
    const inner = wireType === 3 ? split(bytes) : wireType === 2 && guesses > 0 ? guessFields(bytes) : undefined;
    if (inner === undefined) {
      lines.push(`${indent}${number}: ${unknownText(wireType, bytes)}`);
      continue;
    }
    lines.push(`${indent}${number} {`);
    printUnknown(lines, inner, `${indent}  `, guesses - 1);
    lines.push(`${indent}}`);
  }
}

/** The fields in some bytes, if they could be a message. */
function guessFields(bytes: Uint8Array): Occurrence[] | undefined {
  try {
    return bytes.length === 0 ? undefined : split(bytes);
  } catch {
    return undefined;
  }
}

function unknownText(wireType: number, bytes: Uint8Array): string {
  if (wireType === 0) return readUint64(readerOf(bytes));
  if (wireType === 2) return bytesText(bytes);
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).reverse().join("")}`;
}
