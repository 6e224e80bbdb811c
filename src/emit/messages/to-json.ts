// The body of `$toJSON(message, depth)`.
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { hasJsonExtensions } from "../../mapping/methods.js";
import { member, quote } from "../../mapping/syntax.js";
import { block } from "../syntax.js";
import { isPresent, isSet, valueOf } from "./access.js";
import { exclusiveChecks } from "./oneofs.js";
import { ownJsonFromFields } from "./own-json.js";

export function toJsonBody(scope: FileScope, plan: MessagePlan): string[] {
  const checks = exclusiveChecks(scope, plan, "message");
  const ownForm = ownJsonFromFields(scope, plan);
  if (ownForm) return [...checks, ...ownForm];
  const statements = plan.fields.map((field) => formatField(scope, field));
  if (hasJsonExtensions(plan.message, scope.options)) {
    statements.push(
      `${scope.support("extensions", "toJSON")}(message, json, ${
        scope.internal(plan.message, "$extensions")
      }, depth + 1);`,
    );
  }
  return [`const json = ${scope.support("format", "object")}(depth);`, ...checks, ...statements, "return json;"];
}

function formatField(scope: FileScope, plan: FieldPlan): string {
  const { kind, map, shape, jsonKeys: [key] } = plan;
  const value = valueOf(scope, plan);
  const store = (json: string): string =>
    key === "__proto__"
      ? `${scope.support("values", "setOwn")}(json, ${quote(key)}, ${json});`
      : `${member("json", key)} = ${json};`;
  if (map) {
    const entries = `${scope.support("format", map.container)}(${value}, ${kind.toJSON()}, depth + 1)`;
    return block("", [`const entries = ${entries};`, `if (entries) ${store("entries")}`]);
  }
  if (shape === "list" || shape === "packed") {
    const items = kind.formatEach?.(value) ??
      `${scope.support("format", "list")}(${value}, ${kind.toJSON()}, depth + 1)`;
    return `if (${isSet(scope, plan)}) ${store(items)}`;
  }
  const writesDefault = shape === "implicit" && scope.options.emitDefaultValues.has("json-methods");
  const test = writesDefault ? isPresent(scope, plan) : isSet(scope, plan);
  return `if (${test}) ${
    store(kind.formatOne?.(value) ?? `${kind.toJSON()}(${value}${kind.nests ? ", depth + 1" : ""})`)
  }`;
}
