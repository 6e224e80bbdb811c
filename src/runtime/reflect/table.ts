// A message's fields as data, and the codec that is made from them. It must behave as generated code does.
//
// Each field adds one step to each of the codec's five functions. What only some schemas or options need is in other
// modules (field.ts, oneofs.ts, adjust.ts), so that a bundle has only the parts that its tables name.
import * as read from "../binary/read.js";
import type { Codec, Context, Formatter, Input, Output, Parser, WriteField } from "../core/codec.js";
import { camelCase } from "../core/names.js";
import { checkMessage, own, setOwn } from "../core/values.js";
import * as format from "../json/format.js";
import type { RowFacts } from "../json/json-style.js";
import * as parse from "../json/parse.js";
import type { EnumType } from "../kinds/enums.js";
import type { Extensions } from "./extensions.js";

/** One way to hold one value, such as an `int64` as a bigint. Its functions are those that generated code calls. */
export interface Kind {
  /** The type in the schema: the name of a scalar type, or the full name of a message or an enum. */
  readonly name: string;
  readonly wireType: number;
  readonly read: (reader: Input, into?: any) => any;
  readonly write: WriteField<any>;
  readonly parse: Parser<any>;
  readonly format: Formatter<any>;
  /** The value of a field that is absent from the wire. */
  readonly zero: () => any;
  /** For scalars and enums: whether a field without presence is written. */
  readonly nonZero?: ((value: any) => unknown) | undefined;
  /** Converts a value that was given to `create` or `fromPartial`. Without it, the value is taken as it is. */
  readonly copy?: ((partial: any) => any) | undefined;
  /** Takes the place of `copy` for the values of a map. */
  readonly copyEntry?: (partial: any) => any;
  /** Stores an entry in a `Map` with keys of this kind, if `set` would not find a key that is equal. */
  readonly setEntry?: (map: Map<any, any>, key: any, value: any) => void;
  /** In TypeScript, `null` is a value of this kind rather than a way to be unset. */
  readonly holdsNull?: boolean;
  /** In JSON, `null` is a value of this kind rather than a way to be unset. */
  readonly parsesNull?: boolean;
  /** The type includes "unset" even as the value of a map or the member of a union. */
  readonly alwaysNullable?: boolean;
  /** For a message that is held as its own interface, its constant. */
  readonly messageType?: MessageConstant;
  readonly enumType?: EnumType<any>;
  /** For a message that is held as a type of the user's own. */
  readonly custom?: Conversion;
}

/** Converts between a type of the user's own and a message. */
export interface Conversion {
  readonly messageType: MessageConstant;
  readonly toMessage: (value: any) => any;
  readonly fromMessage: (message: any) => any;
}

/** The constant of a generated message. The type is loose, which keeps tables quick to type-check. */
export interface MessageConstant {
  readonly $name: string;
}

/** A message type that was generated with `outputReflection=true` or `optimizeFor=size`. */
export interface Reflected<T> extends MessageConstant {
  readonly $fields: () => readonly Row[];
  /** Never set. It lets TypeScript infer the type of the messages. */
  readonly $message?: T;
}

/** The shapes are described in mapping/messages.ts of the plugin. A member of a union is `explicit` here. */
export type Shape = "implicit" | "required" | "explicit" | "list" | "packed" | "record" | "map";

/** A field. Its functions work on the value of its property, which for a list or a map is the whole collection. */
export interface Field {
  readonly number: number;
  /** The name in the schema. */
  readonly name: string;
  readonly shape: Shape;
  /** For a list or a map, the kind of its values. */
  readonly kind: Kind;
  /** For a map, the kind of its keys. */
  keyKind?: Kind;
  /** The property that holds the value. For a member of a union, it is a property of the union's object. */
  key: string;
  /** The key in JSON that is written, and perhaps another that is also read. */
  jsonKeys: readonly string[];
  oneof?: Oneof;
  /** For a member of a union, the value of `$case`. */
  caseName?: string;
  /** Gives the field's `[default = ...]`. */
  declaredDefault?: () => any;
  /** A new message lacks the key. */
  omitted?: boolean;
  /** The tags under which the field can occur. */
  readonly tags: readonly number[];
  /** The field belongs to a map entry, and is written whatever it holds. */
  alwaysWritten?: boolean;
  /** What the property holds in a new message. */
  initial(): any;
  /** For a singular field, whether it is written. */
  isSet(value: any): unknown;
  write(value: any, writer: Output): void;
  /** Reads one occurrence of the field, and returns the property's new value. */
  read(reader: Input, current: any): any;
  parse(json: any, context: Context): any;
  /** Returns `undefined` if JSON leaves the field out. `depth` is that of the field's value. */
  format(value: any, depth: number): unknown;
  copy(partial: any): any;
}

export interface Oneof {
  readonly name: string;
  readonly members: readonly Field[];
  /** For a union, the property that holds it. */
  readonly key: string | undefined;
  /** For a union, what that property holds if no member is set. */
  readonly unset?: null | undefined;
}

/** An entry of a table: a field, or a function that adds something else to the table. */
export type Row = Field | ((table: Table) => void);

/** Gives a row the properties by which `toJSONString` reads it, without building the table. */
export function described(facts: RowFacts, row: (table: Table) => void): Row {
  return Object.assign(row, facts);
}

export type ReadStep = (reader: Input, message: any) => void;

/** A step of `write` or `format`. */
export interface Step<Run> {
  /** Steps of `write` are sorted by this number. */
  order: number;
  /** `run` gets this property of the message. Without a key, it gets the whole message. */
  readonly key: string | undefined;
  /** A value for which `run` would do nothing. Most fields of a wide message hold it, and then cost no call. */
  readonly idle: unknown;
  run: Run;
}

/** No message holds this value. */
const NEVER = {};

export function messageStep<Run>(order: number, run: Run): Step<Run> {
  return { order, key: undefined, idle: NEVER, run };
}

export interface Table {
  readonly name: string;
  /** In the order of the schema, with the members of oneofs. */
  readonly fields: Field[];
  /** The names that the schema reserves, which the text format skips. */
  reservedNames?: readonly string[];
  /** For an extendable message, the extensions that have been imported. */
  extensions?: Extensions;
  /** For google.protobuf.Any, the type registry. */
  typeRegistry?: ReadonlyMap<string, object>;
  /** For each property of a new message, a function that gives its value. */
  readonly initials: Map<string, () => any>;
  readonly writers: Step<(value: any, writer: Output) => void>[];
  readonly readers: { [tag: number]: ReadStep | undefined };
  /** Reads a field that has no entry in `readers`. */
  readUnknown: ReadStep;
  readonly parsers: ((json: any, message: any, context: Context) => void)[];
  /** For each key in JSON, the index of the parser that reads it. */
  readonly parserIndexes: Map<string, number>;
  /** For each key in JSON, the key that its field prefers. */
  readonly jsonKeys: Map<string, string>;
  readonly formatters: Step<(value: any, json: any, depth: number) => void>[];
  readonly copiers: ((partial: any, message: any) => void)[];
  /** These run once all rows are added, and before `writers` is sorted. */
  readonly finishers: (() => void)[];
  /** Makes the message into which `read` decodes. */
  create(): any;
  write(message: any, writer: Output): void;
  read(reader: Input, into?: any): any;
  parse(json: any, context: Context): any;
  /** The part of `parse` that reads an object which has been checked. */
  parseFields(json: any, context: Context): any;
  format(message: any, depth: number): unknown;
  copy(partial: any): any;
}

const tables = /* @__PURE__ */ new WeakMap<object, Table>();

/** Returns a type's table, which is built on first use. Types can therefore be recursive, and cost nothing to import. */
export function tableOf(type: MessageConstant): Table {
  const rows = (type as Reflected<unknown>).$fields;
  if (rows === undefined) throw new Error(`${type.$name} has no field table; generate it with outputReflection=true`);
  if (!tables.has(rows)) tables.set(rows, build(type.$name, rows()));
  return tables.get(rows)!;
}

/** Makes a message's internal functions from its table. The result is typed loosely, as `MessageConstant` is. */
export function codec(name: string, rows: () => readonly Row[]): any {
  let built: Table | undefined;
  const table = (): Table => {
    built ??= tableOf(type);
    return built;
  };
  const type: Codec<unknown> & Reflected<unknown> = {
    $name: name,
    $fields: rows,
    $write(message, writer) {
      checkMessage(message);
      table().write(message, writer);
    },
    $read: (reader, into) => table().read(reader, into),
    $fromJSON: (json, context) => table().parse(json, context),
    $toJSON: (message, depth) => table().format(message, depth),
    $fromPartial: (partial) => table().copy(partial),
  };
  return type;
}

function build(name: string, rows: readonly Row[]): Table {
  // Copying an object that has all the keys gives every message of the type the same hidden class.
  let template: Record<string, unknown> = {};
  const unshared: [key: string, initial: () => any][] = [];
  const create = (): any => {
    const message = { ...template };
    for (const property of unshared) message[property[0]] = property[1]();
    return message;
  };
  const table: Table = {
    name,
    fields: [],
    initials: new Map(),
    writers: [],
    readers: {},
    readUnknown: read.skip,
    parsers: [],
    parserIndexes: new Map(),
    jsonKeys: new Map(),
    formatters: [],
    copiers: [],
    finishers: [],
    create,
    write(message, writer) {
      for (const { key, idle, run } of table.writers) {
        const value = key === undefined ? message : message[key];
        if (!Object.is(value, idle)) run(value, writer);
      }
    },
    read(reader, message = table.create()) {
      while (read.next(reader)) (table.readers[reader.tag] ?? table.readUnknown)(reader, message);
      return message;
    },
    parse(json, context) {
      // The reply of a call that returns nothing often has no body.
      if (table.fields.length === 0 && !context.strict) json ??= {};
      const inner = parse.enter(json, context);
      context.keys?.message(json, table.jsonKeys);
      return table.parseFields(json, inner);
    },
    parseFields(json, context) {
      const message = create();
      for (const index of parsersFor(table, json)) table.parsers[index]!(json, message, context);
      return message;
    },
    format(message, depth) {
      const json = format.enter(message, depth);
      for (const { key, idle, run } of table.formatters) {
        const value = key === undefined ? message : message[key];
        if (!Object.is(value, idle)) run(value, json, depth + 1);
      }
      return json;
    },
    copy(partial) {
      checkMessage(partial);
      const message = { ...template };
      for (const step of table.copiers) step(partial, message);
      return message;
    },
  };
  for (const row of rows) {
    if (typeof row === "function") row(table);
    else addField(table, row);
  }
  for (const finish of table.finishers) finish();
  table.writers.sort((a, b) => a.order - b.order);
  table.initials.forEach((initial, key) => {
    template[key] = initial();
    if (typeof template[key] === "object") unshared.push([key, initial]);
  });
  // Adding many keys one by one turns an object into a hash table, which is slow to copy. Its copy is not one.
  template = { ...template };
  return table;
}

/**
 * The indexes of the parsers that have something to read, in ascending order. Going through an object's keys is far
 * quicker than looking for keys that it lacks, but it would miss the getters of a class.
 */
function parsersFor({ parsers, parserIndexes }: Table, json: object): number[] {
  if (Object.getPrototypeOf(json) !== Object.prototype) return parsers.map((_, index) => index);
  const indexes: number[] = [];
  let isAscending = true;
  let last = -1;
  for (const key in json) {
    const index = parserIndexes.get(key);
    if (index === undefined) continue;
    isAscending &&= index > last;
    indexes.push(index);
    last = index;
  }
  return isAscending ? indexes : indexes.sort((a, b) => a - b).filter((index, at) => index !== indexes[at - 1]);
}

/** Adds the step that takes a field's value from JSON. It need not run if the JSON has none of the field's keys. */
export function addParser(table: Table, field: Field, store: (value: any, message: any) => void): void {
  const jsonOf = jsonGetter(field);
  for (const key of field.jsonKeys) {
    table.parserIndexes.set(key, table.parsers.length);
    table.jsonKeys.set(key, field.jsonKeys[0]!);
  }
  table.parsers.push((json, message, context) => store(field.parse(jsonOf(json, context), context), message));
}

/** Adds a field that has a property of its own. */
export function addField(table: Table, field: Field): void {
  const { number, key, jsonKeys: [jsonKey], read, format, copy } = field;
  const get = getter(key);
  const initial = field.initial();
  const step = <Run extends (value: any, a: any, b: any) => void>(isIdle: boolean, run: Run): Step<Run> =>
    key in {}
      ? messageStep(number, ((message, a, b) => run(get(message), a, b)) as Run)
      : { order: number, key, idle: isIdle ? initial : NEVER, run };
  table.fields.push(field);
  table.initials.set(key, field.initial);
  table.writers.push(step(!field.alwaysWritten && !field.isSet(initial), field.write));
  const readStep: ReadStep = (reader, message) => {
    message[key] = read(reader, message[key]);
  };
  for (const tag of field.tags) table.readers[tag] = readStep;
  addParser(table, field, (value, message) => {
    message[key] = value;
  });
  table.formatters.push(step(format(initial, 0) === undefined, (value, json, depth) => {
    const formatted = format(value, depth);
    if (formatted !== undefined) setOwn(json, jsonKey!, formatted);
  }));
  table.copiers.push((partial, message) => {
    message[key] = copy(get(partial));
  });
}

/** Reads a key of an object that the user made, without finding a member of `Object.prototype` under that name. */
export function getter(key: string): (object: any) => any {
  return key in {} ? (object) => own(object, key) : (object) => object[key];
}

/** Reads a field's JSON under either of its names. */
function jsonGetter({ name, jsonKeys: [key, otherKey], kind }: Field): Parser<any> {
  const get = getter(key!);
  if (otherKey === undefined) return get;
  const getOther = getter(otherKey);
  // `??` is not enough where `null` is a value, nor for strict parsing of a custom JSON name.
  return kind.parsesNull || key !== camelCase(name)
    ? (json, context) => parse.either(get(json), getOther(json), context)
    : (json) => get(json) ?? getOther(json);
}
