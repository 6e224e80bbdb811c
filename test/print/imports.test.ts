import type { ImportedName } from "../../src/mapping/module-scope";
import { parseOptions } from "../../src/options/parse";
import { printImports } from "../../src/print/imports";

function imported(name: string, from: string, more: Partial<ImportedName> = {}): ImportedName {
  return { name, local: name, module: from, from, typeOnly: false, support: undefined, ...more };
}

const print = (imports: ImportedName[], options = "") => printImports(imports, parseOptions(options));

test("packages come before relative paths, and a module's names share a statement", () => {
  expect(print([imported("B", "./x"), imported("A", "./x", { local: "A_" }), imported("T", "pkg", { typeOnly: true })]))
    .toBe('import type { T } from "pkg";\nimport { A as A_, B } from "./x";\n');
});

test("a name that is used as a type and as a value is imported once", () => {
  expect(print([imported("A", "./x", { typeOnly: true }), imported("A", "./x")])).toBe('import { A } from "./x";\n');
});

test.each(["./it's", './a"b', "./a\\b", "./$&", "./a.ts/../b", "../main"])("the path %s stays as it is", (path) => {
  expect(print([imported("A", path)])).toBe(`import { A } from ${JSON.stringify(path)};\n`);
});

test("a CommonJS module's value follows esModuleInterop", () => {
  const long = [imported("default", "long", { local: "Long", typeOnly: true })];
  expect(print(long)).toBe('import type Long = require("long");\n');
  expect(print(long, "esModuleInterop=true")).toBe('import type Long from "long";\n');
});
