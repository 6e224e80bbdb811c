// The body of `$fromPartial(object)`.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { type FieldPlan, isOneof, type MessagePlan } from "../../mapping/messages.js";
import { member } from "../../mapping/syntax.js";
import { call } from "../syntax.js";
import { buildingType, caseLiteral, classCheck, defaultOf, messageLiteral, orUnset, valueOf } from "./access.js";
import { ifMemberHasValue, statementsByField } from "./unions.js";

export function fromPartialBody(scope: FileScope, plan: MessagePlan): Code[] {
  const literal = messageLiteral(
    scope,
    plan,
    (property) => isOneof(property) ? undefined : copyField(scope, property),
    "fromPartial",
  );
  const cases = statementsByField(scope, plan.fields, { object: "object", field: () => undefined, member: copyMember });
  const check = classCheck(scope, "object");
  if (cases.length === 0) return [check, code`return ${literal};`];
  return [check, code`const message: ${buildingType(scope, plan)} = ${literal};`, ...cases, code`return message;`];
}

function copyField(scope: FileScope, plan: FieldPlan): Snippet {
  const { partial } = scope.runtime;
  const { kind, map, shape } = plan;
  const initial = plan.initial.fromPartial;
  const given = valueOf(scope, plan, "object");
  const convert = (map && kind.entryFromPartial?.()) ?? kind.fromPartial?.();
  if (map || shape === "list" || shape === "packed") {
    const convertKey = map?.container === "map" ? map.key.fromPartial?.() : undefined;
    const copy = (map ? undefined : kind.copyEach?.(given)) ??
      call(partial[map?.form ?? "list"], given, convert, convertKey);
    return initial === "default" ? copy : code`${given} == null ? undefined : ${copy}`;
  }
  if (initial === "default") {
    return convert ? code`${convert}(${given} ?? ${defaultOf(plan)})` : code`${given} ?? ${defaultOf(plan)}`;
  }
  if (convert) {
    return orUnset(plan, "fromPartial", kind.copyIfSet?.(given) ?? code`${partial.optional}(${given}, ${convert})`);
  }
  return kind.holdsNull && initial === "undefined" ? given : code`${given} ?? ${initial}`;
}

function copyMember(plan: FieldPlan, given: string): Code {
  const { kind } = plan;
  const value = kind.copyIfSet?.(given) ?? (kind.fromPartial ? code`${kind.fromPartial()}(${given})` : given);
  return ifMemberHasValue(plan, given, code`${member("message", plan.oneof!.key)} = ${caseLiteral(plan, value)};`);
}
