import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { modulePaths, rewriteImports } from "../../src/emit/support-layout";

function pathsIn(files: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "ts-proto-"));
  try {
    for (const file of files) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), "");
    }
    return Object.fromEntries(modulePaths(folder, ".ts"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("modules are found at any depth", () => {
  expect(pathsIn(["index.ts", "rpc/fetch/rest.ts", "tsconfig.json"])).toEqual({
    index: "index",
    rest: "rpc/fetch/rest",
  });
});

test("two modules of one name are refused", () => {
  expect(() => pathsIn(["binary/read.ts", "json/read.ts"])).toThrow("binary/read and json/read have the same name");
});

test("relative imports are flattened in source, CommonJS and declarations, and packages are left alone", () => {
  const text = (path: string) =>
    `import { a } from "${path}"; require("${path}"); let b: import("${path}").B; import "protobufjs/minimal.js";`;
  expect(rewriteImports(text("../../json/json-text.js"), (name) => `"./${name}"`)).toBe(text("./json-text"));
});
