// The expressions that reach, test and initialise a field, whatever its shape. The message is called `message`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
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
  const admitsNull = plan.map !== undefined && plan.unset === "null" && plan.kind.alwaysNullable &&
    !plan.kind.holdsNull;
  return admitsNull ? code`${scope.runtime.values.withoutNulls}(${value})` : value;
}

/** A test that a union holds this member. */
function isCase(scope: FileScope, plan: FieldPlan): Code {
  return code`${ownMember(scope, "message", plan.oneof!.key)}?.$case === ${quote(plan.caseName)}`;
}

/** A test that a field has a value, even if that is its default. */
export function isPresent(scope: FileScope, plan: FieldPlan, value: Snippet = valueOf(scope, plan)): Code {
  const nullIsValue = plan.kind.holdsNull && (plan.unset === "undefined" || plan.shape === "case");
  return code`${value} ${nullIsValue ? "!== undefined" : "!= null"}`;
}

/** A test that a field, other than a map, has something to write. */
export function isSet(scope: FileScope, plan: FieldPlan, value: Snippet = valueOf(scope, plan)): Code {
  switch (plan.shape) {
    case "implicit":
      return plan.kind.scalar!.differs(value, plan.defaultValue);
    case "list":
    case "packed":
      return code`${scope.runtime.values.hasItems}(${value})`;
    case "case":
      return plan.kind.alwaysNullable ? code`${isCase(scope, plan)} && ${isPresent(scope, plan)}` : isCase(scope, plan);
    default:
      return isPresent(scope, plan, value);
  }
}

export function defaultOf({ kind, defaultValue }: FieldPlan): Code {
  return defaultValue === undefined ? kind.zero() : kind.scalar!.literal(defaultValue);
}

/** The value of a union that is set to a member. */
export function caseLiteral(plan: FieldPlan, value: Snippet): Code {
  return code`{ $case: ${quote(plan.caseName)}, ${propertyKey(plan.key)}: ${value} }`;
}

/** Converts a value that is `undefined` for an unset field to the property's own way of being unset. */
export function orUnset(plan: FieldPlan, value: Code): Code {
  if (plan.typeHidesUnset) return plan.unset === "null" ? code`(${value} ?? null)!` : code`${value}!`;
  return plan.unset === "null" && !plan.omitted ? code`${value} ?? null` : value;
}

/** What a property holds in a new message. */
function initialValue(property: FieldPlan | OneofPlan): Snippet {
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
      return property.typeHidesUnset ? `${property.unset}!` : property.unset;
  }
}

/** A message as one object literal with all its keys, so that every message of a type has the same hidden class. */
export function messageLiteral(
  scope: FileScope,
  plan: MessagePlan,
  valueFor: (property: FieldPlan | OneofPlan) => Snippet | undefined = () => undefined,
  unknownFields?: Code | false,
): Code {
  const { options } = scope;
  const entries: Snippet[] = typeProperty(options) ? [`$type: ${quote(plan.message.fullName)}`] : [];
  let mayHoldUndefined = false;
  for (const property of plan.properties) {
    const given = valueFor(property);
    if (given === undefined && property.omitted) continue;
    mayHoldUndefined ||= property.omitted && options.unsetKeys === "uniform";
    entries.push(code`${propertyKey(property.key)}: ${given ?? initialValue(property)}`);
  }
  if (options.unknownFields && (unknownFields ?? options.initializeFieldsAsUndefined)) {
    const entry = code`_unknownFields: ${unknownFields || "{}"}`;
    const mayBeUnset = !options.initializeFieldsAsUndefined;
    mayHoldUndefined ||= mayBeUnset && options.unsetKeys === "uniform";
    entries.push(mayBeUnset && !mayHoldUndefined ? code`...(object._unknownFields && { ${entry} })` : entry);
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
