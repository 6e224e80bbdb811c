// The body of `$toJSON(message, depth)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MapPlan } from "../../mapping/maps.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { member, quote } from "../../mapping/syntax.js";
import { classCheck, isWritten, valueOf } from "./access.js";
import { exclusiveChecks } from "./oneofs.js";
import { knownAnyJson, ownJsonFromFields } from "./own-json.js";
import { statementsByField, unlessMemberIsUnset } from "./unions.js";

/** The body for a well-known type whose JSON is not an object of its fields, or nothing for any other message. */
export function ownToJsonBody(scope: FileScope, plan: MessagePlan): Code[] | undefined {
  const statements = ownJsonFromFields(scope, plan);
  if (statements === undefined) return undefined;
  return [
    code`${scope.runtime.values.checkMessage}(message);`,
    ...exclusiveChecks(scope, plan, "message"),
    ...statements,
  ];
}

export function toJsonBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { extensions, format } = scope.runtime;
  const ownForm = ownToJsonBody(scope, plan);
  if (ownForm) return ownForm;
  const checks = exclusiveChecks(scope, plan, "message");
  const statements = statementsByField(scope, plan.fields, {
    object: "message",
    field: (field) => field.map ? formatMap(scope, field, field.map) : formatField(scope, field),
    member: (field, value) => unlessMemberIsUnset(field, value, storeJson(scope, field, formatOne(field, value))),
  });
  if (hasJsonExtensions(plan.message, scope.options)) {
    const table = scope.internal(plan.message, "$extensions");
    statements.push(code`${extensions.toJSON}(message, json, ${table}, depth + 1);`);
  }
  const known = knownAnyJson(scope, plan);
  if (known) checks.push(code`const known = ${known};`, code`if (known) return known;`);
  return [
    code`const json = ${format.begin}(message, depth);`,
    classCheck(scope, "message"),
    ...checks,
    ...statements,
    code`return json;`,
  ];
}

function storeJson(scope: FileScope, { jsonKeys: [key] }: FieldPlan, json: Snippet): Code {
  if (key === "__proto__") return code`${scope.runtime.values.setOwn}(json, ${quote(key)}, ${json});`;
  return code`${member("json", key)} = ${json};`;
}

function formatOne({ kind }: FieldPlan, value: Snippet): Code {
  return kind.formatOne?.(value) ?? code`${kind.toJSON()}(${value}${kind.nests ? ", depth + 1" : ""})`;
}

function formatMap(scope: FileScope, plan: FieldPlan, { form }: MapPlan): Code {
  return code`{
    const entries = ${scope.runtime.format[form]}(${valueOf(scope, plan)}, ${plan.kind.toJSON()}, depth + 1);
    if (entries) ${storeJson(scope, plan, "entries")}
  }`;
}

function formatField(scope: FileScope, plan: FieldPlan): Code {
  const { kind, shape } = plan;
  const value = valueOf(scope, plan);
  const json = shape === "list" || shape === "packed"
    ? kind.formatEach?.(value) ?? code`${scope.runtime.format.list}(${value}, ${kind.toJSON()}, depth + 1)`
    : formatOne(plan, value);
  return code`if (${isWritten(scope, plan, "json")}) ${storeJson(scope, plan, json)}`;
}
