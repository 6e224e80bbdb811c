import { type Code, code } from "ts-poet";
import type { Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { ValueKind } from "../../mapping/kinds/kind.js";
import { type FieldPlan, isOneof, type MessagePlan, type OneofPlan } from "../../mapping/messages.js";
import { typeProperty } from "../../mapping/methods.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import { jsDoc } from "../docs.js";
import { braces, lines, withDoc } from "../syntax.js";

export function emitInterface(scope: FileScope, { message, properties, unknownFields }: MessagePlan): Code {
  const { options } = scope;
  const annotation = typeProperty(options);
  const body = braces([
    annotation && `${label(scope, "$type", annotation === "optional")} ${quote(message.fullName)};`,
    ...properties.flatMap((property) => isOneof(property) ? unionLines(scope, property) : fieldLines(scope, property)),
    unknownFields && `_unknownFields?: { [key: number]: ${scope.globalType("Uint8Array")}[] } | undefined;`,
  ]);
  return withDoc(jsDoc(message, options), code`${scope.declare("interface", scope.names.of(message))} ${body}`);
}

function readonly(scope: FileScope): string {
  return scope.options.useReadonlyTypes ? "readonly " : "";
}

/** The start of a property, up to its type. */
function label(scope: FileScope, key: string, optional: boolean): string {
  return `${readonly(scope)}${propertyKey(key)}${optional ? "?" : ""}:`;
}

/** The types that stand for "unset" in a property. */
function unsetTypes({ unset, optional }: FieldPlan | OneofPlan): string[] {
  return optional && unset === "null" ? ["null", "undefined"] : [unset];
}

export function fieldLines(scope: FileScope, plan: FieldPlan): Snippets {
  const { oneof } = plan.field;
  // Without a property of its own, a oneof's comment can only show on its members.
  const doc = jsDoc(
    plan.field,
    scope.options,
    oneof?.comments.length ? [`Part of the oneof \`${oneof.name}\`:`, ...oneof.comments] : [],
  );
  const canBeUnset = plan.optional || (plan.shape === "explicit" && !plan.typeHidesUnset);
  const orUnset = canBeUnset ? ` | ${unsetTypes(plan).join(" | ")}` : "";
  return [doc, code`${label(scope, plan.key, plan.optional)} ${fieldType(scope, plan)}${orUnset};`];
}

function fieldType(scope: FileScope, plan: FieldPlan): Code {
  if (plan.map) return plan.map.type(containedType(plan));
  return plan.shape === "list" || plan.shape === "packed" ? listType(scope, plan.kind) : plan.kind.type();
}

export function listType(scope: FileScope, kind: ValueKind): Code {
  const item = kind.type();
  return kind.isReadonlyArray ? code`${readonly(scope)}(${item})[]` : code`${readonly(scope)}${item}[]`;
}

/** The type of a value in a map or a union. */
function containedType({ kind, unset }: FieldPlan): Code {
  return kind.alwaysNullable ? code`${kind.type()} | ${unset}` : kind.type();
}

export function unionLines(scope: FileScope, plan: OneofPlan, canBeUnset: boolean = true): Snippets {
  const members = plan.members.map((each) => {
    const doc = jsDoc(each.field, scope.options);
    const tag = `${label(scope, "$case", false)} ${quote(each.caseName)}`;
    const value = code`${label(scope, each.key, false)} ${containedType(each)}`;
    // An editor shows a member's comment only if it stands directly above the property, inside the braces.
    return doc === "" ? code`| { ${tag}; ${value} }` : code`| {
      ${tag};
      ${doc}
      ${value};
    }`;
  });
  const types = lines([...members, ...canBeUnset ? unsetTypes(plan).map((type) => `| ${type}`) : []]);
  return [jsDoc(plan.oneof, scope.options), label(scope, plan.key, plan.optional), code`${types};`];
}
