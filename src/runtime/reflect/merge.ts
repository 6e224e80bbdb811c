// Copies and merges messages.
import * as read from "../binary/read.js";
import * as unknown from "../binary/unknown.js";
import * as write from "../binary/write.js";
import { hasItems, isBytes } from "../core/values.js";
import { clearField, isList, isPopulated, mapEntries, mapOf, storedValue, storeValue } from "./access.js";
import { messageKind } from "./field.js";
import { decodeValue, encodeValue, isMessageKind, ownTable } from "./kind-values.js";
import { type Conversion, type Field, type Kind, type Reflected, type Table, tableOf } from "./table.js";
import { atKey, everyField, type Walk, walking } from "./walk.js";

/**
 * Returns a deep copy of a message, with its extensions and unknown fields. It shares no memory with the original, nor
 * with the bytes that the original was decoded from.
 *
 * @throws ProtobufError if the message is cyclic, or holds a value that does not fit its field.
 * @example
 * const draft = clone(Order, order);
 */
export function clone<T>(type: Reflected<T>, message: T): T {
  const table = tableOf(type);
  return walking("clone", table, (walk) => mergeMessage(table, message, walk));
}

/**
 * Returns a new message, which is what decoding the bytes of `a` followed by those of `b` gives: a scalar that is set in
 * `b` wins, lists are joined, the entries of maps replace one another, and messages are merged in turn.
 *
 * @throws ProtobufError if a message is cyclic, or holds a value that does not fit its field.
 * @example
 * const settings = merge(Settings, defaults, overrides);
 */
export function merge<T>(type: Reflected<T>, a: T, b: T): T {
  const table = tableOf(type);
  return walking("merge", table, (walk) => mergeMessage(table, b, walk, mergeMessage(table, a, walk)));
}

/** Merges a copy of `source` into `target`, which must be a copy itself, and returns `target`. */
export function mergeMessage(table: Table, source: any, walk: Walk, target: any = table.create()): any {
  everyField(walk, table.fields, [source], (field) => {
    const value = storedValue(field, source);
    const earlier = storedValue(field, target);
    if (isPopulated(field, value)) {
      // Separate properties can hold several members of a oneof, and a copy must lose none of them.
      for (const member of field.oneof?.members ?? []) {
        if (!isPopulated(member, storedValue(member, source))) clearField(member, target);
      }
    } else if (value == null || earlier != null) {
      // Otherwise the source has a default where a new message has no key, as `useOptionals=all` allows. That stays.
      return;
    }
    storeValue(field, target, mergeField(field, value, walk, earlier));
  });
  mergeUnknown(source, target);
  return target;
}

/** Returns a copy of what a message stores for a field, merged into `earlier` if that is given. */
export function mergeField(field: Field, value: any, walk: Walk, earlier?: any): unknown {
  const { kind } = field;
  if (field.keyKind) {
    const entries = mapEntries(field, earlier);
    mapEntries(field, value).forEach(([key, item], text) => {
      entries.set(text, atKey(walk, key, () => [mergeValue(field.keyKind!, key, walk), mergeValue(kind, item, walk)]));
    });
    return mapOf(field, entries);
  }
  if (!isList(field)) return mergeValue(kind, value, walk, isMessageKind(kind) ? earlier ?? undefined : undefined);
  const items: unknown[] = earlier ?? [];
  const count = hasItems(value) ? value.length : 0;
  for (let index = 0; index < count; index++) {
    items.push(atKey(walk, index, () => mergeValue(kind, value[index], walk)));
  }
  return items;
}

function mergeValue(kind: Kind, value: unknown, walk: Walk, earlier?: unknown): unknown {
  const table = ownTable(kind);
  if (table) return mergeMessage(table, value, walk, earlier);
  if (earlier === undefined) {
    if (typeof value !== "object" || value === null) return value;
    // A Buffer's own `slice` gives a view. This one copies, and keeps the class.
    if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  }
  if (kind.custom) return mergeCustom(kind.custom, value, walk, earlier);
  return decodeValue(kind, encodeValue(kind, value), earlier);
}

function mergeCustom(conversion: Conversion, value: unknown, walk: Walk, earlier: unknown): unknown {
  const kind = messageKind(conversion.messageType);
  const target = earlier === undefined ? undefined : mergeValue(kind, conversion.toMessage(earlier), walk);
  return conversion.fromMessage(mergeValue(kind, conversion.toMessage(value), walk, target));
}

/** Unknown fields keep their order by being views of one buffer, so they are all written to a new one. */
function mergeUnknown({ _unknownFields: fields }: unknown.Holder, target: unknown.Holder): void {
  if (fields == null || Object.keys(fields).length === 0) return;
  const bytes = write.collect((writer) => {
    unknown.writeAll(target._unknownFields, writer);
    unknown.writeAll(fields, writer);
  });
  const reader = read.open(bytes, 0, bytes.length);
  target._unknownFields = {};
  while (read.next(reader)) unknown.keep(reader, target);
}
