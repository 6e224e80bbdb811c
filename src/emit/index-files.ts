// An index file for each package, which exports the package's files and the packages inside it.
import { generatedModule, moduleOf, specifierFrom } from "../mapping/paths.js";
import { quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";
import type { File } from "../schema/model.js";
import type { Module } from "./module.js";
import { sharedExportClauses } from "./services/index-exports.js";
import { lines, statement } from "./syntax.js";

export function emitIndexFiles(files: readonly File[], options: Options): Module[] {
  const exportsByStem = new Map<string, Set<string>>();
  const add = (stem: string, what: string, module: string): void => {
    const line = `export ${what} from ${quote(specifierFrom(stem, module))};`;
    exportsByStem.set(stem, (exportsByStem.get(stem) ?? new Set<string>()).add(line));
  };
  for (const file of files) {
    let stem = "index";
    for (const part of file.package.split(".").filter((name) => name !== "")) {
      add(stem, `* as ${part}`, generatedModule(`${stem}.${part}`, options));
      stem += `.${part}`;
    }
    add(stem, "*", moduleOf(file, options));
    for (const clause of sharedExportClauses(file, files, options)) add(stem, clause, moduleOf(file, options));
  }
  return [...exportsByStem].map(([stem, exports]) => ({
    path: `${stem}.ts`,
    source: undefined,
    imports: [],
    declarations: [statement("", lines([...exports]))],
  }));
}
