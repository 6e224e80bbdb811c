// The expressions that reach, test and initialise a field, whatever its shape. The message is called `message`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { Operation } from "../../mapping/field-rules.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan, type OneofPlan } from "../../mapping/messages.js";
import { typeProperty } from "../../mapping/methods.js";
import { accessor, isInherited, member, propertyKey, quote } from "../../mapping/syntax.js";
import { objectLiteral } from "../syntax.js";

/** Reads a key of an object that the user made, without finding a member of `Object.prototype` under that name. */
export function ownMember(scope: FileScope, object: string, key: string): Snippet {
  return isInherited(key) ? code`${scope.runtime.values.own}(${object}, ${quote(key)})` : member(object, key);
}

/** A field's value. For a member of a union, it is valid only where `isCase` holds. */
export function valueOf(scope: FileScope, plan: FieldPlan, object: string = "message"): Snippet {
  if (plan.shape === "case") return code`${ownMember(scope, object, plan.oneof!.key)}${accessor(plan.key)}`;
  const value = ownMember(scope, object, plan.key);
  return plan.skipsNullEntries ? code`${scope.runtime.values.withoutNulls}(${value})` : value;
}

/** A test that a union holds this member. */
function isCase(scope: FileScope, plan: FieldPlan): Code {
  return code`${ownMember(scope, "message", plan.oneof!.key)}?.$case === ${quote(plan.caseName)}`;
}

/** A test that a field has a value, even if that is its default. */
export function isPresent(scope: FileScope, plan: FieldPlan): Code {
  const nullIsValue = plan.kind.holdsNull && (plan.unset === "undefined" || plan.shape === "case");
  return code`${valueOf(scope, plan)} ${nullIsValue ? "!== undefined" : "!= null"}`;
}

/** A test that a field, other than a map, is written. */
export function isWritten(scope: FileScope, plan: FieldPlan, format: "binary" | "json" = "binary"): Code {
  const value = valueOf(scope, plan);
  switch (plan.written[format]) {
    case "always":
      return code`true`;
    case "unlessUnset":
      return plan.unset === "null" ? isPresent(scope, plan) : code`${value} !== undefined`;
    case "ifPresent":
      if (plan.shape !== "case") return isPresent(scope, plan);
      return plan.kind.alwaysNullable ? code`${isCase(scope, plan)} && ${isPresent(scope, plan)}` : isCase(scope, plan);
    case "ifNotDefault":
      return plan.kind.scalar!.differs(value, plan.defaultValue);
    case "ifNotEmpty":
      return code`${scope.runtime.values.hasItems}(${value})`;
  }
}

export function defaultOf({ kind, defaultValue }: FieldPlan): Code {
  return defaultValue === undefined ? kind.zero() : kind.scalar!.literal(defaultValue);
}

/** The value of a union that is set to a member. */
export function caseLiteral(plan: FieldPlan, value: Snippet): Code {
  return code`{ $case: ${quote(plan.caseName)}, ${propertyKey(plan.key)}: ${value} }`;
}

/** Converts a value that is `undefined` for an unset field to the way in which an operation leaves the field unset. */
export function orUnset(plan: FieldPlan, operation: Operation, value: Code): Code {
  const isNull = plan.initial[operation] === "null";
  if (plan.typeHidesUnset) return isNull ? code`(${value} ?? null)!` : code`${value}!`;
  return isNull ? code`${value} ?? null` : value;
}

/** What a property holds if the input lacks it. */
function initialValue(property: FieldPlan | OneofPlan, operation: Operation): Snippet {
  if (isOneof(property)) return property.unset;
  const initial = property.initial[operation];
  if (initial !== "default") return property.typeHidesUnset ? `${initial}!` : initial;
  if (property.map) return property.map.empty();
  return property.shape === "list" || property.shape === "packed" ? "[]" : defaultOf(property);
}

/** A message as one object literal with all its keys, so that every message of a type has the same hidden class. */
export function messageLiteral(
  scope: FileScope,
  plan: MessagePlan,
  valueFor: (property: FieldPlan | OneofPlan) => Snippet | undefined = () => undefined,
  operation: Operation = "decode",
): Code {
  const entries: Snippet[] = typeProperty(scope.options) ? [`$type: ${quote(plan.message.fullName)}`] : [];
  let mayHoldUndefined = false;
  for (const property of plan.properties) {
    const given = valueFor(property);
    if (given === undefined && property.omitted) continue;
    mayHoldUndefined ||= property.omitted && plan.dropsUndefined;
    entries.push(code`${propertyKey(property.key)}: ${given ?? initialValue(property, operation)}`);
  }
  const unknownFields = plan.unknownFields?.[operation];
  if (unknownFields && operation === "fromPartial") {
    const copy = code`${scope.runtime.unknown.copy}(object._unknownFields)`;
    const copyIfAny = code`_unknownFields: object._unknownFields && ${copy}`;
    if (unknownFields === "empty") entries.push(code`_unknownFields: ${copy}`);
    else entries.push(plan.dropsUndefined ? copyIfAny : code`...(object._unknownFields && { ${copyIfAny} })`);
    mayHoldUndefined ||= unknownFields === "omitted" && plan.dropsUndefined;
  } else if (unknownFields === "empty") {
    entries.push("_unknownFields: {}");
  }
  const literal = objectLiteral(entries);
  return mayHoldUndefined
    ? code`${scope.runtime.values.withoutUndefined}<${buildingType(scope, plan)}>(${literal})`
    : literal;
}

/** From this many members, narrowing a union at each assignment slows TypeScript down noticeably. */
const LARGE_UNION = 12;

/** The type of a message while it is filled in. */
export function buildingType(scope: FileScope, { message, oneofs }: MessagePlan): Snippet {
  const hasLargeUnion = oneofs.some(({ isUnion, members }) => isUnion && members.length >= LARGE_UNION);
  return scope.options.useReadonlyTypes || hasLargeUnion ? "any" : scope.type(message);
}

/** A statement that refuses an object that is no message, such as a Promise. */
export function classCheck(scope: FileScope, object: string): Code {
  return code`${scope.runtime.values.checkClass}(${object}, ${object}.constructor);`;
}

export function inWireOrder(fields: readonly FieldPlan[]): FieldPlan[] {
  return fields.toSorted((a, b) => a.field.number - b.field.number);
}
