// Compares messages.
import * as read from "../binary/read.js";
import type { Holder, UnknownFields } from "../binary/unknown.js";
import { bytesDiffer, hasOwn, isBytes } from "../core/values.js";
import { isList, isPopulated, mapEntries, storedValue } from "./access.js";
import { type Extensions, get as getExtension, ITEM, ITEM_NUMBER } from "./extensions.js";
import { messageKind } from "./field.js";
import { decodeValue, encodeValue, extensionKind, ownTable } from "./kind-values.js";
import { type Field, type Kind, type Reflected, type Table, tableOf } from "./table.js";
import { atKey, everyField, type Walk, walking } from "./walk.js";

/**
 * Whether two messages have the same fields set to the same values, extensions and unknown fields included. NaN equals
 * NaN, and the order of a map does not matter.
 *
 * @throws ProtobufError if a message is cyclic, or holds a value that does not fit its field.
 * @example
 * if (!equals(Order, saved, edited)) await save(edited);
 */
export function equals<T>(type: Reflected<T>, a: T, b: T): boolean {
  const table = tableOf(type);
  return walking("compare", table, (walk) => sameMessage(table, a, b, walk));
}

function sameMessage(table: Table, a: any, b: any, walk: Walk): boolean {
  if (!everyField(walk, table.fields, [a, b], (field) => sameField(field, a, b, walk))) return false;
  if (a._unknownFields == null && b._unknownFields == null) return true;
  // The message in an extension is one level deeper, like that in a field.
  walk.depth++;
  const isSame = sameUndeclared(table.extensions, a, b, walk);
  walk.depth--;
  return isSame;
}

/** Whether two messages agree in one field. */
export function sameField(field: Field, messageA: object, messageB: object, walk: Walk): boolean {
  const { kind } = field;
  const a = storedValue(field, messageA);
  const b = storedValue(field, messageB);
  if (field.keyKind) {
    const [entries, others] = [mapEntries(field, a), mapEntries(field, b)];
    return entries.size === others.size && Array.from(entries).every(([text, [key, value]]) => {
      const other = others.get(text);
      return other !== undefined && atKey(walk, key, () => sameValue(kind, value, other[1], walk));
    });
  }
  const isSet = isPopulated(field, a);
  if (isSet !== isPopulated(field, b)) return false;
  return !isSet || (isList(field) ? sameItems : sameValue)(kind, a, b, walk);
}

function sameItems(kind: Kind, a: unknown[], b: unknown[], walk: Walk): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (!atKey(walk, index, () => sameValue(kind, a[index], b[index], walk))) return false;
  }
  return true;
}

function sameValue(kind: Kind, a: any, b: any, walk: Walk): boolean {
  const table = ownTable(kind);
  if (table) return sameMessage(table, a, b, walk);
  if (Object.is(a, b)) return true;
  const { custom } = kind;
  if (custom) return sameValue(messageKind(custom.messageType), custom.toMessage(a), custom.toMessage(b), walk);
  if (kind.name === "string" && typeof a === "string" && typeof b === "string") return false;
  if (kind.name === "bytes" && isBytes(a) && isBytes(b)) return !bytesDiffer(a, b);
  // Many values have several forms, such as a float before and after rounding, or an instant in two time zones.
  const [bytesA, bytesB] = [encodeValue(kind, a), encodeValue(kind, b)];
  if (!bytesDiffer(bytesA, bytesB)) return true;
  return /^google\.protobuf\.(?:Struct|Value|ListValue)$/.test(kind.name) &&
    sameJson(decodeValue(kind, bytesA), decodeValue(kind, bytesB));
}

/** Compares decoded JSON values, in which the order of keys does not matter. */
function sameJson(a: any, b: any): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  const keys = Object.keys(a);
  return Array.isArray(a) === Array.isArray(b) && keys.length === Object.keys(b).length &&
    keys.every((key) => hasOwn(b, key) && sameJson(a[key], b[key]));
}

/** Compares known extensions by their values, and other undeclared fields by their bytes, tag by tag. */
function sameUndeclared(known: Extensions | undefined, a: Holder, b: Holder, walk: Walk): boolean {
  const numbers = new Set<number>();
  const [restA, restB] = [withoutExtensions(a, known, numbers), withoutExtensions(b, known, numbers)];
  const sameChunks = (tag: any): boolean => {
    const [chunks = [], others = []] = [restA[tag], restB[tag]];
    return chunks.length === others.length && chunks.every((chunk, index) => !bytesDiffer(chunk, others[index]!));
  };
  return Object.keys({ ...restA, ...restB }).every(sameChunks) && Array.from(numbers).every((number) => {
    const definition = known!.byNumber.get(number)!;
    const extension = known!.byKey.get(`[${definition.name}]`)!;
    const kind = extensionKind(definition)!;
    return atKey(walk, `[${definition.name}]`, () => {
      const [valueA, valueB] = [getExtension(a, extension), getExtension(b, extension)];
      if (definition.repeated) return sameItems(kind, valueA ?? [], valueB ?? [], walk);
      return valueA === undefined || valueB === undefined ? valueA === valueB : sameValue(kind, valueA, valueB, walk);
    });
  });
}

/** Returns the unknown fields that are no values of known extensions, and adds the numbers of those to `found`. */
function withoutExtensions(message: Holder, known: Extensions | undefined, found: Set<number>): UnknownFields {
  const fields = message._unknownFields ?? {};
  if (known === undefined) return fields;
  const rest: UnknownFields = {};
  for (const tag of Object.keys(fields).map(Number)) {
    rest[tag] = fields[tag]!.filter((chunk) => {
      const reader = read.open(chunk, 0, chunk.length);
      const isItem = known.messageSet && tag === ITEM;
      reader.groupEnd = tag + 1;
      const number = isItem ? read.wrapped(reader, ITEM_NUMBER, read.uint32, 0) : tag >>> 3;
      const definition = known.byNumber.get(number);
      if (definition?.type === undefined) return true;
      const isValue = tag === definition.tag
        ? definition.has?.(read.peekEnum(reader)) ?? true
        : isItem || (definition.repeated && tag % 8 === 2 && definition.tag % 8 !== 3);
      if (isValue) found.add(number);
      return !isValue;
    });
  }
  return rest;
}
