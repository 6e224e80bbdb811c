import type { Code } from "ts-poet";
import type { ImportedName, ModuleScope } from "../mapping/module-scope.js";
import { statement } from "./syntax.js";

/** One file of output, ready for the printer. */
export interface Module {
  readonly path: string;
  /** The .proto file that it comes from, if there is one. */
  readonly source: string | undefined;
  readonly imports: readonly ImportedName[];
  readonly declarations: readonly Code[];
}

/** Completes a module with the helpers and the imports that its declarations turned out to need. */
export function finishModule(scope: ModuleScope, declarations: readonly Code[], source?: string): Module {
  const helpers = scope.helpers.map((helper) => statement("", helper));
  return { path: `${scope.stem}.ts`, source, imports: scope.imports, declarations: [...declarations, ...helpers] };
}
