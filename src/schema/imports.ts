// Follows the imports of files.
import type { File } from "./model.js";

/** The given files, and then all that they import, directly or not, the nearest first. */
export function withAllImports(files: readonly File[]): File[] {
  const reached = new Set(files);
  for (const file of reached) file.imports.forEach((imported) => reached.add(imported));
  return Array.from(reached);
}
