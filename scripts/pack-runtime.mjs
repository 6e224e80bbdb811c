// Packs the support modules as a package of their own, and passes its arguments on to `npm pack`.
// It ships with the plugin, so it also runs in an installed copy, which has no development tools.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isClone, missingBuild } from "../bin/installation.cjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const plugin = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const NAME = `${plugin.name}-runtime`;

const README = `# ${NAME}

The support modules for code that ${plugin.name} ${plugin.version} generates with \`runtimeImport=${NAME}\`.
See \`docs/runtime-package.md\` in the plugin's package.
`;

/** An import or export statement that names a package. It captures the package's name. */
const PACKAGE_IMPORT = /^(?:import|export)\b[^;"]* from "((?:@[\w.-]+\/)?\w[\w.:-]*)[^"]*";$/gm;

/** The packages that the compiled modules or their declarations import. */
function importedPackages(folder) {
  const texts = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  const names = texts.flatMap((text) => [...text.matchAll(PACKAGE_IMPORT)].map(([, name]) => name));
  return [...new Set(names)].filter((name) => !isBuiltin(name)).sort();
}

function manifest(peers) {
  const entry = (name) => ({ import: `./esm/${name}.js`, default: `./${name}.js` });
  const forEachPeer = (valueOf) => Object.fromEntries(peers.map((name) => [name, valueOf(name)]));
  return {
    name: NAME,
    version: plugin.version,
    description: `The support modules for code that ${plugin.name} generates`,
    license: plugin.license,
    private: plugin.private,
    type: "commonjs",
    sideEffects: false,
    main: "index.js",
    types: "index.d.ts",
    exports: { ".": entry("index"), "./package.json": "./package.json", "./*.js": entry("*"), "./*": entry("*") },
    // npm refuses to install beside a peer that is out of range, even if the project never loads the module for it.
    peerDependencies: forEachPeer((name) => plugin.peerDependencies[name] ?? "*"),
    peerDependenciesMeta: forEachPeer(() => ({ optional: true })),
  };
}

/** The CommonJS modules go at the top, where tools that ignore `exports` look for them. */
function assemble(folder) {
  const esm = join(root, "dist", "esm");
  cpSync(join(root, "dist", "cjs"), folder, { recursive: true });
  cpSync(esm, join(folder, "esm"), { recursive: true });
  cpSync(join(root, "LICENSE"), join(folder, "LICENSE"));
  writeFileSync(join(folder, "README.md"), README);
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest(importedPackages(esm)), null, 2)}\n`);
}

/** Runs npm in the folder where the user typed the command, and returns its exit code. */
function npm(args) {
  const { INIT_CWD: cwd, npm_execpath: script } = process.env;
  // On Windows, the command `npm` is a batch file, which only a shell can start.
  const [file, ...first] = script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
  const { status, error } = spawnSync(file, [...first, ...args], { cwd, stdio: "inherit" });
  if (error) throw error;
  return status ?? 1;
}

if (isClone) (await import("./build-if-stale.cjs")).buildIfStale();
const problem = missingBuild();
if (problem !== undefined) {
  console.error(`pack:runtime: ${problem}`);
  process.exit(1);
}

const folder = mkdtempSync(join(tmpdir(), `${NAME}-`));
try {
  assemble(folder);
  process.exitCode = npm(["pack", folder, ...process.argv.slice(2)]);
} finally {
  rmSync(folder, { recursive: true });
}
