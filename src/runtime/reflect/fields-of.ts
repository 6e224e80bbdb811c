// The public description of a message's fields.
import { checkMessage } from "../core/values.js";
import { clearField, isList, isPopulated, mapOf, propertyPath, setField, storedValue } from "./access.js";
import { type Field, type Kind, type Reflected, type Table, tableOf } from "./table.js";

/** The name of a scalar type in a schema. */
export type ScalarName =
  | `${"int" | "uint" | "sint" | "fixed" | "sfixed"}${32 | 64}`
  | "double"
  | "float"
  | "bool"
  | "string"
  | "bytes";

/** The type of a field in the schema. For a list or a map, it is the type of the values. */
export type FieldType =
  | { readonly kind: "scalar"; readonly name: ScalarName }
  | {
    readonly kind: "enum";
    /** The full name. */
    readonly name: string;
    /** The numbers of the values, by their names in the schema. */
    readonly values: { readonly [name: string]: number };
  }
  | {
    readonly kind: "message";
    /** The full name. */
    readonly name: string;
    /** The type to pass to `fieldsOf`. A type that is held as a native value, such as a `Date`, has none. */
    readonly message: Reflected<any> | undefined;
  };

/** A field of the messages of type `T`. Values are as the generated interface has them. */
export interface FieldInfo<T> {
  /** The name in the schema. */
  readonly name: string;
  /** The key that `toJSON` writes. */
  readonly jsonName: string;
  /** The name in TypeScript: the field's property, or for a member of a union, its `$case`. */
  readonly localName: string;
  /** The properties that lead to the value: `["email"]`, or in a union, `["contact", "email"]`. */
  readonly path: readonly string[];
  readonly number: number;
  readonly type: FieldType;
  readonly shape: "singular" | "list" | "map";
  /** For a map, the type of its keys. */
  readonly keyType: ScalarName | undefined;
  /** The schema's name of the oneof that the field is in. A proto3 `optional` field is in none. */
  readonly oneof: string | undefined;
  /** Whether the generated type tells a field that is unset from one that is set to its default. */
  readonly hasPresence: boolean;
  /** The field's `[default = ...]`, if it declares one. */
  readonly declaredDefault: unknown;
  /** Whether the field is set, which is whether `encode` writes it. */
  has(message: T): boolean;
  /** Returns the value, not a copy. If unset, that is `undefined` for a field with presence, or else its default. */
  get(message: T): unknown;
  /** Changes `message`, and clears the other members of the oneof. `undefined` clears the field. */
  set(message: T, value: unknown): void;
  /** Changes `message`, so that the field is as in a new message. */
  clear(message: T): void;
}

const described = /* @__PURE__ */ new WeakMap<Table, readonly FieldInfo<any>[]>();

/**
 * Describes a message type's fields, in the order of the schema. Extensions are not among them.
 *
 * @example
 * for (const field of fieldsOf(Order)) {
 *   if (field.has(order)) console.log(field.name, field.get(order));
 * }
 */
export function fieldsOf<T>(type: Reflected<T>): readonly FieldInfo<T>[] {
  const table = tableOf(type);
  if (!described.has(table)) described.set(table, Object.freeze(table.fields.map(describeField)));
  return described.get(table)!;
}

function describeField(field: Field): FieldInfo<any> {
  const { kind, keyKind } = field;
  const hasPresence = field.shape === "explicit";
  const stored = (message: object): unknown => {
    checkMessage(message);
    return storedValue(field, message);
  };
  const clear = (message: object): void => {
    checkMessage(message);
    clearField(field, message);
  };
  return {
    name: field.name,
    jsonName: field.jsonKeys[0]!,
    localName: field.caseName ?? field.key,
    path: propertyPath(field),
    number: field.number,
    type: describeType(kind),
    shape: keyKind ? "map" : isList(field) ? "list" : "singular",
    keyType: keyKind?.name as ScalarName | undefined,
    oneof: field.oneof?.name,
    hasPresence,
    get declaredDefault(): unknown {
      return field.declaredDefault?.();
    },
    has: (message) => isPopulated(field, stored(message)),
    get(message): unknown {
      const value = stored(message);
      if (hasPresence) return isPopulated(field, value) ? value : undefined;
      return value ?? (keyKind ? mapOf(field, new Map()) : isList(field) ? [] : (field.declaredDefault ?? kind.zero)());
    },
    set(message, value): void {
      if (value == null && !(hasPresence && isPopulated(field, value))) return clear(message);
      checkMessage(message);
      setField(field, message, value);
    },
    clear,
  };
}

function describeType({ name, enumType, messageType, nonZero }: Kind): FieldType {
  if (enumType) return { kind: "enum", name, values: enumType.numbers };
  if (nonZero) return { kind: "scalar", name: name as ScalarName };
  return { kind: "message", name, message: messageType && "$fields" in messageType ? messageType as any : undefined };
}
