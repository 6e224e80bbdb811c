// Statements that branch on the member that a union oneof holds.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan } from "../../mapping/messages.js";
import { member, quote } from "../../mapping/syntax.js";
import { lines } from "../syntax.js";
import { ownMember } from "./access.js";

export interface FieldStatements {
  /** The variable that holds the message. */
  readonly object: string;
  /** The statement for a field that is not a member of a union. */
  field(plan: FieldPlan): Code | undefined;
  /** The statement for the member that a union holds. `value` may be `null` or `undefined`. */
  member(plan: FieldPlan, value: string): Code;
}

/**
 * A statement for each field, in the given order. Neighbouring members of a union share one `switch`.
 *
 * The union goes into a variable of type `any`. TypeScript would otherwise narrow it again in every branch, which takes
 * time that is quadratic in the number of members.
 */
export function statementsByField(scope: FileScope, fields: readonly FieldPlan[], emit: FieldStatements): Code[] {
  const runs: FieldPlan[][] = [];
  for (const plan of fields) {
    const last = runs.at(-1);
    if (plan.shape === "case" && last?.[0]!.oneof === plan.oneof) last!.push(plan);
    else runs.push([plan]);
  }
  const unionRuns = runs.filter(([first]) => first!.shape === "case");
  return runs.flatMap((run) => {
    const [first] = run as [FieldPlan];
    if (first.shape !== "case") return emit.field(first) ?? [];
    const target = run !== unionRuns[0] ? "oneof" : unionRuns.length === 1 ? "const oneof: any" : "let oneof: any";
    const cases = run.map((plan) =>
      code`case ${quote(plan.caseName)}:
        ${emit.member(plan, member("oneof", plan.key))}
        break;`
    );
    // One switch of each union refuses a `$case` that names no member.
    const { members } = first.oneof!;
    if (run === unionRuns.find(([each]) => each!.oneof === first.oneof)) {
      const inRun = new Set(run);
      const others = members.filter((each) => !inRun.has(each)).map(({ caseName }) => `case ${quote(caseName)}:`);
      if (others.length > 0) cases.push(code`${lines(others)}\nbreak;`);
      cases.push(code`default:\n${scope.runtime.values.checkNoCase}(oneof);`);
    }
    return code`${target} = ${ownMember(scope, emit.object, first.oneof!.key)};
      switch (oneof?.$case) {
        ${lines(cases)}
      }`;
  });
}

/** Runs a statement only if a union's member has a value. For a kind that holds `null`, that is a value too. */
export function ifMemberHasValue({ kind }: FieldPlan, value: string, statement: Snippet): Code {
  return code`if (${value} ${kind.holdsNull ? "!== undefined" : "!= null"}) ${statement}`;
}

/** Like `ifMemberHasValue`, where the member's type lets it be unset. Elsewhere the statement refuses such a value. */
export function unlessMemberIsUnset(plan: FieldPlan, value: string, statement: Code): Code {
  return plan.kind.alwaysNullable ? ifMemberHasValue(plan, value, statement) : statement;
}
