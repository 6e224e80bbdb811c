// What a field holds when the input lacks it, and when it is written. Generated code and field tables both print these
// rules, so an option that changes one is read here alone.
import type { Options } from "../options/table.js";
import type { Field } from "../schema/model.js";
import type { ValueKind } from "./kinds/kind.js";
import { isAlwaysWritten } from "./maps.js";
import type { Property, Shape } from "./shapes.js";

/** The operations that make a message. */
export type Operation = "decode" | "fromJSON" | "fromPartial";

/** What a property holds if the input lacks its field. The `default` of a list or a map is an empty one. */
export type Initial = "default" | "undefined" | "null";

/**
 * When a field is written:
 * - `always`: without a test.
 * - `unlessUnset`: unless it has its own way of being unset. A `null` that its type lacks is refused, not skipped.
 * - `ifPresent`: if it has a value, even its default. A member of a union must also be the one that is set.
 * - `ifNotDefault`: if it has a value other than its default.
 * - `ifNotEmpty`: if the list or the map has an item.
 */
export type WriteCondition = "always" | "unlessUnset" | "ifPresent" | "ifNotDefault" | "ifNotEmpty";

export interface FieldRules {
  readonly initial: Readonly<Record<Operation, Initial>>;
  readonly written: Readonly<Record<"binary" | "json", WriteCondition>>;
  /** In this map, an entry whose value is `null` counts as absent. */
  readonly skipsNullEntries: boolean;
  /** `encode` converts what it is given for this list to an array. */
  readonly coercesList: boolean;
}

export function planRules(
  field: Field,
  shape: Shape,
  kind: ValueKind,
  property: Property,
  options: Options,
): FieldRules {
  const initial = initialValue(shape, property);
  return {
    initial: { decode: initial, fromJSON: initial, fromPartial: initialInCopy(field, shape, property, options) },
    written: { binary: binaryCondition(field, shape, options), json: jsonCondition(shape, options) },
    skipsNullEntries: shape === "map" && property.unset === "null" && kind.alwaysNullable === true && !kind.holdsNull,
    coercesList: (shape === "list" || shape === "packed") && options.looseValues,
  };
}

function initialValue(shape: Shape, { omitted, unset }: Property): Initial {
  if (omitted) return "undefined";
  return shape === "explicit" || shape === "case" ? unset : "default";
}

function initialInCopy(field: Field, shape: Shape, property: Property, options: Options): Initial {
  // Even under `useNullAsOptional`, a field that the schema makes optional stays `undefined`.
  if (field.oneof || field.proto.proto3Optional) return "undefined";
  // ts-proto fills in a scalar's default here, even where its `decode` leaves the key out.
  const fillsDefaults = options.unsetKeys === "ts-proto" && options.useOptionals !== "all";
  return fillsDefaults && (shape === "implicit" || shape === "required") ? "default" : initialValue(shape, property);
}

const CONDITION_OF_SHAPE: Readonly<Record<Shape, WriteCondition>> = {
  implicit: "ifNotDefault",
  required: "ifPresent",
  explicit: "ifPresent",
  case: "ifPresent",
  list: "ifNotEmpty",
  packed: "ifNotEmpty",
  map: "ifNotEmpty",
};

function binaryCondition(field: Field, shape: Shape, options: Options): WriteCondition {
  if (!field.owner.isMapEntry) return CONDITION_OF_SHAPE[shape];
  if (shape !== "implicit") return "unlessUnset";
  return isAlwaysWritten(field, options) ? "always" : "ifNotDefault";
}

function jsonCondition(shape: Shape, options: Options): WriteCondition {
  if (shape !== "implicit" && shape !== "required") return CONDITION_OF_SHAPE[shape];
  if (options.emitDefaultValues.has("json-methods")) return "ifPresent";
  return shape === "required" && options.requiredInJson === "always" ? "ifPresent" : "ifNotDefault";
}

/** Whether a message has the key `_unknownFields` if the input has no unknown fields. */
export type UnknownFieldsPlan = Readonly<Record<Operation, "empty" | "omitted">>;

export function planUnknownFields(options: Options): UnknownFieldsPlan | undefined {
  if (!options.unknownFields) return undefined;
  const initial = options.initializeFieldsAsUndefined ? "empty" : "omitted";
  return { decode: initial, fromJSON: options.unsetKeys === "ts-proto" ? "omitted" : initial, fromPartial: initial };
}
