// Extensions. Their values stay encoded among a message's unknown fields, and are decoded when they are asked for.
import type { Context, Formatter, Input, Output, Parser, WriteField } from "./codec.js";
import { DecodeError, EncodeError } from "./errors.js";
import * as format from "./format.js";
import * as pack from "./pack.js";
import * as parse from "./parse.js";
import * as read from "./read.js";
import { failingPath } from "./trace.js";
import { type Holder, inOriginalOrder, type UnknownFields } from "./unknown.js";
import { NO_BYTES } from "./values.js";
import * as write from "./write.js";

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

/** An extension as the generator describes it. The functions work on one value, also if the extension is a list. */
export interface Definition {
  readonly name: string;
  /** The tag of one value that is not packed. */
  readonly tag: number;
  readonly repeated?: boolean;
  readonly packed?: boolean;
  /** The extended message is a MessageSet, which wraps each value in a group. */
  readonly messageSet?: boolean;
  /** `null` in JSON is a value. */
  readonly nullable?: boolean;
  /** For a closed enum, whether it has a number. */
  readonly has?: (number: number) => boolean;
  readonly read?: (reader: Input, into?: any) => unknown;
  readonly write?: WriteField<any>;
  readonly fromJSON?: Parser<unknown>;
  readonly toJSON?: Formatter<any>;
}

/** The extensions of one message that have been loaded, by their keys in JSON. */
export type Extensions = Map<string, Extension<any>>;

interface Defined<T> extends Extension<T> {
  readonly $definition?: Definition;
}

// A MessageSet item: a group in field 1, with the extension's number in field 2 and its message in field 3.
const ITEM = 11;
const ITEM_NUMBER = 16;
const ITEM_MESSAGE = 26;

export function table(): Extensions {
  return new Map();
}

/** Makes an extension, and adds it to those of the message that it extends, if that has JSON methods. */
export function define<T>(definition: Definition, siblings?: Extensions): Extension<T> {
  const { name, tag, repeated = false, packed = false } = definition;
  const extension: Defined<T> = { number: tag >>> 3, tag, repeated, packed, $definition: definition };
  if (repeated && isPackable(tag)) {
    extension.singularTag = tag;
    extension.packedTag = tag - tag % 8 + 2;
    // `encode` gives what belongs under `tag`.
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
  siblings?.set(`[${name}]`, extension);
  return extension;
}

function isPackable(tag: number): boolean {
  return tag % 8 !== 2 && tag % 8 !== 3;
}

function encodeValue({ tag, repeated, packed, write: writeValue }: Definition, value: any): Uint8Array[] {
  if (value === undefined || (repeated && value.length === 0)) return [];
  if (packed) return [write.collect((writer) => pack.values(writer, 0, value, writeValue!))];
  // A group needs its tag in order to close itself, so the tag is written and then cut off.
  const tagSize = write.putVarint(new Uint8Array(5), 0, tag);
  const items: unknown[] = repeated ? value : [value];
  return items.map((item) => write.collect((writer) => writeValue!(writer, tag, item)).subarray(tagSize));
}

function decodeValue(definition: Definition, chunks: [tag: number, chunk: Uint8Array][]): any {
  const items: unknown[] = [];
  for (const [tag, chunk] of chunks) {
    const reader = read.open(chunk, 0, chunk.length);
    reader.tag = tag;
    try {
      const isPacked = tag % 8 === 2 && isPackable(definition.tag);
      if (isPacked) reader.end = read.contentEnd(reader);
      while (reader.pos < reader.end) {
        if (definition.has && !definition.has(read.peekEnum(reader))) read.int32(reader);
        else if (definition.repeated) items.push(definition.read!(reader));
        else items[0] = definition.read!(reader, items[0]);
      }
    } catch (error) {
      throw new DecodeError(definition.name, reader.pos, error);
    }
  }
  return definition.repeated && chunks.length > 0 ? items : items[0];
}

function tagsOf({ tag, singularTag, packedTag }: Extension<any>): number[] {
  return singularTag === undefined || packedTag === undefined ? [tag] : [singularTag, packedTag];
}

/** The number of a MessageSet item, and its message with the length prefix. */
function readItem(chunk: Uint8Array): { number: number; content: Uint8Array[] } {
  const item = { number: 0, content: [] as Uint8Array[] };
  const reader = read.open(chunk, 0, chunk.length);
  reader.tag = ITEM;
  read.group(reader, () => {
    while (read.next(reader)) {
      const { tag, pos } = reader;
      if (tag === ITEM_NUMBER) item.number = read.uint32(reader);
      else read.skip(reader);
      if (tag === ITEM_MESSAGE) item.content.push(chunk.subarray(pos, reader.pos));
    }
  });
  return item;
}

function writeItem(number: number, content: Uint8Array): Uint8Array {
  return write.collect((writer: Output) => {
    write.uint32(writer, ITEM_NUMBER, number);
    write.raw(writer, ITEM_MESSAGE, content);
    write.raw(writer, ITEM + 1, NO_BYTES);
  });
}

export function get<T>(message: Holder, extension: Extension<T>): T | undefined {
  const fields = message._unknownFields;
  if (fields == null) return undefined;
  const definition = (extension as Defined<T>).$definition;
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
    const item = readItem(chunk);
    if (item.number === extension.number) for (const content of item.content) chunks.push([extension.tag, content]);
  }
  return decodeValue(definition, chunks);
}

export function set<T>(message: Holder, extension: Extension<T>, value: T): void {
  const chunks = extension.encode!(value);
  // A new object, since a shallow copy of the message shares the old one.
  const fields: UnknownFields = message._unknownFields = { ...message._unknownFields };
  for (const tag of tagsOf(extension)) delete fields[tag];
  if ((extension as Defined<T>).$definition?.messageSet) {
    const others = (fields[ITEM] ?? []).filter((item) => readItem(item).number !== extension.number);
    fields[ITEM] = others.concat(chunks.map((content) => writeItem(extension.number, content)));
    if (fields[ITEM].length === 0) delete fields[ITEM];
  } else if (chunks.length > 0) {
    fields[extension.tag] = chunks;
  }
}

/** Stores the extensions in a message's JSON, whose keys are their names in square brackets. */
export function fromJSON(json: any, message: Holder, known: Extensions, context: Context): void {
  if (known.size === 0) return;
  for (const key of Object.keys(json)) {
    const extension: Defined<unknown> | undefined = known.get(key);
    if (extension === undefined) continue;
    const { repeated, nullable, fromJSON: parser } = extension.$definition!;
    const parseField = repeated ? parse.list : nullable ? parse.nullable : parse.optional;
    set(message, extension, parseField(json[key], parser!, context));
  }
}

export function toJSON(message: Holder, json: any, known: Extensions, depth: number): void {
  if (message._unknownFields == null || Object.keys(message._unknownFields).length === 0) return;
  known.forEach((extension: Defined<any>, key) => {
    const { repeated, toJSON: formatter } = extension.$definition!;
    const value = get(message, extension);
    if (value === undefined || (repeated && value.length === 0)) return;
    json[key] = repeated ? format.list(value, formatter!, depth) : formatter!(value, depth);
  });
}
