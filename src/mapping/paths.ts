// Where generated files go, and how they import one another. A module is either a package specifier, or a path
// from the output root that starts with a dot.
import { posix } from "node:path";
import { withoutExtension } from "../options/import-mappings.js";
import type { Options } from "../options/table.js";
import type { File } from "../schema/model.js";

export const SUPPORT_FOLDER = "_ts_proto";
export const TYPE_REGISTRY = "typeRegistry";

/** These hold the support modules as `.js` files, whatever extension the generated files have. */
const RUNTIME_PACKAGES = ["protoc-gen-ts-proto/runtime", "protoc-gen-ts-proto-runtime"];

/** The path of a file's code, without an extension. */
export function outputStem(file: File, options: Options): string {
  return withoutExtension(file.name) + options.fileSuffix;
}

export function generatedModule(stem: string, options: Options): string {
  return `./${stem}${options.importSuffix}`;
}

export function moduleOf(file: File, options: Options): string {
  return options.importMappings.get(file.name) ?? generatedModule(outputStem(file, options), options);
}

export function supportModule(name: string, options: Options): string {
  const place = options.runtimeImport.replace(/\/$/, "") || `./${SUPPORT_FOLDER}`;
  const isCompiled = RUNTIME_PACKAGES.includes(place) && options.importSuffix !== "";
  return `${place}/${name}${isCompiled ? ".js" : options.importSuffix}`;
}

/** How the file at `stem` spells a module. */
export function specifierFrom(stem: string, module: string): string {
  if (!/^\.\.?\//.test(module)) return module;
  const folder = posix.dirname(stem);
  const key = `${folder}\0${module}`;
  if (!relativePaths.has(key)) relativePaths.set(key, relativePath(folder, module));
  return relativePaths.get(key)!;
}

/** Every file of a folder imports much the same support modules. */
const relativePaths = new Map<string, string>();

function relativePath(folder: string, module: string): string {
  const from = folder.split("/").filter((part) => part !== ".");
  const to = posix.normalize(module).split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  const path = "../".repeat(from.length - shared) + to.slice(shared).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}
