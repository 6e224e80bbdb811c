// The body of `$toJSON(message, depth)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { member, quote } from "../../mapping/syntax.js";
import { classCheck, isPresent, isSet, valueOf } from "./access.js";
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
    field: (field) => formatField(scope, field),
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

function formatField(scope: FileScope, plan: FieldPlan): Code {
  const { format } = scope.runtime;
  const { kind, map, shape } = plan;
  const value = valueOf(scope, plan);
  const store = (json: Snippet): Code => storeJson(scope, plan, json);
  if (map) {
    return code`{
      const entries = ${format[map.form]}(${value}, ${kind.toJSON()}, depth + 1);
      if (entries) ${store("entries")}
    }`;
  }
  if (shape === "list" || shape === "packed") {
    const items = kind.formatEach?.(value) ?? code`${format.list}(${value}, ${kind.toJSON()}, depth + 1)`;
    return code`if (${isSet(scope, plan)}) ${store(items)}`;
  }
  const { emitDefaultValues, requiredInJson } = scope.options;
  if (shape === "required" && requiredInJson === "nondefault" && !emitDefaultValues.has("json-methods")) {
    return code`if (${kind.scalar!.differs(value, plan.defaultValue)}) ${store(formatOne(plan, value))}`;
  }
  const writesDefault = shape === "implicit" && emitDefaultValues.has("json-methods");
  return code`if (${writesDefault ? isPresent(scope, plan) : isSet(scope, plan)}) ${store(formatOne(plan, value))}`;
}
