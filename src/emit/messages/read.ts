// The body of `$read(reader, into)`.
import type { FileScope } from "../../mapping/file-scope.js";
import { tagOf, WIRE } from "../../mapping/kinds/kind.js";
import type { MapPlan } from "../../mapping/maps.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { hasExtensionTable } from "../extensions.js";
import { block, lines } from "../syntax.js";
import { buildingType, caseLiteral, inWireOrder, messageLiteral } from "./access.js";
import { afterClearing } from "./oneofs.js";

export function readBody(scope: FileScope, plan: MessagePlan): string[] {
  const type = buildingType(scope, plan);
  const literal = messageLiteral(scope, plan);
  const fresh = scope.options.usePrototypeForDefaults
    ? `${scope.support("values", "inheriting")}<${type}>(${literal})`
    : literal;
  const loop = `while (${scope.support("read", "next")}(reader))`;
  const cases = inWireOrder(plan.fields).flatMap((field) => casesOf(scope, plan, field));
  const other = hasExtensionTable(plan.message, scope.options)
    ? `${scope.support("extensions", "keep")}(reader, message, ${scope.internal(plan.message, "$extensions")})`
    : passOver(scope);
  return [
    `const message: ${type} = into ?? ${fresh};`,
    cases.length === 0
      ? `${loop} ${other};`
      : block(loop, [block("switch (reader.tag)", [...cases, "default:", `${other};`])]),
    "return message;",
  ];
}

/** Deals with the field at the reader's position as an unknown one. */
function passOver(scope: FileScope): string {
  return scope.options.unknownFields
    ? `${scope.support("unknown", "keep")}(reader, message)`
    : `${scope.support("read", "skip")}(reader)`;
}

function casesOf(scope: FileScope, message: MessagePlan, plan: FieldPlan): string[] {
  const { field, kind, map, shape } = plan;
  const delimitedTag = tagOf(field.number, WIRE.delimited);
  if (map) return [block(`case ${delimitedTag}:`, [...readEntry(scope, plan, map), "break;"])];

  const single = lines([
    `case ${tagOf(field.number, kind.wireType)}:`,
    ifKnown(scope, plan, readOne(scope, message, plan)),
    "break;",
  ]);
  const isPackable = kind.scalar !== undefined && kind.wireType !== WIRE.delimited;
  if (!isPackable || (shape !== "list" && shape !== "packed")) return [single];
  // Either form must be read, whichever the schema asks for.
  const list = member("message", plan.key);
  const unpacked = kind.scalar.unpack(list, () => `() => ${passOver(scope)}`);
  return [single, lines([`case ${delimitedTag}:`, `${list} = ${unpacked};`, "break;"])];
}

/** A number that a closed enum lacks is an unknown field. */
function ifKnown(scope: FileScope, { kind }: FieldPlan, statement: string): string {
  const closed = kind.scalar?.closed;
  if (closed === undefined) return statement;
  return `if (${closed.has()}(${scope.support("read", "peekEnum")}(reader))) ${statement}\nelse ${passOver(scope)};`;
}

function readOne(scope: FileScope, message: MessagePlan, plan: FieldPlan): string {
  const { kind, oneof, shape } = plan;
  if (shape === "list" || shape === "packed") {
    const list = collection(scope, plan, () => "[]");
    return `${kind.readItem?.(list) ?? `${list}.push(${kind.read()})`};`;
  }
  if (shape === "case") {
    const union = member("message", oneof!.key);
    const earlier = `${union}?.$case === ${quote(plan.caseName)} ? ${member(union, plan.key)} : undefined`;
    return `${union} = ${caseLiteral(plan, kind.read(earlier))};`;
  }
  const target = member("message", plan.key);
  const value = kind.read(target);
  return `${target} = ${oneof ? afterClearing(scope, message, oneof, value) : value};`;
}

/** A list or map that can be added to, as an own property of the message. */
function collection(scope: FileScope, plan: FieldPlan, empty: () => string): string {
  const property = member("message", plan.key);
  if (scope.options.usePrototypeForDefaults) return `(${property} = ${property} ?? ${empty()})`;
  return plan.optional ? `(${property} ??= ${empty()})` : property;
}

function readEntry(scope: FileScope, plan: FieldPlan, map: MapPlan): string[] {
  const mayLackScalars = scope.options.noDefaultsForOptionals;
  const key = mayLackScalars ? `entry.key ?? ${map.key.zero()}` : "entry.key";
  const value = mayLackScalars || !map.value.scalar ? `entry.value ?? ${map.value.zero()}` : "entry.value";
  const statements = [
    `const entry = ${scope.support("read", "delimited")}(reader, ${scope.codecFunction(map.entry, "$read")});`,
    map.set(collection(scope, plan, map.empty), key, value),
  ];
  const closed = map.value.scalar?.closed;
  if (closed === undefined) return statements;
  const number = `${scope.support("read", "peekEntryEnum")}(reader, ${closed.first})`;
  return [block(`if (!${closed.has()}(${number}))`, [`${passOver(scope)};`, "break;"]), ...statements];
}
