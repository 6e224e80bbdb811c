// The body of `$write(message, writer)`.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { tagLiteral, WIRE } from "../../mapping/kinds/kind.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { call } from "../syntax.js";
import { classCheck, inWireOrder, isPresent, isWritten, valueOf } from "./access.js";
import { anyWriteCheck } from "./own-json.js";
import { statementsByField, unlessMemberIsUnset } from "./unions.js";

/**
 * An engine inlines the helpers that skip an unset field for only so many fields of one function. A wider message tests
 * each field itself first, so that those which are unset cost no call.
 */
const MAX_FIELDS_WITHOUT_TESTS = 12;

export function writeBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { unknown, unknownByTag } = scope.runtime;
  const isDeclared = plan.fieldOrder === "declared";
  const fields = isDeclared ? plan.fields : inWireOrder(plan.fields);
  const isWide = fields.filter(({ shape }) => shape !== "case").length > MAX_FIELDS_WITHOUT_TESTS;
  const statements = statementsByField(scope, fields, {
    object: "message",
    field: (field) => writeField(scope, field, isWide),
    member: writeMember,
  });
  const anyCheck = anyWriteCheck(scope, plan);
  if (anyCheck) statements.unshift(anyCheck);
  // An entry of a map is an object of our own.
  if (!plan.message.isMapEntry) statements.unshift(classCheck(scope, "message"));
  if (plan.unknownFields) {
    statements.push(code`${(isDeclared ? unknownByTag : unknown).writeAll}(message._unknownFields, writer);`);
  }
  return statements;
}

function writeField(scope: FileScope, plan: FieldPlan, isWide: boolean): Code {
  const { write } = scope.runtime;
  const { coercesList, field, kind, map, shape, written } = plan;
  const value = coercesList ? code`${scope.runtime.coerce.list}(${valueOf(scope, plan)})` : valueOf(scope, plan);
  const tag = tagLiteral(field.number, map || shape === "packed" ? WIRE.delimited : kind.wireType);
  const unlessUnset = (statement: Code): Code => {
    const test = isWide ? mayBeSet(scope, plan) : undefined;
    return test ? code`if (${test}) ${statement};` : code`${statement};`;
  };
  if (map) {
    const writeEntry = scope.codecFunction(map.entry, "$write");
    return code`${call(write[map.container], value, writeEntry, tag, "writer", map.keyToWire())};`;
  }
  if (shape === "packed") return unlessUnset(kind.scalar!.pack(tag, value));
  if (shape === "list") {
    if (kind.writeEach) return unlessUnset(kind.writeEach(tag, value));
    return code`if (${write.hasItems}(${value})) {
      for (const item of ${valueOf(scope, plan)}${coercesList && plan.optional ? "!" : ""}) ${kind.write(tag, "item")};
    }`;
  }
  if (written.binary === "always") return code`${kind.write(tag, value)};`;
  const shortcutApplies = kind.scalar
    ? written.binary === "ifNotDefault" && plan.defaultValue === undefined
    : written.binary === "ifPresent";
  if (shortcutApplies && kind.writeIfSet) return unlessUnset(kind.writeIfSet(tag, value));
  return code`if (${isWritten(scope, plan)}) ${kind.write(tag, value)};`;
}

/** A quick test that fails for the usual form of an unset field. Any value of the wrong kind passes it. */
function mayBeSet(scope: FileScope, plan: FieldPlan): Code | undefined {
  const value = valueOf(scope, plan);
  if (plan.written.binary === "ifPresent") return isPresent(scope, plan);
  if (plan.written.binary === "ifNotDefault") return plan.kind.scalar!.mayDiffer?.(value);
  return plan.optional ? isPresent(scope, plan) : code`!${scope.runtime.values.isEmpty}(${value})`;
}

function writeMember(plan: FieldPlan, value: string): Code {
  const { field, kind } = plan;
  return unlessMemberIsUnset(plan, value, code`${kind.write(tagLiteral(field.number, kind.wireType), value)};`);
}
