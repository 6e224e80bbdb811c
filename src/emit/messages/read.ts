// The body of `$read(reader, into)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { tagLiteral, WIRE } from "../../mapping/kinds/kind.js";
import type { MapPlan } from "../../mapping/maps.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { hasExtensionTable } from "../extensions.js";
import { lines } from "../syntax.js";
import { buildingType, caseLiteral, defaultOf, inWireOrder, messageLiteral } from "./access.js";
import { afterClearing } from "./oneofs.js";

export function readBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { extensions, read, values } = scope.runtime;
  const type = buildingType(scope, plan);
  const late = plan.fields.filter((field) => getsDefaultLate(plan, field));
  const literal = messageLiteral(
    scope,
    plan,
    (property) => late.includes(property as FieldPlan) ? "undefined!" : undefined,
  );
  const fresh = plan.inheritsDefaults ? code`${values.inheriting}<${type}>(${literal})` : literal;
  const cases = inWireOrder(plan.fields).flatMap((field) => casesOf(scope, plan, field));
  const other = hasExtensionTable(plan.message, scope.options)
    ? code`${extensions.keep}(reader, message, ${scope.internal(plan.message, "$extensions")})`
    : readUnknown(scope, plan);
  const step = cases.length === 0 ? code`${other};` : code`{
    switch (reader.tag) {
      ${lines(cases)}
      default:
        ${other};
    }
  }`;
  return [
    code`const message: ${type} = into ?? ${fresh};`,
    code`while (${read.next}(reader)) ${step}`,
    ...late.map((field) => code`${member("message", field.key)} ??= ${defaultOf(field)};`),
    code`return message;`,
  ];
}

/** A default that is a new object, such as empty bytes, is made only if the wire turns out not to have the field. */
function getsDefaultLate({ inheritsDefaults }: MessagePlan, { initial, kind, shape }: FieldPlan): boolean {
  const isSingular = shape === "implicit" || shape === "required";
  return kind.scalar?.allocates === true && isSingular && initial.decode === "default" && !inheritsDefaults;
}

/** Treats the field at the reader's position as an unknown field: keeps it or skips it. */
function readUnknown({ runtime: { read, unknown } }: FileScope, { unknownFields }: MessagePlan): Code {
  return unknownFields ? code`${unknown.keep}(reader, message)` : code`${read.skip}(reader)`;
}

function casesOf(scope: FileScope, message: MessagePlan, plan: FieldPlan): Code[] {
  const { field, kind, map, shape } = plan;
  if (map) {
    return [code`case ${tagLiteral(field.number, WIRE.delimited)}: {
      ${readEntry(scope, message, plan, map)}
      break;
    }`];
  }
  const single = code`case ${tagLiteral(field.number, kind.wireType)}:
    ${ifKnown(scope, message, plan, readOne(scope, message, plan))}
    break;`;
  const isPackable = kind.scalar !== undefined && kind.wireType !== WIRE.delimited;
  if (!isPackable || (shape !== "list" && shape !== "packed")) return [single];
  // A parser must accept both the packed and the unpacked form, whichever the schema asks for.
  const list = member("message", plan.key);
  const packed = code`case ${tagLiteral(field.number, WIRE.delimited)}:
    ${list} = ${kind.scalar.unpack(list, code`() => ${readUnknown(scope, message)}`)};
    break;`;
  return [single, packed];
}

/** A number that a closed enum lacks is an unknown field. */
function ifKnown(scope: FileScope, message: MessagePlan, { kind }: FieldPlan, statement: Code): Code {
  const closed = kind.scalar?.closed;
  if (closed === undefined) return statement;
  return code`if (${closed.has()}(${scope.runtime.read.peekEnum}(reader))) ${statement}
    else ${readUnknown(scope, message)};`;
}

function readOne(scope: FileScope, message: MessagePlan, plan: FieldPlan): Code {
  const { kind, oneof, shape } = plan;
  if (shape === "list" || shape === "packed") {
    const list = collection(message, plan, "[]");
    return kind.readItem ? code`${kind.readItem(list)};` : code`${list}.push(${kind.read()});`;
  }
  if (shape === "case") {
    const union = member("message", oneof!.key);
    const earlier = `${union}?.$case === ${quote(plan.caseName)} ? ${member(union, plan.key)} : undefined`;
    return code`${union} = ${caseLiteral(plan, kind.read(earlier))};`;
  }
  const target = member("message", plan.key);
  const value = kind.read(target);
  return code`${target} = ${oneof ? afterClearing(scope, message, oneof, value) : value};`;
}

/** A list or map that can be added to, as an own property of the message. */
function collection(message: MessagePlan, plan: FieldPlan, empty: Snippet): Snippet {
  const property = member("message", plan.key);
  if (message.inheritsDefaults) return code`(${property} = ${property} ?? ${empty})`;
  return plan.optional ? code`(${property} ??= ${empty})` : property;
}

function readEntry(scope: FileScope, message: MessagePlan, plan: FieldPlan, map: MapPlan): Code {
  const { read } = scope.runtime;
  const { mayLackScalars } = map;
  const key = mayLackScalars ? code`entry.key ?? ${map.key.zero()}` : "entry.key";
  const value = mayLackScalars || !map.value.scalar ? code`entry.value ?? ${map.value.zero()}` : "entry.value";
  const store = code`const entry = ${read.delimited}(reader, ${scope.codecFunction(map.entry, "$read")});
    ${map.set(collection(message, plan, map.empty()), key, value)}`;
  const closed = map.value.scalar?.closed;
  if (closed === undefined) return store;
  return code`if (!${closed.has()}(${read.peekEntryEnum}(reader, ${closed.first}))) {
      ${readUnknown(scope, message)};
      break;
    }
    ${store}`;
}
