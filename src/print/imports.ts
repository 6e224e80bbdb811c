import { code } from "ts-poet";
import { type ImportedName, poetImport } from "../mapping/module-scope.js";
import { quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";

/** The import statements of a module: packages first, then relative paths, each in alphabetical order. */
export function printImports(imports: readonly ImportedName[], options: Options): string {
  const byModule = new Map<string, ImportedName[]>();
  for (const imported of imports) {
    const list = byModule.get(imported.from);
    if (list) list.push(imported);
    else byModule.set(imported.from, [imported]);
  }
  const rank = (module: string): string => (module.startsWith(".") ? "1" : "0") + module;
  return [...byModule]
    .sort(([a], [b]) => rank(a) < rank(b) ? -1 : 1)
    .map(([module, names]) => printModule(quote(module), names, options))
    .join("");
}

/** ts-poet neither escapes a module's path nor leaves it as it is, so it gets this name, which is replaced afterwards. */
const STAND_IN = "module";

function printModule(specifier: string, imports: readonly ImportedName[], options: Options): string {
  const values = new Set(imports.filter(({ typeOnly }) => !typeOnly).map(({ name }) => name));
  const names = imports.filter(({ name, typeOnly }) => !typeOnly || !values.has(name));
  const named = names.filter(({ name }) => name !== "" && name !== "default").sort((a, b) => a.name < b.name ? -1 : 1);
  // `toString` gives the import statements, an empty line, and the code. `path` names a file that is not the stand-in.
  const printed = code`${named.map((each) => poetImport({ ...each, from: STAND_IN }))}`
    .toString({ format: false, path: "importer" });
  const grouped = printed.slice(0, printed.lastIndexOf("\n"));
  // ts-poet has no type-only form of a default import.
  const whole = names.filter(({ name }) => name === "default").map(({ local, typeOnly }) => {
    const head = `import ${typeOnly ? "type " : ""}${local}`;
    return options.esModuleInterop ? `${head} from ${specifier};\n` : `${head} = require(${specifier});\n`;
  });
  const forEffect = values.has("") ? `import ${specifier};\n` : "";
  return forEffect + whole.join("") + grouped.replaceAll(`'${STAND_IN}'`, () => specifier);
}
