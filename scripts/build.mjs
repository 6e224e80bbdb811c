// Compiles the plugin into dist/src, and the runtime for `runtimeImport` into dist/cjs and dist/esm, which are flat.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

/** TypeScript 7 is several times quicker, but is a native program, which some platforms lack. */
function findCompiler() {
  const native = join(root, "node_modules", "typescript7", "bin", "tsc");
  const runs = spawnSync(process.execPath, [native, "--version"]).status === 0;
  return runs ? native : require.resolve("typescript/bin/tsc");
}

const tsc = findCompiler();

function compile(project) {
  execFileSync(process.execPath, [tsc, "-p", join(root, project)], { stdio: "inherit" });
}

/** Copies the compiled runtime modules below `from` into the flat folder `to`, as a package of the given type. */
function flatten(from, to, type) {
  const { modulePaths, rewriteImports } = require("../dist/src/emit/support-layout.js");
  mkdirSync(to);
  for (const [name, path] of modulePaths(from, ".js")) {
    for (const extension of [".js", ".d.ts"]) {
      const text = readFileSync(join(from, path + extension), "utf8");
      writeFileSync(join(to, name + extension), rewriteImports(text, (imported) => `"./${imported}.js"`));
    }
  }
  writeFileSync(join(to, "package.json"), `{ "type": "${type}", "sideEffects": false }\n`);
}

rmSync(dist, { recursive: true, force: true });
compile("tsconfig.json");
flatten(join(dist, "src", "runtime"), join(dist, "cjs"), "commonjs");
compile("src/runtime/tsconfig.json");
flatten(join(dist, "esm-folders"), join(dist, "esm"), "module");
rmSync(join(dist, "esm-folders"), { recursive: true });
