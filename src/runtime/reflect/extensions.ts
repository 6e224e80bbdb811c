// Extensions. Their values stay encoded among a message's unknown fields, and are decoded when they are asked for.
import * as pack from "../binary/pack.js";
import * as read from "../binary/read.js";
import { type Holder, inOriginalOrder, keep as keepUnknown, store, type UnknownFields } from "../binary/unknown.js";
import * as write from "../binary/write.js";
import type { Context, Formatter, Input, Output, Parser, WriteField } from "../core/codec.js";
import { DecodeError, EncodeError } from "../core/errors.js";
import { failingPath } from "../core/trace.js";
import { NO_BYTES } from "../core/values.js";
import * as format from "../json/format.js";
import * as parse from "../json/parse.js";

/** A generated extension, as `getExtension` and `setExtension` take it. */
export interface Extension<T> {
  number: number;
  tag: number;
  singularTag?: number;
  packedTag?: number;
  encode?: (message: T) => Uint8Array[];
  decode?: (tag: number, input: Uint8Array[]) => T;
  repeated: boolean;
  packed: boolean;
}

/** What generated code passes to `define`. Its functions handle a single value, even for a repeated extension. */
export interface Definition {
  readonly name: string;
  /** The tag of one value that is not packed. */
  readonly tag: number;
  readonly repeated?: boolean;
  readonly packed?: boolean;
  /** The extended message is a MessageSet, which wraps each value in a group. */
  readonly messageSet?: boolean;
  /** JSON's `null` is a value of this type, rather than meaning unset. */
  readonly nullable?: boolean;
  /** Only for a closed enum: whether it declares this number. */
  readonly has?: (number: number) => boolean;
  readonly read?: (reader: Input, into?: any) => unknown;
  readonly write?: WriteField<any>;
  readonly fromJSON?: Parser<unknown>;
  readonly toJSON?: Formatter<any>;
  /** With field tables, gives the type of a value, as a row of a table names it. */
  readonly type?: () => object;
}

/** The registry of one message's extensions. An extension is added when the file that declares it is imported. */
export interface Extensions {
  /** By their JSON keys, such as `[package.name]`. */
  readonly byKey: Map<string, Extension<any>>;
  readonly byNumber: Map<number, Definition>;
  messageSet: boolean;
}

/** An extension from `define` has a `$definition`. One that an application wrote itself has none. */
interface DefinedExtension<T> extends Extension<T> {
  readonly $definition?: Definition;
}

// A MessageSet item: a group in field 1, with the extension's number in field 2 and its message in field 3.
export const ITEM: number = 11;
export const ITEM_NUMBER: number = 16;
export const ITEM_MESSAGE: number = 26;

/** The encoded size of a google.protobuf.Value that holds `null`. */
const NULL_VALUE_SIZE = 2;

/** Creates the empty registry for an extendable message. */
export function table(): Extensions {
  return { byKey: new Map(), byNumber: new Map(), messageSet: false };
}

/** Creates an extension, and registers it in `siblings`, the registry of the message that it extends. */
export function define<T>(definition: Definition, siblings?: Extensions): Extension<T> {
  const { name, tag, repeated = false, packed = false } = definition;
  // The number of a MessageSet's extension may take 31 bits, so its tag is too large for a shift.
  const extension: DefinedExtension<T> = {
    number: Math.floor(tag / 8),
    tag,
    repeated,
    packed,
    $definition: definition,
  };
  if (repeated && isPackable(tag)) {
    extension.singularTag = tag;
    extension.packedTag = tag - tag % 8 + 2;
    // `set` stores the result of `encode` under `tag`, so a packed extension must use the packed tag.
    if (packed) extension.tag = extension.packedTag;
  }
  if (definition.write) {
    extension.encode = (value): Uint8Array[] => {
      try {
        return encodeValue(definition, value);
      } catch (error) {
        throw new EncodeError(name, failingPath(value, (view) => encodeValue(definition, view)), error);
      }
    };
  }
  if (definition.read) {
    extension.decode = (givenTag, input): T => decodeValue(definition, input.map((chunk) => [givenTag, chunk]));
  }
  if (siblings) {
    siblings.byKey.set(`[${name}]`, extension);
    siblings.byNumber.set(extension.number, definition);
    siblings.messageSet = definition.messageSet ?? false;
  }
  return extension;
}

function isPackable(tag: number): boolean {
  return tag % 8 !== 2 && tag % 8 !== 3;
}

function encodeValue(definition: Definition, value: any): Uint8Array[] {
  const { repeated, packed, write: writeValue } = definition;
  if (repeated ? !write.hasItems(value) : value === undefined || (value === null && !holdsNull(definition))) return [];
  if (packed) return [write.collect((writer) => pack.values(value, writeValue!, 0, writer))];
  return Array.from(repeated ? value as unknown[] : [value], (item) => encodeItem(definition, item));
}

function encodeItem(definition: Definition, item: unknown): Uint8Array {
  const tag = definition.messageSet ? ITEM_MESSAGE : definition.tag;
  // The stored bytes exclude the tag. But a group derives its end tag from its start tag, so each value is written with
  // its tag, which is then sliced off.
  const tagSize = write.putVarint(new Uint8Array(5), 0, tag);
  return write.collect((writer) => definition.write!(item, tag, writer)).subarray(tagSize);
}

/**
 * Whether `null` is a value of the extension, as it is of a google.protobuf.Value. The definitions in released code do
 * not say so, but only that type writes any content for `null`.
 */
function holdsNull({ write: writeValue }: Definition): boolean {
  try {
    const length = write.collect((writer) => writeValue!(null, ITEM_MESSAGE, writer))[1];
    return length === NULL_VALUE_SIZE;
  } catch {
    return false;
  }
}

function isPackedRun({ tag, repeated }: Definition, givenTag: number): boolean {
  return repeated === true && givenTag % 8 === 2 && isPackable(tag);
}

/** Reads the field at the reader's position into `items`. For a singular extension, `items` holds at most one value. */
function readField(reader: Input, definition: Definition, items: unknown[]): void {
  if (!isPackedRun(definition, reader.tag)) return readValue(reader, definition, items);
  read.delimited(reader, () => {
    while (reader.pos < reader.end) readValue(reader, definition, items);
  });
}

function readValue(reader: Input, definition: Definition, items: unknown[]): void {
  if (definition.has && !definition.has(read.peekEnum(reader))) read.int32(reader);
  else if (definition.repeated) items.push(definition.read!(reader));
  else items[0] = definition.read!(reader, items[0]);
}

function decodeValue(definition: Definition, chunks: [tag: number, chunk: Uint8Array][]): any {
  const items: unknown[] = [];
  for (const [tag, chunk] of chunks) {
    const reader = read.open(chunk, 0, chunk.length);
    reader.tag = tag;
    try {
      readField(reader, definition, items);
      if (reader.pos !== chunk.length) throw new Error("the bytes are not exactly one value");
    } catch (error) {
      throw new DecodeError(definition.name, Math.min(reader.pos, chunk.length), error);
    }
  }
  return definition.repeated && chunks.length > 0 ? items : items[0];
}

/** Stores a field that the message does not declare. If it is a known extension, its content must be valid. */
export function keep(reader: Input, message: Holder, known: Extensions): void {
  const { tag, pos } = reader;
  const definition = known.byNumber.get(tag >>> 3);
  if (tag === ITEM && known.messageSet) checkItem(reader, known);
  else if (definition && needsValidation(definition, tag)) readField(reader, definition, []);
  else return keepUnknown(reader, message);
  store(message, tag, reader.buf.subarray(pos, reader.pos));
}

/** Whether a field of an extension has content to validate. A single number has none, since any bits are valid. */
function needsValidation(definition: Definition, tag: number): boolean {
  return tag === definition.tag ? !isPackable(tag) : isPackedRun(definition, tag);
}

function checkItem(reader: Input, known: Extensions): void {
  const { number, contents } = readItem(reader);
  const definition = known.byNumber.get(number);
  if (definition === undefined) return;
  const end = reader.pos;
  for (const [start] of contents) {
    reader.pos = start;
    definition.read!(reader);
  }
  reader.pos = end;
}

function tagsOf({ tag, singularTag, packedTag }: Extension<any>): number[] {
  return singularTag === undefined || packedTag === undefined ? [tag] : [singularTag, packedTag];
}

interface MessageSetItem {
  number: number;
  /** The byte range of each occurrence of the item's message, including its length prefix. */
  readonly contents: [start: number, end: number][];
}

function readItem(reader: Input): MessageSetItem {
  const item: MessageSetItem = { number: 0, contents: [] };
  read.group(reader, () => {
    while (read.next(reader)) {
      const { tag, pos } = reader;
      if (tag === ITEM_NUMBER) item.number = read.uint32(reader);
      else read.skip(reader);
      if (tag === ITEM_MESSAGE) item.contents.push([pos, reader.pos]);
    }
  });
  return item;
}

function decodeItem(chunk: Uint8Array): MessageSetItem {
  const reader = read.open(chunk, 0, chunk.length);
  reader.tag = ITEM;
  return readItem(reader);
}

function writeItem(number: number, content: Uint8Array): Uint8Array {
  return write.collect((writer: Output) => {
    write.uint32(number, ITEM_NUMBER, writer);
    write.raw(content, ITEM_MESSAGE, writer);
    write.raw(NO_BYTES, ITEM + 1, writer);
  });
}

/** Decodes an extension's value from a message's unknown fields. Returns `undefined` if it is not set. */
export function get<T>(message: Holder, extension: Extension<T>): T | undefined {
  const fields = message._unknownFields;
  if (fields == null) return undefined;
  const definition = (extension as DefinedExtension<T>).$definition;
  if (definition === undefined) {
    const tag = tagsOf(extension).find((each) => fields[each]?.length);
    return tag === undefined ? undefined : extension.decode!(tag, fields[tag]!);
  }
  const chunks: [number, Uint8Array][] = [];
  for (
    const [tag, chunk] of inOriginalOrder(fields, definition.messageSet ? [ITEM, extension.tag] : tagsOf(extension))
  ) {
    if (tag !== ITEM || !definition.messageSet) {
      chunks.push([tag, chunk]);
      continue;
    }
    const item = decodeItem(chunk);
    if (item.number !== extension.number) continue;
    for (const [start, end] of item.contents) chunks.push([extension.tag, chunk.subarray(start, end)]);
  }
  return decodeValue(definition, chunks);
}

/**
 * Encodes a value into a message's unknown fields, replacing the extension's old value. `undefined` clears it, and
 * so does `null`, unless the extension is a google.protobuf.Value.
 */
export function set<T>(message: Holder, extension: Extension<T>, value: T): void {
  const chunks = extension.encode!(value);
  // Replace the object instead of changing it, since a shallow copy of the message may share it.
  const fields: UnknownFields = { ...message._unknownFields };
  message._unknownFields = fields;
  for (const tag of tagsOf(extension)) delete fields[tag];
  if ((extension as DefinedExtension<T>).$definition?.messageSet) {
    const others = (fields[ITEM] ?? []).filter((item) => decodeItem(item).number !== extension.number);
    fields[ITEM] = others.concat(chunks.map((content) => writeItem(extension.number, content)));
    if (fields[ITEM].length === 0) delete fields[ITEM];
  } else if (chunks.length > 0) {
    fields[extension.tag] = chunks;
  }
}

/** Parses the extensions in `json`, whose keys are their names in square brackets, and sets them on `message`. */
export function fromJSON(json: any, message: Holder, known: Extensions, context: Context): void {
  if (known.byKey.size === 0) return;
  for (const key of Object.keys(json)) {
    const extension: DefinedExtension<unknown> | undefined = known.byKey.get(key);
    if (extension === undefined) continue;
    context.keys?.allow(json, key);
    const { repeated, nullable, fromJSON: parser } = extension.$definition!;
    const parseField = repeated ? parse.list : nullable ? parse.nullable : parse.optional;
    set(message, extension, parseField(json[key], parser!, context));
  }
}

/** Adds the registered extensions that are set on `message` to `json`. */
export function toJSON(message: Holder, json: any, known: Extensions, depth: number): void {
  if (message._unknownFields == null || Object.keys(message._unknownFields).length === 0) return;
  known.byKey.forEach((extension: DefinedExtension<any>, key) => {
    const { repeated, toJSON: formatter } = extension.$definition!;
    const value = get(message, extension);
    if (value === undefined || (repeated && value.length === 0)) return;
    json[key] = repeated ? format.list(value, formatter!, depth) : formatter!(value, depth);
  });
}
