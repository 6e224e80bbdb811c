// Whether a file's messages may call code that uses another copy of the support modules.
import type { Options } from "../options/table.js";
import { withAllImports } from "../schema/imports.js";
import type { File } from "../schema/model.js";

/** Only a file that the same run writes is sure to use the same copy. This looks at imports of imports too. */
export function usesOneSupportCopy(file: File, { emitImportedFiles, importMappings }: Options): boolean {
  if (!emitImportedFiles) return file.imports.length === 0;
  if (importMappings.size === 0) return true;
  return withAllImports(file.imports).every(({ name }) => !importMappings.has(name));
}
