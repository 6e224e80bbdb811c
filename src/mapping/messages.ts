// Decides how a message's fields appear in TypeScript: their names, shapes and kinds.
import type { Options } from "../options/table.js";
import type { DefaultValue, Field, Message, Oneof } from "../schema/model.js";
import { type FieldRules, planRules, planUnknownFields, type UnknownFieldsPlan } from "./field-rules.js";
import type { FileScope } from "./file-scope.js";
import { kindOf } from "./kinds/choose.js";
import type { ValueKind } from "./kinds/kind.js";
import { type MapPlan, planMap } from "./maps.js";
import { keyName } from "./names.js";
import { Namespace } from "./namespace.js";
import type { Property, Shape } from "./shapes.js";
import { isInherited, snakeToCamel } from "./syntax.js";

export interface FieldPlan extends Property, FieldRules {
  readonly field: Field;
  readonly shape: Shape;
  /** For a list or a map, the kind of its values. */
  readonly kind: ValueKind;
  readonly map: MapPlan | undefined;
  readonly oneof: OneofPlan | undefined;
  /** For a member of a union, the value of `$case`. `key` is then the property that holds the member's value. */
  readonly caseName: string;
  /** The declared `[default = ...]`, if there is one. */
  readonly defaultValue: DefaultValue | undefined;
  /** The field can be unset at run time, but its type includes neither `undefined` nor `null`. */
  readonly typeHidesUnset: boolean;
  /** The key in JSON that is written, and perhaps another that is also read. */
  readonly jsonKeys: readonly [string, string?];
}

/** A oneof. It is a property of the interface only if `isUnion` is set; otherwise its members are. */
export interface OneofPlan extends Property {
  readonly oneof: Oneof;
  readonly isUnion: boolean;
  /** Several members may be set at once: `decode` clears none, and only strict JSON parsing refuses them. */
  readonly isLoose: boolean;
  /** The key under which a union holds the value of any member. Without one, each member has its own name as the key. */
  readonly valueKey: string | undefined;
  readonly members: FieldPlan[];
}

export interface MessagePlan {
  readonly message: Message;
  /** In the order of the schema. */
  readonly fields: readonly FieldPlan[];
  readonly oneofs: readonly OneofPlan[];
  /** The properties of the interface. A union stands where its first member does. */
  readonly properties: readonly (FieldPlan | OneofPlan)[];
  /** The order in which `encode` writes the fields. */
  readonly fieldOrder: Options["fieldOrder"];
  /** Absent if unknown fields are skipped. */
  readonly unknownFields: UnknownFieldsPlan | undefined;
  /** `fromJSON` and `fromPartial` leave an `omitted` key out too, instead of setting it to `undefined`. */
  readonly dropsUndefined: boolean;
  /** A decoded message inherits its initial values from a prototype. */
  readonly inheritsDefaults: boolean;
}

export function isOneof(property: FieldPlan | OneofPlan): property is OneofPlan {
  return "members" in property;
}

export function planMessage(scope: FileScope, message: Message): MessagePlan {
  const { options } = scope;
  const isUnion = options.oneof !== "properties";
  const holders = isUnion ? [...new Set(message.fields.map((field) => field.oneof ?? field))] : message.fields;
  const keys = new Namespace((key) =>
    key === "__proto__" || key === "$type" || key === "$case" || key === "_unknownFields"
  )
    .claimAll<Field | Oneof>(holders, (holder) => {
      return options.useJsonName && "jsonName" in holder ? holder.jsonName : keyName(holder.name, options);
    });
  const jsonKeys = planJsonKeys(message, options);

  const valueKey = options.oneof === "unions-value" ? "value" : undefined;
  const oneofs = new Map<Oneof | undefined, OneofPlan>();
  const caseNames = new Map<Field, string>();
  for (const oneof of message.oneofs) {
    const property = planProperty(keys.get(oneof) ?? oneof.name, options.useOptionals !== "none", options);
    const omitted = property.omitted && options.unsetKeys === "uniform";
    oneofs.set(oneof, { ...property, omitted, oneof, isUnion, isLoose: options.looseOneofs, valueKey, members: [] });
    if (!isUnion) continue;
    const names = new Namespace((key) => key === "__proto__").claimAll(
      oneof.fields,
      ({ name }) => keyName(name, options),
    );
    for (const [field, name] of names) caseNames.set(field, name);
  }

  const fields = message.fields.map((field): FieldPlan => {
    const oneof = oneofs.get(field.oneof);
    const caseName = caseNames.get(field) ?? "";
    const key = keys.get(field) ?? valueKey ?? caseName;
    const plan = planField(scope, field, key, oneof, caseName, jsonKeys.get(field)!);
    oneof?.members.push(plan);
    return plan;
  });
  const properties = [...new Set(fields.map((plan) => plan.shape === "case" ? plan.oneof! : plan))];
  return {
    message,
    fields,
    oneofs: [...oneofs.values()],
    properties,
    fieldOrder: options.fieldOrder,
    unknownFields: planUnknownFields(options),
    dropsUndefined: options.unsetKeys === "uniform",
    inheritsDefaults: options.usePrototypeForDefaults,
  };
}

function planProperty(key: string, optional: boolean, options: Options): Property {
  // A key such as `toString` must exist, or reading it would give the member of `Object.prototype`.
  const omitted = optional && !options.initializeFieldsAsUndefined && !isInherited(key);
  return { key, optional, omitted, unset: options.useNullAsOptional ? "null" : "undefined" };
}

function planField(
  scope: FileScope,
  field: Field,
  key: string,
  oneof: OneofPlan | undefined,
  caseName: string,
  jsonKeys: FieldPlan["jsonKeys"],
): FieldPlan {
  const { options } = scope;
  const map = field.cardinality === "map" ? planMap(scope, field) : undefined;
  const kind = map?.value ?? kindOf(scope, field);
  const isScalar = field.type.kind !== "message";
  const presenceShape = oneof?.isUnion ? "case" : shapeOf(field, isScalar, options);
  const property = planProperty(key, isOptional(field, presenceShape, isScalar, options), options);
  // If new messages lack the key, the property already shows whether the field is set, so presence is kept.
  const shape =
    property.omitted && isScalar && (field.cardinality === "explicit" || field.cardinality === "required") &&
      presenceShape !== "case" && options.unsetKeys === "uniform"
      ? "explicit"
      : presenceShape;
  const { optional, omitted } = property;
  // In a map, a Value of `null` must stay a value.
  const unset = kind.holdsNull && field.owner.isMapEntry ? "undefined" : property.unset;
  const rules = planRules(field, shape, kind, { key, optional, omitted, unset }, options);
  // Spreading `property` and `rules` here would be the slowest step of the whole generator.
  return {
    key,
    optional,
    omitted,
    unset,
    initial: rules.initial,
    written: rules.written,
    skipsNullEntries: rules.skipsNullEntries,
    coercesList: rules.coercesList,
    field,
    shape,
    kind,
    map,
    oneof,
    caseName,
    defaultValue: options.disableProto2DefaultValues ? undefined : field.defaultValue,
    typeHidesUnset: options.useOptionals === "deprecatedOnly" && shape === "explicit" && !optional &&
      !kind.alwaysNullable,
    jsonKeys,
  };
}

function shapeOf(field: Field, isScalar: boolean, options: Options): Shape {
  const { cardinality } = field;
  if (cardinality === "map") return "map";
  if (cardinality === "list") return field.packed ? "packed" : "list";
  if (!isScalar || field.oneof || field.proto.proto3Optional || options.noDefaultsForOptionals) return "explicit";
  if (cardinality === "implicit") return "implicit";
  const isProto2 = field.file.syntax === "proto2";
  if (options.proto2Presence === "exact") return "explicit";
  if (cardinality === "required") return "required";
  return isProto2 || options.disableProto2Optionals || options.editionsPresence === "defaults"
    ? "implicit"
    : "explicit";
}

function isOptional(field: Field, shape: Shape, isScalar: boolean, options: Options): boolean {
  const { useOptionals } = options;
  if (shape === "case") return false;
  if (field.oneof || field.proto.proto3Optional || (isScalar && shape === "explicit")) return true;
  if (useOptionals === "deprecatedOnly" && field.deprecated) return true;
  if (useOptionals === "all" && !field.owner.isMapEntry) return true;
  if (shape === "explicit" && (useOptionals === "all" || useOptionals === "messages")) return true;
  return field.file.syntax === "proto2" && field.cardinality === "explicit" && !field.owner.isMapEntry &&
    !options.disableProto2Optionals;
}

/** proto2 lets two fields share a JSON name. Each then falls back on a name of its own, so that neither is lost. */
function planJsonKeys(message: Message, options: Options): Map<Field, FieldPlan["jsonKeys"]> {
  const usesJsonName = options.protoJsonFormat || options.snakeToCamel.has("json");
  const uses = new Map<string, number>();
  for (const { jsonName } of message.fields) uses.set(jsonName, (uses.get(jsonName) ?? 0) + 1);
  const namespace = new Namespace();
  const written = namespace.claimAll(message.fields, ({ name, jsonName }) => {
    return (usesJsonName || jsonName !== snakeToCamel(name)) && uses.get(jsonName) === 1 ? jsonName : name;
  });
  return new Map(message.fields.map((field) => {
    const key = written.get(field)!;
    return [field, options.protoJsonFormat && !namespace.has(field.name) ? [key, field.name] : [key]];
  }));
}
