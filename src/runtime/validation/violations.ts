// What `validate` reports, and how a place in a message becomes a path in the generated properties.
import type { Place } from "../core/trace.js";
import { isMapLike } from "../core/entries.js";
import { safeInteger } from "../core/values.js";
import { isList, propertyPath, storedValue } from "../reflect/access.js";
import { type Field, type MessageConstant, tableOf } from "../reflect/table.js";

/** One way in which a message is invalid. */
export interface Violation {
  /** The properties, list indexes and map keys that lead to the value. It is empty for the message as a whole. */
  path: (string | number)[];
  /** The rule's id, such as `string.email`. It is `protobuf.type` for a value that its field cannot hold. */
  rule: string;
  message: string;
  /** Present if the path ends in a map's key, and that key is at fault rather than its value. */
  forKey?: true;
}

export type Path = Violation["path"];

/** The violation for a value that a conversion refused with `error`. */
export function typeViolation(path: Path, error: unknown): Violation {
  return { path, rule: "protobuf.type", message: String((error as Error | undefined)?.message ?? error) };
}

/** A type has no fields here if it is held as a native value, or was generated without a table. */
export function knownFields(type: MessageConstant | undefined): readonly Field[] | undefined {
  return type !== undefined && "$fields" in type ? tableOf(type).fields : undefined;
}

/** A map's key in a path: a number if the map's keys are numbers in TypeScript, and otherwise text. */
export function keyInPath({ keyKind }: Field, key: unknown): string | number {
  const text = String(key);
  return typeof keyKind!.zero() === "number" ? safeInteger(text) ?? text : text;
}

/** The keys that lead to a place, as they are. */
export function keysTo(place: Place | undefined): unknown[] {
  const keys: unknown[] = [];
  for (; place !== undefined; place = place.parent) keys.push(place.key);
  return keys.reverse();
}

/** The path of a place in a message. A place has the number keys of an object as text, so this looks for maps. */
export function pathIn(root: MessageConstant, message: any, place: Place | undefined): Path {
  const keys = keysTo(place);
  const path = keys.map((key) => typeof key === "number" ? key : String(key));
  let type: MessageConstant | undefined = root;
  for (let at = 0; at < keys.length && message != null;) {
    const field: Field | undefined = knownFields(type)?.find((each) =>
      propertyPath(each).every((key, index) => key === keys[at + index]) && storedValue(each, message) != null
    );
    if (field === undefined) break;
    at += propertyPath(field).length;
    message = storedValue(field, message);
    type = field.kind.messageType;
    if (at === keys.length || !(field.keyKind || isList(field))) continue;
    if (field.keyKind) path[at] = keyInPath(field, keys[at]);
    message = isMapLike(message) ? message.get(keys[at]) : message[path[at]!];
    at++;
  }
  return path;
}

/** One step of a path as protovalidate gives it, in the terms of the schema. */
export type SchemaStep =
  | { readonly kind: "field"; readonly number: number; readonly localName: string }
  | { readonly kind: "extension"; readonly number: number; readonly typeName: string }
  | { readonly kind: "oneof"; readonly name: string }
  | { readonly kind: "list_sub"; readonly index: number }
  | { readonly kind: "map_sub"; readonly key: unknown };

/** Translates a path of descriptors to one of generated properties. */
export function ownPath(root: MessageConstant, steps: readonly SchemaStep[]): Path {
  const path: Path = [];
  let fields = knownFields(root);
  let field: Field | undefined;
  for (const step of steps) {
    if (step.kind === "list_sub") {
      path.push(step.index);
    } else if (step.kind === "map_sub") {
      path.push(field ? keyInPath(field, step.key) : typeof step.key === "number" ? step.key : String(step.key));
    } else if (field !== undefined && field.kind.messageType === undefined) {
      // A native value, such as an ObjectId, has no properties for the fields of its message.
      break;
    } else if (step.kind === "oneof") {
      path.push(fields?.find(({ oneof }) => oneof?.name === step.name)?.oneof!.key ?? step.name);
    } else {
      field = fields?.find(({ number }) => number === step.number);
      path.push(...field ? propertyPath(field) : [step.kind === "field" ? step.localName : `[${step.typeName}]`]);
      fields = knownFields(field?.kind.messageType);
    }
  }
  return path;
}
