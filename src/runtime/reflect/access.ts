// Where a message keeps a field's value, under every representation.
import { isMapLike, keysOf, keyText } from "../core/entries.js";
import { mismatch } from "../core/errors.js";
import type { Place } from "../core/trace.js";
import { hasItems, own, setOwn } from "../core/values.js";
import { caseOf } from "./oneofs.js";
import type { Field } from "./table.js";

export function isList({ shape }: Field): boolean {
  return shape === "list" || shape === "packed";
}

/** Returns what the message holds for a field, as it is. For a union that is set to another member, that is `undefined`. */
export function storedValue({ key, oneof, caseName }: Field, message: object): any {
  if (oneof?.key === undefined) return own(message, key);
  const union = own(message, oneof.key);
  return union?.$case === caseName ? own(union, key) : undefined;
}

/** The properties that lead from a message to a field's value: one, or for a member of a union, two. */
export function propertyPath({ key, oneof }: Field): string[] {
  return oneof?.key === undefined ? [key] : [oneof.key, key];
}

/** The place of a field's value in the message at `parent`. */
export function placeOf(field: Field, parent: Place | undefined): Place {
  return propertyPath(field).reduce((place, key) => ({ parent: place, key }), parent)!;
}

/** Whether `encode` would write the field, given its `storedValue`. */
export function isPopulated(field: Field, value: any): boolean {
  if (field.keyKind) return mapEntries(field, value).size > 0;
  return isList(field) ? hasItems(value) : value !== undefined && Boolean(field.isSet(value));
}

/** The entries of a map by the text of their keys, under which two equal Longs are one key. */
export type MapEntries = Map<string, [key: unknown, value: unknown]>;

/** Lists the entries that `encode` would write of a map field's `storedValue`. */
export function mapEntries({ kind, keyKind, shape }: Field, held: any): MapEntries {
  const entries: MapEntries = new Map();
  if (held == null) return entries;
  const add = (value: unknown, key: unknown): void => {
    const isAbsent = value === undefined || (value === null && kind.alwaysNullable && !kind.holdsNull);
    if (!isAbsent) entries.set(keyText(key), [key, value]);
  };
  if (shape === "map" && !isMapLike(held)) throw mismatch("a Map", held);
  const keys = keysOf(held, typeof keyKind!.zero() === "number");
  if (keys === undefined) held.forEach(add);
  else for (const key of keys) add(held[key], key);
  return entries;
}

/** Makes the object or the `Map` in which a map field is held. */
export function mapOf({ shape }: Field, entries: MapEntries): object {
  if (shape === "map") return new Map(entries.values());
  const record = {};
  entries.forEach(([, value], key) => setOwn(record, key, value));
  return record;
}

/** Stores a field's value. Where a oneof's members are separate properties, the others stay as they are. */
export function storeValue(field: Field, message: any, value: unknown): void {
  const unionKey = field.oneof?.key;
  message[unionKey ?? field.key] = unionKey === undefined ? value : caseOf(field, value);
}

/** Stores a field's value, and clears the other members of its oneof. */
export function setField(field: Field, message: object, value: unknown): void {
  for (const member of field.oneof?.members ?? []) if (member !== field) clearField(member, message);
  storeValue(field, message, value);
}

/** Leaves a field as it is in a new message. */
export function clearField(field: Field, message: any): void {
  const { oneof, omitted } = field;
  const isCase = oneof?.key !== undefined;
  const key = oneof?.key ?? field.key;
  if (isCase && own(message, key)?.$case !== field.caseName) return;
  const initial = isCase ? oneof.unset : field.initial();
  // With a prototype for defaults, an own key shows that the field is set.
  if (omitted || Object.getPrototypeOf(message) !== Object.prototype) delete message[key];
  if (!Object.is(own(message, key), initial)) message[key] = initial;
}
