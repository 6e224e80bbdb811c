import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan, type OneofPlan } from "../../mapping/messages.js";
import { typeProperty } from "../../mapping/methods.js";
import { propertyKey, quote } from "../../mapping/syntax.js";
import { jsDoc } from "../docs.js";
import { block, declaration, type Lines, lines } from "../syntax.js";

export function emitInterface(scope: FileScope, { message, properties }: MessagePlan): Code {
  const { options } = scope;
  const annotation = typeProperty(options);
  const modifier = readonly(scope);
  const body: Lines = [
    annotation && `${modifier}$type${annotation === "optional" ? "?" : ""}: ${quote(message.fullName)};`,
    ...properties.flatMap((property) => isOneof(property) ? unionLines(scope, property) : fieldLines(scope, property)),
    options.unknownFields && `_unknownFields?: { [key: number]: ${scope.globalType("Uint8Array")}[] } | undefined;`,
  ];
  return declaration(jsDoc(message, options), scope.declare("interface", scope.names.of(message)), body);
}

function readonly(scope: FileScope): string {
  return scope.options.useReadonlyTypes ? "readonly " : "";
}

/** The start of a property, up to its type. */
function head(scope: FileScope, key: string, optional: boolean): string {
  return `${readonly(scope)}${propertyKey(key)}${optional ? "?" : ""}:`;
}

/** The ways to be unset that a property's type admits. */
function unsetTypes({ unset, optional }: FieldPlan | OneofPlan): string {
  return optional && unset === "null" ? "null | undefined" : unset;
}

function fieldLines(scope: FileScope, plan: FieldPlan): Lines {
  const { oneof } = plan.field;
  // Without a property of its own, a oneof's comment can only show on its members.
  const doc = jsDoc(
    plan.field,
    scope.options,
    oneof?.comments.length ? [`Part of the oneof \`${oneof.name}\`:`, ...oneof.comments] : [],
  );
  const canBeUnset = plan.optional || (plan.shape === "explicit" && !plan.claimsSet);
  return [
    doc,
    `${head(scope, plan.key, plan.optional)} ${fieldType(scope, plan)}${canBeUnset ? ` | ${unsetTypes(plan)}` : ""};`,
  ];
}

function fieldType(scope: FileScope, plan: FieldPlan): string {
  if (plan.map) return plan.map.type(containedType(plan));
  return plan.shape === "list" || plan.shape === "packed" ? listType(scope, plan.kind.type()) : plan.kind.type();
}

export function listType(scope: FileScope, item: string): string {
  return `${readonly(scope)}${item.startsWith("readonly ") ? `(${item})` : item}[]`;
}

/** The type of a value in a map or a union. */
function containedType({ kind, unset }: FieldPlan): string {
  return kind.alwaysNullable ? `${kind.type()} | ${unset}` : kind.type();
}

function unionLines(scope: FileScope, plan: OneofPlan): Lines {
  const members = plan.members.map((each) => {
    const doc = jsDoc(each.field, scope.options);
    const tag = `${head(scope, "$case", false)} ${quote(each.caseName)}`;
    const value = `${head(scope, each.key, false)} ${containedType(each)}`;
    // An editor shows a member's comment only if it stands directly above the property, inside the braces.
    return doc === "" ? `| { ${tag}; ${value} }` : block("|", [`${tag};`, doc, `${value};`]);
  });
  const unset = unsetTypes(plan).replace(" |", "\n|");
  return [jsDoc(plan.oneof, scope.options), head(scope, plan.key, plan.optional), lines(members), `| ${unset};`];
}
