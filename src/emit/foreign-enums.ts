// An enum that ts-proto generated has no table of its values, so each file that uses one makes its own.
import { code } from "ts-poet";
import type { FileScope } from "../mapping/file-scope.js";
import type { Enum } from "../schema/model.js";
import { converterOf } from "./enums.js";

/** Call this before any field is planned. A table appears in the file only if some code uses it. */
export function offerForeignEnumTables(scope: FileScope): void {
  const { file, options } = scope;
  if (!options.foreignImports || options.importMappings.size === 0) return;
  const fields = file.types.flatMap((type) => type.kind === "message" ? [...type.fields, ...type.extensions] : []);
  for (const { type } of [...fields, ...file.extensions]) {
    if (type.kind === "enum" && scope.isForeign(type)) offerTable(scope, type);
  }
}

function offerTable(scope: FileScope, type: Enum): void {
  const { name } = scope.project.names(type.file).internal(type, "$enum");
  const getter = scope.helper(name, (helper) => {
    const tableType = code`${scope.runtimeTypes.enums.EnumType}<${scope.type(type)}>`;
    // A `var` is hoisted, so that code above it can use the table while the file loads.
    return code`
      function ${helper}(): ${tableType} {
        return ${helper}$cache ??= ${converterOf(scope, type)};
      }

      var ${helper}$cache: ${tableType} | undefined;`;
  }, `table of ${type.fullName}`);
  scope.foreignTables.set(type, code`${getter}()`);
}
