// Prints an encoded message in the text format, laid out as protoc does it.
import { recursionLimit, tooDeep } from "../core/limits.js";
import { stringOf } from "../json/json-input.js";
import { readUint64 } from "../kinds/decimal.js";
import type { MessageConstant } from "../reflect/table.js";
import { isAny, isTypeUrl, packedType } from "./text-any.js";
import { type Content, gather, lastOf, type Occurrence, readerOf, split, valueAt } from "./text-gather.js";
import { bytesText, stringText, utf8Text } from "./text-quote.js";
import { numberText } from "./text-scalars.js";
import { contentOf, levelsOf, type TextField, type TextMessage } from "./text-schema.js";

export interface Printer {
  /** Each item is a line, or several that are joined already. */
  readonly lines: string[];
  readonly types: readonly MessageConstant[];
  readonly unknownFields: boolean;
}

/** How deep protoc looks for messages in the bytes of unknown fields. */
const MAX_GUESSES = 10;
/** How many lines of a list are joined at a time. A string for each short line takes several times its length. */
const BATCH_LENGTH = 256;

export function printMessage(
  printer: Printer,
  type: TextMessage,
  parts: readonly Uint8Array[],
  indent: string,
  depth: number,
): void {
  if (depth > recursionLimit()) throw tooDeep();
  const content = gather(type, parts);
  // The entry of a map shows its key and its value even if they are absent.
  if (type.table === undefined) {
    type.byNumber.forEach((field) => content.known.set(field, content.known.get(field) ?? []));
  }
  if (!isAny(type) || !printPacked(printer, type, content, indent, depth)) {
    for (const field of Array.from(content.known.keys()).sort((a, b) => a.number - b.number)) {
      printField(printer, field, content, indent, depth);
    }
  }
  if (printer.unknownFields) printUnknown(printer.lines, content.unknown, indent, MAX_GUESSES);
}

function printField(printer: Printer, field: TextField, content: Content, indent: string, depth: number): void {
  const { lines } = printer;
  const type = contentOf(field);
  const offsets = content.known.get(field)!;
  const printValue = (parts: readonly Uint8Array[]): void => {
    if (type === undefined) return void lines.push(`${indent}${field.label}: ${scalarText(field, parts[0]!)}`);
    lines.push(`${indent}${field.label} {`);
    printMessage(printer, type, parts, `${indent}  `, depth + levelsOf(type));
    lines.push(`${indent}}`);
  };
  if (!field.repeated) {
    return printValue(type ? offsets.map((offset) => valueAt(content, field, offset)) : [lastOf(content, field)]);
  }
  let batchStart = lines.length;
  for (const offset of field.entry ? byKey(content, field, field.entry) : offsets) {
    printValue([valueAt(content, field, offset)]);
    if (lines.length - batchStart < BATCH_LENGTH) continue;
    lines.push(lines.splice(batchStart).join("\n"));
    batchStart = lines.length;
  }
}

function scalarText({ kind, wireType }: TextField, bytes: Uint8Array): string {
  if (wireType !== 2) return numberText(kind, readerOf(bytes));
  return kind.name === "string" ? stringText(bytes) : bytesText(bytes);
}

/** Sorts the entries of a map, so that equal messages have the same text. Of those with one key, the last stays. */
function byKey(content: Content, map: TextField, entry: TextMessage): number[] {
  const field = entry.byNumber.get(1)!;
  const sortable = new Map<string, number>();
  for (const offset of content.known.get(map)!) {
    sortable.set(sortKey(field, lastOf(gather(entry, [valueAt(content, map, offset)]), field)), offset);
  }
  return Array.from(sortable.keys()).sort().map((key) => sortable.get(key)!);
}

/** A string that sorts as the key does: by its bytes, or by its value. */
function sortKey(field: TextField, bytes: Uint8Array): string {
  if (field.wireType === 2) return stringOf(bytes);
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
