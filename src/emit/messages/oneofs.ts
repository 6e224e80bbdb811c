// Helpers for a oneof whose members are separate properties, so that its type does not keep them exclusive.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan, OneofPlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { braces, lines } from "../syntax.js";
import { buildingType, isPresent } from "./access.js";

/** Wraps the expression that reads a member, so that all members are cleared after it has run and before it is stored. */
export function afterClearing(scope: FileScope, plan: MessagePlan, oneof: OneofPlan, value: Code): Code {
  if (oneof.members.length === 1 || oneof.isLoose) return value;
  const exported = scope.names.of(plan.message);
  const clear = scope.helper(`${exported.name}$clear_${oneof.oneof.name}`, (name) => {
    // With a prototype for defaults, only members that were read may be own keys.
    const clearings = oneof.members.map(({ key, unset, omitted }) => {
      const property = member("message", key);
      return omitted || plan.inheritsDefaults ? `delete ${property};` : `${property} = ${unset};`;
    });
    const type = exported.local === "T" ? "V" : "T";
    return code`
      function ${name}<${type}>(message: ${buildingType(scope, plan)}, value: ${type}): ${type} {
        ${lines(clearings)}
        return value;
      }`;
  });
  return code`${clear}(message, ${value})`;
}

/**
 * A statement, if one is needed, that throws if several members of a oneof are set in `message`. `blamed` is the
 * variable whose path the error shows.
 */
export function exclusiveChecks(scope: FileScope, plan: MessagePlan, blamed: "message" | "object"): Code[] {
  const oneofs = plan.oneofs.filter(({ isUnion, members }) => !isUnion && members.length > 1);
  const areLoose = oneofs.every(({ isLoose }) => isLoose);
  if (oneofs.length === 0 || (areLoose && blamed === "message")) return [];
  const check = scope.helper(`${scope.names.of(plan.message).name}$check_oneofs`, (name) => {
    const body = oneofs.flatMap(({ members, oneof }, index) => [
      index === 0 ? "let count = 0;" : "count = 0;",
      ...members.map((each) => code`if (${isPresent(scope, each)}) count++;`),
      code`${scope.runtime.values.checkOneof}(blamed, ${quote(oneof.name)}, count);`,
    ]);
    return code`function ${name}(message: ${scope.type(plan.message)}, blamed: object = message): void ${braces(body)}`;
  });
  if (blamed === "message") return [code`${check}(message);`];
  return [code`${areLoose ? "if (context.strict) " : ""}${check}(message, object);`];
}
