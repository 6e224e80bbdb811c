// The runtime's source has folders, but it ships flat. The plugin and the build both flatten it with these functions.
import { readdirSync } from "node:fs";
import { basename, sep } from "node:path";

/**
 * Maps the name of each module below `folder` to its path from there, with forward slashes and no extension:
 * "read" to "binary/read". Throws if two modules have the same name.
 */
export function modulePaths(folder: string, extension: string): Map<string, string> {
  const paths = new Map<string, string>();
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (!file.endsWith(extension)) continue;
    const name = basename(file, extension);
    const path = file.slice(0, -extension.length).replaceAll(sep, "/");
    const other = paths.get(name);
    if (other !== undefined) {
      throw new Error(`the runtime modules ${other} and ${path} have the same name, but they ship in one flat folder`);
    }
    paths.set(name, path);
  }
  return paths;
}

const RELATIVE_SPECIFIER = /(?<= from |\b(?:import|require)\()"(?:\.\.?\/)+(?:[\w-]+\/)*([\w-]+)\.js"/g;

/**
 * Replaces the path of each relative import in a runtime module, source or compiled, with the string literal that
 * `specifierOf` returns for the imported module's name. Paths in comments must therefore not end in ".js".
 */
export function rewriteImports(text: string, specifierOf: (name: string) => string): string {
  return text.replace(RELATIVE_SPECIFIER, (_, name: string) => specifierOf(name));
}
