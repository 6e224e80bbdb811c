// Converts between plain JSON values and the form that protobufjs's reflection uses for Struct, Value and ListValue, in
// which every nested value is a message too.
import { mismatch } from "../../core/errors.js";
import { hasOwn, isRecord } from "../../core/values.js";
import * as format from "../../json/format.js";
import { kindOf, type ValueKind } from "../../kinds/struct.js";

type JsonObject = { [key: string]: any };

const CAMEL_KEYS: Readonly<Record<ValueKind, string>> = {
  null_value: "nullValue",
  number_value: "numberValue",
  string_value: "stringValue",
  bool_value: "boolValue",
  struct_value: "structValue",
  list_value: "listValue",
};

/**
 * A plain object can have a key named `fields`, and would then look like a Struct message. So this module marks the
 * Structs that it returns with their form, under this symbol key.
 */
const FORM = "ts_proto.structForm";

function marked<T extends object>(object: T, form: "message" | "plain"): T {
  return Object.defineProperty(object, Symbol.for(FORM), { value: form });
}

/** Returns the form of a Struct that this module made, or `undefined` for any other value. */
export function formOf(object: any): "message" | "plain" | undefined {
  return object?.[Symbol.for(FORM)];
}

// The `wrap` functions turn plain values into messages. With `keepCase`, a Value's members have their proto names, such
// as `null_value`, instead of camelCase ones.

export function wrapStruct(object: JsonObject | undefined, keepCase: boolean = false): any {
  return structAt(0, object ?? {}, keepCase);
}

export function wrapValue(value: unknown, keepCase: boolean = false): any {
  return value === undefined ? {} : valueAt(0, value, keepCase);
}

export function wrapList(list: readonly unknown[] | undefined, keepCase: boolean = false): any {
  return listAt(0, list ?? [], keepCase);
}

function structAt(depth: number, object: JsonObject, keepCase: boolean): object {
  if (!isRecord(object)) throw mismatch("an object", object);
  format.checkDepth(depth);
  const fields = format.record(object, (value) => valueAt(depth + 1, value, keepCase), depth) ?? {};
  return marked({ fields }, "message");
}

function listAt(depth: number, list: readonly unknown[], keepCase: boolean): object {
  format.checkDepth(depth);
  return { values: list.map((value) => valueAt(depth + 1, value, keepCase)) };
}

function valueAt(depth: number, value: any, keepCase: boolean): object {
  const kind = kindOf(value);
  if (kind === "struct_value") value = structAt(depth, value, keepCase);
  else if (kind === "list_value") value = listAt(depth, value, keepCase);
  return { [keepCase ? kind : CAMEL_KEYS[kind]]: value ?? 0 };
}

/** Turns a Struct message into a plain object. */
export function unwrapStruct(message: any): JsonObject {
  if (formOf(message) === "plain") return message;
  return marked(format.record(message.fields, unwrapMember, 0) ?? {}, "plain");
}

/** Turns a ListValue message into a plain array. */
export function unwrapList(message: any): any[] {
  return Array.isArray(message) ? message : (message.values ?? []).map(unwrapMember);
}

/** Turns a Value message into a plain value. Returns `undefined` if none of its members is set. */
export function unwrapValue(message: any): any {
  for (const [kind, camelKey] of Object.entries(CAMEL_KEYS)) {
    // Only own properties count, since a decoded message inherits a default for each member.
    const key = [camelKey, kind].find((each) => message != null && hasOwn(message, each) && message[each] != null);
    if (key === undefined) continue;
    if (kind === "struct_value") return unwrapStruct(message[key]);
    return kind === "list_value" ? unwrapList(message[key]) : kind === "null_value" ? null : message[key];
  }
  return undefined;
}

function unwrapMember(message: unknown): unknown {
  return unwrapValue(message) ?? null;
}
