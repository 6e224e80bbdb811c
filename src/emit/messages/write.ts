// The body of `$write(message, writer)`.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { tagLiteral, WIRE } from "../../mapping/kinds/kind.js";
import { isAlwaysWritten } from "../../mapping/maps.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { call } from "../syntax.js";
import { inWireOrder, isPresent, isSet, valueOf } from "./access.js";
import { anyWriteCheck } from "./own-json.js";
import { statementsByField, unlessMemberIsUnset } from "./unions.js";

/** The data properties of the common built-in objects that are no messages, such as a Map, an array, a RegExp or a Response. */
const BUILT_IN_PROPERTY =
  /^(?:size|length|byteLength|byteOffset|buffer|source|flags|global|multiline|url|ok|status|statusText|headers|body)$/;

/**
 * An engine inlines the helpers that skip an unset field for only so many fields of one function. A wider message tests
 * each field itself first, so that those which are unset cost no call.
 */
const MAX_FIELDS_WITHOUT_TESTS = 12;

export function writeBody(scope: FileScope, plan: MessagePlan): Code[] {
  const { options, runtime: { unknown, unknownByTag } } = scope;
  const isDeclared = options.fieldOrder === "declared";
  const fields = isDeclared ? plan.fields : inWireOrder(plan.fields);
  const writesDefaults = (field: FieldPlan): boolean =>
    plan.message.isMapEntry && (field.shape !== "implicit" || isAlwaysWritten(scope, field.field));
  const isWide = fields.filter(({ shape }) => shape !== "case").length > MAX_FIELDS_WITHOUT_TESTS;
  const statements = statementsByField(scope, fields, {
    object: "message",
    field: (field) => writesDefaults(field) ? writeEntryField(scope, field) : writeField(scope, field, isWide),
    member: writeMember,
  });
  // Any other message comes out empty for such an object, which its caller then checks.
  if (plan.properties.some(({ key }) => BUILT_IN_PROPERTY.test(key))) {
    statements.unshift(code`${scope.runtime.values.checkMessage}(message);`);
  }
  const anyCheck = anyWriteCheck(scope, plan);
  if (anyCheck) statements.unshift(anyCheck);
  if (scope.options.unknownFields) {
    statements.push(code`${(isDeclared ? unknownByTag : unknown).writeAll}(message._unknownFields, writer);`);
  }
  return statements;
}

function writeField(scope: FileScope, plan: FieldPlan, isWide: boolean): Code {
  const { write } = scope.runtime;
  const { field, kind, map, shape } = plan;
  const isLooseList = scope.options.looseValues && (shape === "list" || shape === "packed");
  const value = isLooseList ? code`${scope.runtime.coerce.list}(${valueOf(scope, plan)})` : valueOf(scope, plan);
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
      for (const item of ${valueOf(scope, plan)}${isLooseList && plan.optional ? "!" : ""}) ${kind.write(tag, "item")};
    }`;
  }
  const shortcutApplies = kind.scalar ? shape === "implicit" && plan.defaultValue === undefined : shape === "explicit";
  if (shortcutApplies && kind.writeIfSet) return unlessUnset(kind.writeIfSet(tag, value));
  return code`if (${isSet(scope, plan)}) ${kind.write(tag, value)};`;
}

/** A quick test that fails for the usual form of an unset field. Any value of the wrong kind passes it. */
function mayBeSet(scope: FileScope, plan: FieldPlan): Code | undefined {
  const value = valueOf(scope, plan);
  if (plan.shape === "explicit") return isPresent(scope, plan);
  if (plan.shape === "implicit") return plan.kind.scalar!.mayDiffer?.(value);
  return plan.optional ? isPresent(scope, plan) : code`!${scope.runtime.values.isEmpty}(${value})`;
}

function writeMember(plan: FieldPlan, value: string): Code {
  const { field, kind } = plan;
  return unlessMemberIsUnset(plan, value, code`${kind.write(tagLiteral(field.number, kind.wireType), value)};`);
}

/** The key and the value of a map entry are written even at their defaults. */
function writeEntryField(scope: FileScope, plan: FieldPlan): Code {
  const write = plan.kind.write(tagLiteral(plan.field.number, plan.kind.wireType), valueOf(scope, plan));
  if (plan.shape === "implicit") return code`${write};`;
  // Unless the type admits `null`, it reaches the function that refuses it.
  return code`if (${
    plan.unset === "null" ? isPresent(scope, plan) : code`${valueOf(scope, plan)} !== undefined`
  }) ${write};`;
}
