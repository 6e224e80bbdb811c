// Turns a module's declarations into text, and finds the imports and helpers that they carry.
import { Code, Import } from "ts-poet";
import { type ConditionalOutput, textOf } from "../mapping/code.js";
import type { ImportedName, ModuleScope } from "../mapping/module-scope.js";

/** One file of output, ready for the printer. */
export interface Module {
  readonly path: string;
  /** The .proto file that it comes from, if there is one. */
  readonly source: string | undefined;
  readonly imports: readonly ImportedName[];
  /** The top-level statements, not yet indented. */
  readonly declarations: readonly string[];
}

/**
 * Each declaration becomes a string as soon as it is built, since the `Code` of a whole large file would take several
 * times the memory of its text. ts-poet's own `toString` needs all of it at once, and walks a helper again at each use.
 */
export function buildModule(scope: ModuleScope, declarations: Iterable<Code>, source?: string): Module {
  const used = new Set<unknown>();
  const texts: string[] = [];
  for (const declaration of declarations) {
    collectReferences(declaration, used);
    texts.push(textOf(declaration).trim());
  }
  for (const helper of scope.retained) collectReferences(helper, used);
  for (const helper of scope.helpers) if (used.has(helper)) texts.push(textOf(helper.declarationSiteCode).trim());

  const imports = [...scope.imports].filter(([node]) => used.has(node)).map(([, imported]) => imported);
  for (const { support } of imports) if (support !== undefined) scope.project.supportModules.add(support);
  return { path: `${scope.stem}.ts`, source, imports, declarations: texts };
}

/** Adds the imports and conditional outputs in some code, and those in the declarations of the latter. */
function collectReferences(parent: Code, used: Set<unknown>): void {
  for (const node of parent.childNodes) {
    if (typeof node !== "object") continue;
    if (node instanceof Code) {
      collectReferences(node, used);
    } else if (!used.has(node)) {
      used.add(node);
      if (!(node instanceof Import)) collectReferences((node as ConditionalOutput).declarationSiteCode, used);
    }
  }
}
