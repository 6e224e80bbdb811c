// Copies the support modules that generated code imports, the index, and the modules that those import.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SUPPORT_FOLDER } from "../mapping/paths.js";
import type { Project } from "../mapping/project.js";
import { quote } from "../mapping/syntax.js";
import { anyShapeFor } from "./support-any.js";
import { indexFor } from "./support-index.js";
import { modulePaths, rewriteImports } from "./support-layout.js";

export interface SupportFile {
  readonly path: string;
  readonly text: string;
}

const SOURCE_FOLDER = join(dirname(require.resolve("protoc-gen-ts-proto/package.json")), "src", "runtime");

/** Modules that nothing imports any more, under one that imported them in a release. They are still emitted with it. */
const RELEASED_WITH: Readonly<Record<string, string>> = { "json-string": "json-outline", format: "negative-zero" };

export function emitSupportFiles({ supportModules, options }: Project): SupportFile[] {
  if (options.runtimeImport !== "") return [];
  const sourcePaths = modulePaths(SOURCE_FOLDER, ".ts");
  const needed = new Set(["index", ...supportModules]);
  const files: SupportFile[] = [];
  for (const name of needed) {
    const sourcePath = sourcePaths.get(name);
    if (sourcePath === undefined) throw new Error(`there is no support module named ${name}`);
    const source = readFileSync(join(SOURCE_FOLDER, `${sourcePath}.ts`), "utf8").replaceAll("\r\n", "\n");
    let text = name === "index" ? indexFor(source, options) : name === "any-shape" ? anyShapeFor(options) : source;
    if (text === undefined) continue;
    if (name in RELEASED_WITH) needed.add(RELEASED_WITH[name]!);
    text = rewriteImports(text, (imported) => {
      needed.add(imported);
      return quote(`./${imported}${options.importSuffix}`);
    });
    if (!options.esModuleInterop) text = text.replace(/^import (\w+) from (".+");$/gm, "import $1 = require($2);");
    files.push({ path: `${SUPPORT_FOLDER}/${name}.ts`, text });
  }
  return files.sort((a, b) => a.path < b.path ? -1 : 1);
}
