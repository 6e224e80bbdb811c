// The body of `$write(message, writer)`.
import type { FileScope } from "../../mapping/file-scope.js";
import { tagOf, WIRE } from "../../mapping/kinds/kind.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { block, call } from "../syntax.js";
import { inWireOrder, isPresent, isSet, valueOf } from "./access.js";

export function writeBody(scope: FileScope, plan: MessagePlan): string[] {
  const { isMapEntry } = plan.message;
  const statements = inWireOrder(plan.fields).map((field) =>
    isMapEntry ? writeEntryField(scope, field) : writeField(scope, field)
  );
  if (scope.options.unknownFields) {
    statements.push(`${scope.support("unknown", "writeAll")}(message._unknownFields, writer);`);
  }
  return statements;
}

function writeField(scope: FileScope, plan: FieldPlan): string {
  const { field, kind, map } = plan;
  const value = valueOf(scope, plan);
  const tag = tagOf(field.number, kind.wireType);
  const delimitedTag = tagOf(field.number, WIRE.delimited);
  if (map) {
    const writeEntry = scope.codecFunction(map.entry, "$write");
    return `${
      call(scope.support("write", map.container), value, writeEntry, `${delimitedTag}`, "writer", map.keyToWire())
    };`;
  }
  if (plan.shape === "packed") return `${kind.scalar!.pack(delimitedTag, value)};`;
  if (plan.shape === "list") {
    if (kind.writeEach) return `${kind.writeEach(tag, value)};`;
    const loop = `for (const item of ${value}) ${kind.write(tag, "item")};`;
    return block(`if (${scope.support("write", "hasItems")}(${value}))`, [loop]);
  }
  const isUsualTest = kind.scalar
    ? plan.shape === "implicit" && plan.defaultValue === undefined
    : plan.shape === "explicit";
  if (isUsualTest && kind.writeIfSet) return `${kind.writeIfSet(tag, value)};`;
  return `if (${isSet(scope, plan)}) ${kind.write(tag, value)};`;
}

/** The key and the value of a map entry are written even at their defaults. */
function writeEntryField(scope: FileScope, plan: FieldPlan): string {
  const write = `${plan.kind.write(tagOf(plan.field.number, plan.kind.wireType), valueOf(scope, plan))};`;
  return plan.shape === "implicit" ? write : `if (${isPresent(scope, plan)}) ${write}`;
}
