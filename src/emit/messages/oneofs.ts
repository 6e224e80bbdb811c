// Helpers for a oneof whose members are separate properties, which its type does not keep exclusive.
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan, OneofPlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { block } from "../syntax.js";
import { buildingType, isPresent } from "./access.js";

function helperName(scope: FileScope, { message }: MessagePlan, { oneof }: OneofPlan, verb: string): string {
  return `${scope.names.of(message).name}$${verb}_${oneof.name}`;
}

/** Wraps the value that a member is about to get, so that all members are cleared once it has been read. */
export function afterClearing(scope: FileScope, plan: MessagePlan, oneof: OneofPlan, value: string): string {
  if (oneof.members.length === 1) return value;
  const clear = scope.helper(helperName(scope, plan, oneof, "clear"), (name) => {
    // With a prototype for defaults, only members that were read may be own keys.
    const clearings = oneof.members.map(({ key, unset, omitted }) => {
      const property = member("message", key);
      return omitted || scope.options.usePrototypeForDefaults ? `delete ${property};` : `${property} = ${unset};`;
    });
    const parameter = scope.type(plan.message) === "T" ? "V" : "T";
    const head = `function ${name}<${parameter}>(message: ${
      buildingType(scope, plan)
    }, value: ${parameter}): ${parameter}`;
    return block(head, [...clearings, "return value;"]);
  });
  return `${clear}(message, ${value})`;
}

/** Statements that refuse `message` if several members of a oneof are set. The error points at `subject`. */
export function exclusiveChecks(scope: FileScope, plan: MessagePlan, subject: string): string[] {
  return plan.oneofs.filter(({ isUnion, members }) => !isUnion && members.length > 1).map((oneof) => {
    const count = scope.helper(
      helperName(scope, plan, oneof, "count"),
      (name) =>
        block(`function ${name}(message: ${scope.type(plan.message)}): number`, [
          "let count = 0;",
          ...oneof.members.map((each) => `if (${isPresent(scope, each)}) count++;`),
          "return count;",
        ]),
    );
    return `${scope.support("values", "checkOneof")}(${subject}, ${quote(oneof.oneof.name)}, ${count}(message));`;
  });
}
