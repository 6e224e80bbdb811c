// Compiles the plugin as CommonJS, and the support modules once more as ES modules for `runtimeImport`.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

rmSync(new URL("dist", root), { recursive: true, force: true });
for (const project of ["tsconfig.json", "src/runtime/tsconfig.json"]) {
  execFileSync(process.execPath, [tsc, "-p", fileURLToPath(new URL(project, root))], { stdio: "inherit" });
}
writeFileSync(new URL("dist/esm/package.json", root), '{ "type": "module", "sideEffects": false }\n');
