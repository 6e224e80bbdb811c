// The body of `$toJSON(message, depth)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { member, quote } from "../../mapping/syntax.js";
import { isPresent, isSet, valueOf } from "./access.js";
import { exclusiveChecks } from "./oneofs.js";
import { ownJsonFromFields } from "./own-json.js";

export function toJsonBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { extensions, format } = scope.runtime;
  const checks = exclusiveChecks(scope, plan, "message");
  const ownForm = ownJsonFromFields(scope, plan);
  if (ownForm) return [...checks, ...ownForm];
  const statements = plan.fields.map((field) => formatField(scope, field));
  if (hasJsonExtensions(plan.message, scope.options)) {
    const table = scope.internal(plan.message, "$extensions");
    statements.push(code`${extensions.toJSON}(message, json, ${table}, depth + 1);`);
  }
  return [code`const json = ${format.object}(depth);`, ...checks, ...statements, code`return json;`];
}

function formatField(scope: FileScope, plan: FieldPlan): Code {
  const { format, values } = scope.runtime;
  const { kind, map, shape, jsonKeys: [key] } = plan;
  const value = valueOf(scope, plan);
  const store = (json: Snippet): Code =>
    key === "__proto__"
      ? code`${values.setOwn}(json, ${quote(key)}, ${json});`
      : code`${member("json", key)} = ${json};`;
  if (map) {
    return code`{
      const entries = ${format[map.container]}(${value}, ${kind.toJSON()}, depth + 1);
      if (entries) ${store("entries")}
    }`;
  }
  if (shape === "list" || shape === "packed") {
    const items = kind.formatEach?.(value) ?? code`${format.list}(${value}, ${kind.toJSON()}, depth + 1)`;
    return code`if (${isSet(scope, plan)}) ${store(items)}`;
  }
  const writesDefault = shape === "implicit" && scope.options.emitDefaultValues.has("json-methods");
  const formatted = kind.formatOne?.(value) ?? code`${kind.toJSON()}(${value}${kind.nests ? ", depth + 1" : ""})`;
  return code`if (${writesDefault ? isPresent(scope, plan) : isSet(scope, plan)}) ${store(formatted)}`;
}
