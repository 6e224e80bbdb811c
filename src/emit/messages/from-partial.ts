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
    scope.options.unknownFields ? copyUnknownFields(scope) : undefined,
  );
  const cases = statementsByField(scope, plan.fields, { object: "object", field: () => undefined, member: copyMember });
  const check = classCheck(scope, "object");
  if (cases.length === 0) return [check, code`return ${literal};`];
  return [check, code`const message: ${buildingType(scope, plan)} = ${literal};`, ...cases, code`return message;`];
}

function copyUnknownFields(scope: FileScope): Code {
  const copy = code`${scope.runtime.unknown.copy}(object._unknownFields)`;
  return scope.options.initializeFieldsAsUndefined ? copy : code`object._unknownFields && ${copy}`;
}

function copyField(scope: FileScope, plan: FieldPlan): Snippet {
  const { partial } = scope.runtime;
  const { kind, map, shape } = plan;
  const given = valueOf(scope, plan, "object");
  const convert = (map && kind.entryFromPartial?.()) ?? kind.fromPartial?.();
  if (map || shape === "list" || shape === "packed") {
    const convertKey = map?.container === "map" ? map.key.fromPartial?.() : undefined;
    const copy = (map ? undefined : kind.copyEach?.(given)) ??
      call(partial[map?.form ?? "list"], given, convert, convertKey);
    return plan.omitted ? code`${given} == null ? undefined : ${copy}` : copy;
  }
  const { unsetKeys, useOptionals } = scope.options;
  const getsDefault = !plan.omitted || (unsetKeys === "ts-proto" && useOptionals !== "all");
  if (shape !== "explicit" && getsDefault) {
    return convert ? code`${convert}(${given} ?? ${defaultOf(plan)})` : code`${given} ?? ${defaultOf(plan)}`;
  }
  // Even under `useNullAsOptional`, a field that the schema makes optional stays `undefined` here.
  const staysUndefined = plan.omitted || plan.oneof !== undefined || plan.field.proto.proto3Optional;
  if (convert) {
    const copy = kind.copyIfSet?.(given) ?? code`${partial.optional}(${given}, ${convert})`;
    return staysUndefined ? copy : orUnset(plan, copy);
  }
  if (kind.holdsNull && (plan.unset === "undefined" || staysUndefined)) return given;
  return code`${given} ?? ${staysUndefined ? "undefined" : plan.unset}`;
}

function copyMember(plan: FieldPlan, given: string): Code {
  const { kind } = plan;
  const value = kind.copyIfSet?.(given) ?? (kind.fromPartial ? code`${kind.fromPartial()}(${given})` : given);
  return ifMemberHasValue(plan, given, code`${member("message", plan.oneof!.key)} = ${caseLiteral(plan, value)};`);
}
