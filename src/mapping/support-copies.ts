// Whether a file's messages may call code that uses another copy of the support modules.
import type { Options } from "../options/table.js";
import type { File } from "../schema/model.js";

/** Only a file that the same run writes is sure to use the same copy. This looks at imports of imports too. */
export function usesOneSupportCopy(file: File, { emitImportedFiles, importMappings }: Options): boolean {
  if (!emitImportedFiles) return file.imports.length === 0;
  if (importMappings.size === 0) return true;
  const reached = new Set(file.imports);
  for (const each of reached) each.imports.forEach((imported) => reached.add(imported));
  return Array.from(reached).every(({ name }) => !importMappings.has(name));
}
