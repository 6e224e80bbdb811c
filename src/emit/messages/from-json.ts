// The body of `$fromJSON(object, context)`.
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { member, quote } from "../../mapping/syntax.js";
import { defaultJsonName } from "../../schema/fields.js";
import { block, call } from "../syntax.js";
import { buildingType, caseLiteral, defaultOf, messageLiteral, orUnset, ownMember } from "./access.js";
import { exclusiveChecks } from "./oneofs.js";
import { fieldsFromOwnJson } from "./own-json.js";

export function fromJsonBody(scope: FileScope, plan: MessagePlan): string[] {
  const ownForm = fieldsFromOwnJson(scope, plan);
  // The reply of a call that returns nothing often has no body.
  const allowNothing = plan.fields.length === 0 ? "if (!context.strict) object ??= {};\n" : "";
  const start = ownForm ?? `${allowNothing}context = ${scope.support("parse", "enter")}(object, context);`;
  const literal = messageLiteral(
    scope,
    plan,
    (property) => isOneof(property) ? undefined : parseField(scope, property),
  );
  const rest = [
    ...plan.fields.filter(({ shape }) => shape === "case").map((field) => parseCase(scope, field)),
    ...ownForm ? [] : exclusiveChecks(scope, plan, "object"),
  ];
  if (hasJsonExtensions(plan.message, scope.options)) {
    rest.push(
      `${scope.support("extensions", "fromJSON")}(object, message, ${
        scope.internal(plan.message, "$extensions")
      }, context);`,
    );
  }
  if (rest.length === 0) return [start, `return ${literal};`];
  return [start, `const message: ${buildingType(scope, plan)} = ${literal};`, ...rest, "return message;"];
}

/** The JSON of a field, under either of its names. */
function jsonOf(scope: FileScope, { jsonKeys: [key, otherKey], field, kind }: FieldPlan): string {
  const json = ownMember(scope, "object", key);
  if (otherKey === undefined) return json;
  const other = ownMember(scope, "object", otherKey);
  // `??` would pass over a `null` that is a value, and strict parsing spots a repeated field only by the usual names.
  const needsCare = kind.parsesNull === true || key !== defaultJsonName(field.name);
  return needsCare ? `${scope.support("parse", "either")}(${json}, ${other}, context)` : `${json} ?? ${other}`;
}

/** The value of a singular field, or `undefined`. */
function parseOptional(scope: FileScope, plan: FieldPlan): string {
  const { kind } = plan;
  const json = jsonOf(scope, plan);
  const parse = kind.parsesNull ? "nullable" : "optional";
  return kind.parseIfSet?.(json) ?? `${scope.support("parse", parse)}(${json}, ${kind.fromJSON()}, context)`;
}

function parseField(scope: FileScope, plan: FieldPlan): string {
  const { kind, map, shape } = plan;
  if (map || shape === "list" || shape === "packed") {
    const json = jsonOf(scope, plan);
    const parsed = (map ? undefined : kind.parseEach?.(json)) ?? call(
      scope.support("parse", map?.container ?? "list"),
      json,
      kind.fromJSON(),
      "context",
      map?.keyFromJSON(),
    );
    return plan.omitted ? `(${json}) == null ? undefined : ${parsed}` : parsed;
  }
  if (shape === "explicit" || plan.omitted) return orUnset(plan, parseOptional(scope, plan));
  // A declared default is not parsed, since a number may be too small for it.
  if (kind.mayIgnore || plan.defaultValue !== undefined) return `${parseOptional(scope, plan)} ?? ${defaultOf(plan)}`;
  return `${kind.fromJSON()}(${jsonOf(scope, plan)} ?? ${defaultOf(plan)}, context)`;
}

function parseCase(scope: FileScope, plan: FieldPlan): string {
  const { key, oneof } = plan.oneof!;
  const union = member("message", key);
  const chosen = `${scope.support("parse", "member")}(${union}, value, ${quote(oneof.name)})`;
  return block("", [
    `const value = ${parseOptional(scope, plan)};`,
    `if (value !== undefined) ${union} = ${caseLiteral(plan, chosen)};`,
  ]);
}
