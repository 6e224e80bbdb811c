// Helpers for a oneof whose members are separate properties, which its type does not keep exclusive.
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan, OneofPlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { block } from "../syntax.js";
import { buildingType, isPresent } from "./access.js";

/** Wraps the value that a member is about to get, so that all members are cleared once it has been read. */
export function afterClearing(scope: FileScope, plan: MessagePlan, oneof: OneofPlan, value: string): string {
  if (oneof.members.length === 1) return value;
  const clear = scope.helper(`${scope.names.of(plan.message).name}$clear_${oneof.oneof.name}`, (name) => {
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

/** A statement, if one is needed, that refuses `message` if several members of a oneof are set in it. */
export function exclusiveChecks(scope: FileScope, plan: MessagePlan, blamed: "message" | "object"): string[] {
  const oneofs = plan.oneofs.filter(({ isUnion, members }) => !isUnion && members.length > 1);
  if (oneofs.length === 0) return [];
  const check = scope.helper(`${scope.names.of(plan.message).name}$check_oneofs`, (name) =>
    block(
      `function ${name}(message: ${scope.type(plan.message)}, blamed: object = message): void`,
      oneofs.flatMap(({ members, oneof }, index) => [
        index === 0 ? "let count = 0;" : "count = 0;",
        ...members.map((each) => `if (${isPresent(scope, each)}) count++;`),
        `${scope.support("values", "checkOneof")}(blamed, ${quote(oneof.name)}, count);`,
      ]),
    ));
  return [`${check}(message${blamed === "object" ? ", object" : ""});`];
}
