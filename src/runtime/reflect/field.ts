// The rows of a table that are fields, with one function for each shape.
import * as pack from "../binary/pack.js";
import * as read from "../binary/read.js";
import * as unpack from "../binary/unpack.js";
import * as writeMessage from "../binary/write-message.js";
import * as write from "../binary/write.js";
import type { Codec, Input, Parser, ReadBody, WriteBody } from "../core/codec.js";
import { camelCase } from "../core/names.js";
import * as partial from "../core/partial.js";
import { hasItems, setOwn } from "../core/values.js";
import * as format from "../json/format.js";
import * as parse from "../json/parse.js";
import { type Field, type Kind, type MessageConstant, type Shape, tableOf } from "./table.js";

/** Changes a field, for a schema or options that depart from the defaults. adjust.ts has these. */
export type Adjustment = (field: Field) => void;

/** A kind, or the constant of a message that is held as its own interface. */
export type ValueType = Kind | MessageConstant;

/** `type` is a `ValueType`. Saying so would make TypeScript compare the members of each constant that a table names. */
export type FieldMaker = (number: number, name: string, type: object, ...adjustments: Adjustment[]) => Field;

type Behaviour = (field: Field, kind: Kind, tag: number) => Partial<Field>;

/** The kind of a value that is a length-prefixed message on the wire. */
export function framed(
  name: string,
  readBody: ReadBody<any>,
  writeBody: WriteBody<any>,
  parse: Kind["parse"],
  format: Kind["format"],
  more?: Partial<Kind>,
): Kind {
  return {
    name,
    wireType: 2,
    read: (reader, into) => read.message(reader, readBody, into),
    write: (value, tag, writer) => write.message(value, writeBody, tag, writer),
    parse,
    format,
    zero: () => read.empty(readBody),
    ...more,
  };
}

/** The kind of a message that is held as its own interface. */
export function messageKind(messageType: MessageConstant): Kind {
  const { $name, $read, $write, $fromJSON, $toJSON, $fromPartial } = messageType as Codec<unknown>;
  return framed($name, $read, $write, $fromJSON, $toJSON, {
    write: (value, tag, writer) => writeMessage.message(value, $write, tag, writer),
    copy: partial.message($fromPartial),
    messageType,
  });
}

/** A field is singular and has presence, except as far as `behaviour` replaces its functions. */
function maker(shape: Shape, behaviour?: Behaviour): FieldMaker {
  return (number, name, type, ...adjustments) => {
    const kind = "$name" in type ? messageKind(type as MessageConstant) : type as Kind;
    const key = camelCase(name);
    const tag = number * 8 + kind.wireType;
    const { copy } = kind;
    const field: Field = {
      number,
      name,
      shape,
      kind,
      key,
      jsonKeys: key === name ? [key] : [key, name],
      tags: [tag],
      initial: () => undefined,
      isSet: kind.holdsNull ? (value) => value !== undefined : isPresent,
      write: (value, writer) => field.isSet(value) && kind.write(value, tag, writer),
      read: kind.read,
      parse: (json, context) => (kind.parsesNull ? parse.nullable : parse.optional)(json, kind.parse, context),
      format: (value, depth) => field.isSet(value) ? kind.format(value, depth) : undefined,
      copy: (value) => copy ? partial.optional(value, copy) : kind.holdsNull ? value : value ?? undefined,
    };
    Object.assign(field, behaviour?.(field, kind, tag));
    for (const adjust of adjustments) adjust(field);
    return field;
  };
}

export function isPresent(value: unknown): boolean {
  return value != null;
}

/** An unset field holds its default, unless new messages lack its key. */
const holdingDefault: Behaviour = (field, kind) => {
  const { parse, copy } = field;
  const initial = (): unknown => field.omitted ? undefined : (field.declaredDefault ?? kind.zero)();
  return {
    initial,
    parse: (json, context) => parse(json, context) ?? initial(),
    copy: (value) => copy(value) ?? initial(),
  };
};

/** A field that may be unset, and is written whenever it is set. */
export const optional: FieldMaker = /* @__PURE__ */ maker("explicit");

/** A scalar that holds its default when unset, and is written only when it differs from it. */
export const implicit: FieldMaker = /* @__PURE__ */ maker(
  "implicit",
  (field, kind, tag) => ({ ...holdingDefault(field, kind, tag), isSet: kind.nonZero! }),
);

/** A scalar that holds its default when unset, and is always written. */
export const required: FieldMaker = /* @__PURE__ */ maker("required", holdingDefault);

const repeated: Behaviour = (field, kind, tag) => {
  const packedTag = field.number * 8 + 2;
  // A parser must accept both the packed and the unpacked form, whichever the schema asks for.
  const isPackable = kind.wireType !== 2 && kind.wireType !== 3;
  const width = kind.wireType === 1 ? 8 : kind.wireType === 5 ? 4 : 0;
  return {
    tags: isPackable ? [tag, packedTag] : [tag],
    initial: () => [],
    write(items, writer): void {
      if (!hasItems(items)) return;
      for (let index = 0; index < items.length; index++) kind.write(items[index], tag, writer);
    },
    read(reader, items = []): unknown[] {
      if (reader.tag !== tag) return unpack.values(reader, items, width, kind.read);
      items.push(kind.read(reader));
      return items;
    },
    parse: (json, context) => parse.list(json, kind.parse, context),
    format: (items, depth) => hasItems(items) ? format.list(items, kind.format, depth) : undefined,
    copy: (items) => partial.list(items, kind.copy),
  };
};

export const list: FieldMaker = /* @__PURE__ */ maker("list", repeated);

export const packed: FieldMaker = /* @__PURE__ */ maker("packed", (field, kind, tag) => ({
  ...repeated(field, kind, tag),
  write: (items, writer) => pack.values(items, kind.write, field.number * 8 + 2, writer),
}));

/** What the two containers of a map have in common. The `type` of such a row is the message of the map's entries. */
interface Entries {
  readonly key: Kind;
  readonly value: Kind;
  readonly writeEntry: WriteBody<unknown>;
  /** Reads an entry, and gives it the zero of a key or a value that it lacks. */
  read(reader: Input): { key: any; value: any };
}

function entriesOf({ messageType }: Kind): Entries {
  const table = tableOf(messageType!);
  const [{ kind: key }, { kind: value }] = table.fields as [Field, Field];
  const codec = messageType as Codec<any>;
  return {
    key,
    value,
    // Unlike `$write`, this does not check the entry, which is an object of our own.
    writeEntry: table.write,
    read(reader): { key: any; value: any } {
      const entry = read.delimited(reader, codec.$read);
      return { key: entry.key ?? key.zero(), value: entry.value ?? value.zero() };
    },
  };
}

/** A map that is held in an object. */
export const record: FieldMaker = /* @__PURE__ */ maker("record", (_, entryKind, tag) => {
  const { key, value, writeEntry, read } = entriesOf(entryKind);
  const hasNumberKeys = typeof key.zero() === "number";
  const toKey = hasNumberKeys ? write.numberKey : undefined;
  const parseKey = key.name === "string" ? undefined : key.parse;
  return {
    kind: value,
    keyKind: key,
    initial: () => ({}),
    write: (entries, writer) => write.record(entries, writeEntry, tag, writer, toKey),
    read(reader, entries = {}): object {
      const entry = read(reader);
      setOwn(entries, entry.key, entry.value);
      return entries;
    },
    parse: (json, context) => parse.record(json, value.parse, context, parseKey),
    format: (entries, depth) => format.dict(entries, value.format, depth, hasNumberKeys),
    copy: (entries) => partial.dict(entries, value.copyEntry ?? value.copy, hasNumberKeys),
  };
});

/** A map that is held in a `Map`. */
export const map: FieldMaker = /* @__PURE__ */ maker("map", (_, entryKind, tag) => {
  const { key, value, writeEntry, read } = entriesOf(entryKind);
  const parseKey: Parser<unknown> = key.name === "bool" ? parse.boolKey : key.parse;
  return {
    kind: value,
    keyKind: key,
    initial: () => new Map(),
    write: (entries, writer) => write.map(entries, writeEntry, tag, writer),
    read(reader, entries = new Map()): object {
      const entry = read(reader);
      if (key.setEntry) key.setEntry(entries, entry.key, entry.value);
      else entries.set(entry.key, entry.value);
      return entries;
    },
    parse: (json, context) => parse.map(json, value.parse, context, parseKey),
    format: (entries, depth) => format.map(entries, value.format, depth),
    copy: (entries) => partial.map(entries, value.copyEntry ?? value.copy, key.copy),
  };
});

/** The key or the value of a map entry that holds its default when unset. It is written even at its default. */
export const entry: FieldMaker = /* @__PURE__ */ maker("implicit", (field, kind, tag) => ({
  ...holdingDefault(field, kind, tag),
  isSet: kind.nonZero!,
  alwaysWritten: true,
  write: (value, writer) => kind.write(value, tag, writer),
}));

/** The value of a map entry that may be unset. Unless its type admits `null`, its kind gets that and refuses it. */
export const optionalEntry: FieldMaker = /* @__PURE__ */ maker("explicit", (field, kind, tag) => ({
  write: (value, writer) => value !== undefined && value !== field.initial() && kind.write(value, tag, writer),
}));
