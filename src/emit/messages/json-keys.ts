// The statement in which a message says which JSON keys it has.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan } from "../../mapping/messages.js";
import { quote } from "../../mapping/syntax.js";
import { camelCase } from "../../runtime/core/names.js";

/** `KeyList` in runtime/core/codec.ts describes the format. */
export function expectKeys(scope: FileScope, fields: readonly FieldPlan[]): Code {
  return code`${scope.runtime.parse.expectKeys}(object, ${quote(fields.map(entryOf).join(" "))}, context);`;
}

function entryOf({ jsonKeys: [preferred, other] }: FieldPlan): string {
  const name = other ?? preferred;
  if (/^\w+$/.test(name) && camelCase(name) === preferred) return name;
  return `${encodeURIComponent(preferred)}|${encodeURIComponent(other ?? "")}`;
}
