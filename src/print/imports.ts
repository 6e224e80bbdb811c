import { Import } from "ts-poet";
import { emitImports } from "ts-poet/build/Import.js";
import type { ImportedName } from "../mapping/module-scope.js";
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

function printModule(specifier: string, names: readonly ImportedName[], options: Options): string {
  // ts-poet groups the names. It gets a stand-in for the module, since it neither escapes nor trusts a path.
  const standIn = "module";
  const named = names.filter(({ name }) => name !== "" && name !== "default").sort((a, b) => a.name < b.name ? -1 : 1);
  const grouped = emitImports(
    named.map(({ name, local, typeOnly }) =>
      name === "*"
        ? Import.importsAll(local, standIn)
        : Import.importsName(local, standIn, typeOnly, name === local ? undefined : name)
    ),
    "",
    {},
    [],
    true,
  );
  const whole = names.filter(({ name }) => name === "default").map(({ local, typeOnly }) => {
    const head = `import ${typeOnly ? "type " : ""}${local}`;
    return options.esModuleInterop ? `${head} from ${specifier};\n` : `${head} = require(${specifier});\n`;
  });
  const forEffect = names.some(({ name }) => name === "") ? `import ${specifier};\n` : "";
  return forEffect + whole.join("") + grouped.replaceAll(`'${standIn}'`, () => specifier);
}
