// The expressions that reach, test and initialise a field, whatever its shape. The message is called `message`.
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan, type OneofPlan } from "../../mapping/messages.js";
import { typeProperty } from "../../mapping/methods.js";
import { isInherited, member, propertyKey, quote } from "../../mapping/syntax.js";
import { objectLiteral } from "../syntax.js";

/** Reads a key of an object that the user made, which may inherit a member of that name. */
export function ownMember(scope: FileScope, object: string, key: string): string {
  return isInherited(key) ? `${scope.support("values", "own")}(${object}, ${quote(key)})` : member(object, key);
}

/** A field's value. For a member of a union, it is valid where `isSet` holds. */
export function valueOf(scope: FileScope, plan: FieldPlan, object: string = "message"): string {
  if (plan.shape === "case") return member(ownMember(scope, object, plan.oneof!.key), plan.key);
  const value = ownMember(scope, object, plan.key);
  const admitsNull = plan.map !== undefined && plan.unset === "null" && plan.kind.alwaysNullable &&
    !plan.kind.holdsNull;
  return admitsNull ? `${scope.support("values", "withoutNulls")}(${value})` : value;
}

export function isCase(scope: FileScope, plan: FieldPlan, object: string = "message"): string {
  return `${ownMember(scope, object, plan.oneof!.key)}?.$case === ${quote(plan.caseName)}`;
}

/** A test that a field which can be unset is not. */
export function isPresent(scope: FileScope, plan: FieldPlan, object: string = "message"): string {
  const nullIsValue = plan.kind.holdsNull && (plan.unset === "undefined" || plan.shape === "case");
  return `${valueOf(scope, plan, object)} ${nullIsValue ? "!== undefined" : "!= null"}`;
}

/** A test that a field, other than a map, has something to write. */
export function isSet(scope: FileScope, plan: FieldPlan): string {
  switch (plan.shape) {
    case "implicit":
      return plan.kind.scalar!.differs(valueOf(scope, plan), plan.defaultValue);
    case "list":
    case "packed":
      return `${valueOf(scope, plan)}?.length`;
    case "case":
      return plan.kind.alwaysNullable ? `${isCase(scope, plan)} && ${isPresent(scope, plan)}` : isCase(scope, plan);
    default:
      return isPresent(scope, plan);
  }
}

export function defaultOf({ kind, defaultValue }: FieldPlan): string {
  return defaultValue === undefined ? kind.zero() : kind.scalar!.literal(defaultValue);
}

/** The value of a union that is set to a member. */
export function caseLiteral(plan: FieldPlan, value: string): string {
  return `{ $case: ${quote(plan.caseName)}, ${propertyKey(plan.key)}: ${value} }`;
}

/** Turns a value that is `undefined` when the field is unset into what the property then holds. */
export function orUnset(plan: FieldPlan, value: string): string {
  if (plan.claimsSet) return plan.unset === "null" ? `(${value} ?? null)!` : `${value}!`;
  return plan.unset === "null" && !plan.omitted ? `${value} ?? null` : value;
}

/** What a property holds in a new message. */
export function initialValue(property: FieldPlan | OneofPlan): string {
  if (isOneof(property)) return property.unset;
  switch (property.shape) {
    case "list":
    case "packed":
      return "[]";
    case "map":
      return property.map!.empty();
    case "implicit":
    case "required":
      return defaultOf(property);
    default:
      return property.claimsSet ? `${property.unset}!` : property.unset;
  }
}

/** A message as one object literal with all its keys, so that every message of a type has the same hidden class. */
export function messageLiteral(
  scope: FileScope,
  plan: MessagePlan,
  valueFor: (property: FieldPlan | OneofPlan) => string | undefined = () => undefined,
  unknownFields?: string,
): string {
  const { options } = scope;
  const entries = typeProperty(options) ? [`$type: ${quote(plan.message.fullName)}`] : [];
  let mayHoldUndefined = false;
  for (const property of plan.properties) {
    const given = valueFor(property);
    if (given === undefined && property.omitted) continue;
    mayHoldUndefined ||= property.omitted;
    entries.push(`${propertyKey(property.key)}: ${given ?? initialValue(property)}`);
  }
  if (options.unknownFields && (unknownFields || options.initializeFieldsAsUndefined)) {
    mayHoldUndefined ||= !options.initializeFieldsAsUndefined;
    entries.push(`_unknownFields: ${unknownFields ?? "{}"}`);
  }
  const literal = objectLiteral(entries);
  return mayHoldUndefined
    ? `${scope.support("values", "withoutUndefined")}<${buildingType(scope, plan)}>(${literal})`
    : literal;
}

/** The type of a message while it is filled in. */
export function buildingType(scope: FileScope, { message }: MessagePlan): string {
  return scope.options.useReadonlyTypes ? "any" : scope.type(message);
}

export function inWireOrder(fields: readonly FieldPlan[]): FieldPlan[] {
  return fields.toSorted((a, b) => a.field.number - b.field.number);
}
