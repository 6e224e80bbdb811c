// What a table says where a schema or the options depart from the defaults: changes to one field, and further rows.
import * as read from "../binary/read.js";
import * as unknown from "../binary/unknown.js";
import * as unpack from "../binary/unpack.js";
import type { Context, Formatter } from "../core/codec.js";
import { inheriting, notGenerated, withoutNulls, withoutUndefined } from "../core/values.js";
import { type Adjustment, isPresent } from "./field.js";
import { described, type Field, messageStep, type ReadStep, type Row, type Table } from "./table.js";

/** The property has another name than the field's in camel case. */
export function key(name: string): Adjustment {
  return (field) => {
    field.key = name;
  };
}

/** The key that is written to JSON, and perhaps another that is also read. */
export function json(...keys: string[]): Adjustment {
  return (field) => {
    field.jsonKeys = keys;
  };
}

/** The field has a `[default = ...]`. A field that is not written at its default also needs a test for that. */
export function defaultsTo(value: () => unknown, differs?: (value: any) => unknown): Adjustment {
  return (field) => {
    field.declaredDefault = value;
    if (differs) field.isSet = differs;
  };
}

/** A new message lacks the key. The table also needs the row `createWithoutOmitted`. */
export function omitted(field: Field): void {
  const { parse, copy, shape } = field;
  field.omitted = true;
  field.initial = () => undefined;
  if (shape === "implicit" || shape === "explicit") return;
  field.parse = (json, context) => json == null ? undefined : parse(json, context);
  field.copy = (partial) => partial == null ? undefined : copy(partial);
}

/** `fromPartial` gives an `omitted` scalar its default all the same. */
export function defaultInCopy(field: Field): void {
  const { copy, declaredDefault, kind } = field;
  field.copy = (partial) => copy(partial) ?? (declaredDefault ?? kind.zero)();
}

/** The property is `null` rather than `undefined` if the field is unset, except in the result of `fromPartial`. */
export function nullIfUnset(field: Field): void {
  const { parse } = field;
  field.isSet = isPresent;
  if (field.omitted) return;
  field.initial = () => null;
  field.parse = (json, context) => parse(json, context) ?? null;
}

/** The property is `null` in the result of `fromPartial` too. */
export function alwaysNullIfUnset(field: Field): void {
  const { copy } = field;
  nullIfUnset(field);
  field.copy = (partial) => copy(partial) ?? null;
}

/** In this map, an entry whose value is `null` counts as absent. */
export function skipNulls(field: Field): void {
  const { write, format, copy } = field;
  field.write = (entries, writer) => write(withoutNulls(entries), writer);
  field.format = (entries, depth) => format(withoutNulls(entries), depth);
  field.copy = (entries) => copy(withoutNulls(entries));
}

/** JSON has this scalar even at its default. */
export function defaultInJson(field: Field): void {
  field.format = (value, depth) => value == null ? undefined : field.kind.format(value, depth);
}

/** JSON has this `required` scalar only if it passes a test for another value than its default. */
export function inJsonIf(differs: (value: any) => unknown): Adjustment {
  return (field) => {
    field.format = (value, depth) => differs(value) ? field.kind.format(value, depth) : undefined;
  };
}

/** `encode` passes this list through a function first. */
export function encodedAs(convert: (list: any) => unknown): Adjustment {
  return (field) => {
    const { write } = field;
    field.write = (list, writer) => write(convert(list), writer);
  };
}

// The rest are rows, which change the table as a whole.

/** Messages have their full name in the property `$type`. This is the first row. */
export function annotated(table: Table): void {
  table.initials.set("$type", () => table.name);
}

/** Messages keep unknown fields in `_unknownFields`, and lack that key if they have none. */
export function keepUnknownIfAny(table: Table): void {
  table.readUnknown = unknown.keep;
  table.writers.push(messageStep(Infinity, (message, writer) => unknown.writeAll(message._unknownFields, writer)));
  table.copiers.push(({ _unknownFields: fields }, message) => {
    if (fields) message._unknownFields = unknown.copy(fields);
  });
}

/** Like `keepUnknownIfAny`, where every message has the key. */
export function keepUnknown(table: Table): void {
  table.initials.set("_unknownFields", () => ({}));
  table.copiers.push((_, message) => {
    message._unknownFields = {};
  });
  keepUnknownIfAny(table);
}

/** The result of `fromJSON` lacks the key `_unknownFields`, even after `keepUnknown`. */
export function parseWithoutUnknown(table: Table): void {
  const { parseFields } = table;
  table.parseFields = (json, context) => {
    const message = parseFields(json, context);
    delete message._unknownFields;
    return message;
  };
}

/** Fields are written in the order of the schema. `writeUnknown` replaces the function that writes unknown fields. */
export function declaredOrder(writeUnknown?: typeof unknown.writeAll): Row {
  return ({ fields, finishers, writers }) => {
    const places = new Map(fields.map(({ number }, index) => [number, index + 1]));
    finishers.push(() => {
      for (const step of writers) {
        if (step.order === Infinity) step.run = (message, writer) => writeUnknown!(message._unknownFields, writer);
        else step.order = places.get(step.order) ?? 0;
      }
    });
  };
}

/** A message that is about to be decoded lacks the keys of `omitted` fields and unions. */
export function createWithoutOmitted(table: Table): void {
  const omittedKeys = new Set(table.fields.map((field) => field.omitted && (field.oneof?.key ?? field.key)));
  table.create = () => {
    const message: Record<string, unknown> = {};
    table.initials.forEach((initial, key) => {
      if (!omittedKeys.has(key)) message[key] = initial();
    });
    return message;
  };
}

/** The result of `fromJSON` has no keys whose value is `undefined`. */
export function parseWithoutUndefined(table: Table): void {
  const { parseFields } = table;
  table.parseFields = (json, context) => withoutUndefined(parseFields(json, context));
}

/** The result of `fromPartial` has no keys whose value is `undefined`. */
export function copyWithoutUndefined(table: Table): void {
  const { copy } = table;
  table.copy = (partial) => withoutUndefined(copy(partial));
}

/** A decoded message inherits its defaults from a prototype. */
export function inheritDefaults(table: Table): void {
  const { create } = table;
  table.create = () => inheriting(create());
}

/** Some fields hold closed enums, for which a number that the enum lacks is an unknown field. */
export function closedEnums(table: Table): void {
  const { readers } = table;
  for (const { kind, keyKind, tags: [tag, packedTag], key } of table.fields) {
    const type = kind.enumType;
    if (!type?.closed) continue;
    const first = type.toNumber(kind.zero());
    const readKnown = readers[tag!]!;
    readers[tag!] = (reader, message) => {
      const number = keyKind ? read.peekEntryEnum(reader, first) : read.peekEnum(reader);
      (type.has(number) ? readKnown : table.readUnknown)(reader, message);
    };
    if (packedTag === undefined) continue;
    readers[packedTag] = (reader, message) => {
      message[key] = unpack.closedEnum(reader, message[key], type, () => table.readUnknown(reader, message));
    };
  }
}

/** Records what the codec has no use for, but tools such as the text format do. */
export function facts(known: Pick<Table, "reservedNames" | "extensions" | "typeRegistry">): Row {
  return described(known, (table) => Object.assign(table, known));
}

/** The functions that handle a message's extensions, as far as the options ask for them. */
export interface ExtensionSteps {
  readonly read: ReadStep;
  readonly parse?: (json: any, message: any, context: Context) => void;
  readonly format?: (message: any, json: any, depth: number) => void;
}

export function extended({ read, parse, format }: ExtensionSteps): Row {
  return (table) => {
    table.readUnknown = read;
    if (format) table.formatters.push(messageStep(0, format));
    if (parse === undefined) return;
    table.finishers.push(() => {
      const parseMessage = table.parse;
      table.parse = (json, context) => {
        const message = parseMessage(json, context);
        parse(json, message, context);
        return message;
      };
    });
  };
}

/** For a well-known type with its own JSON. `parse` converts that to an object of the fields, which it passes on. */
export function parsedBy(parse: (object: any, context: Context, fields: Table["parseFields"]) => unknown): Row {
  return (table) => {
    table.finishers.push(() => {
      table.parse = (json, context) => parse(json, context, table.parseFields);
    });
  };
}

/** For a well-known type with its own JSON. If `format` gives `undefined`, the JSON is an object of the fields. */
export function formattedBy(format: Formatter<any>): Row {
  return described({ hasOwnJson: true }, (table) => {
    const formatFields = table.format;
    table.format = (message, depth) => {
      const json = format(message, depth);
      return json === undefined ? formatFields(message, depth) : json;
    };
  });
}

/** `check` throws if a message cannot be encoded. */
export function checkedBy(check: (message: any) => void): Row {
  return (table) => table.writers.push(messageStep(0, check));
}

/** The options have excluded a method for this type, which has this name in TypeScript. */
export function without(method: "encode" | "decode", typeName: string): Row {
  return (table) => {
    table[method === "encode" ? "write" : "read"] = () => notGenerated(method, typeName);
  };
}
