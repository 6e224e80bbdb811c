// Records a release in integration/released/<version>, from a built checkout of it. README.md has the steps.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { PLUGIN } from "../../scripts/tools.cjs";
import {
  emittedSupportModules,
  generateSet,
  modulesIn,
  optionSetsOf,
  protocBytes,
  readJson,
  RELEASES,
  RUNTIME,
  UserProject,
} from "./project";

/** A value for each kind of option that takes free text. */
const EXAMPLES: Record<string, string[]> = {
  "<text>": ["Pb"],
  "<name>": ["OTHER"],
  "<number>": ["-2"],
  "<regex>": ["^ledger\\.(A|B)$"],
  "<type>@<module>": ["Headers@./headers", "t:Headers@@acme/headers"],
  "<module prefix>": ["../runtime"],
};

if (process.argv[2] === undefined) throw new Error("Usage: npm run freeze -- <built checkout of the release>");
const checkout = resolve(process.argv[2]);
const plugin = join(checkout, "bin", basename(PLUGIN));
const release = join(RELEASES, readJson(checkout, "package.json").version);
const project = new UserProject(checkout);

/** Writes objects down to this depth with a line for each entry, and deeper ones on one line. */
function layOut(value: unknown, depth: number, indent = ""): string {
  if (depth === 0 || typeof value !== "object" || Array.isArray(value)) return JSON.stringify(value);
  const lines = Object.entries(value!).map(([key, each]) =>
    `${indent}  ${JSON.stringify(key)}: ${layOut(each, depth - 1, `${indent}  `)}`
  );
  return `{\n${lines.join(",\n")}\n${indent}}`;
}

function save(path: string, value: object, depth: number): void {
  writeFileSync(path, `${layOut(value, depth)}\n`);
}

function freezeOptions(): void {
  const { OPTION_TABLE } = require(join(checkout, "dist/src/options/table.js"));
  const { parseOptions } = require(join(checkout, "dist/src/options/parse.js"));
  const isRefused = (parameter: string) => {
    try {
      return !parseOptions(parameter);
    } catch {
      return true;
    }
  };
  const entries = Object.entries<any>(OPTION_TABLE).map(([name, spec]) => {
    const values: string[] = typeof spec.values === "string" ? EXAMPLES[spec.values] ?? [] : spec.values;
    const refusedAlone = values.filter((value) => isRefused(`${name}=${value}`));
    return [name, {
      default: spec.default,
      values,
      repeats: spec.repeats,
      ...refusedAlone.length > 0 && { refusedAlone },
    }];
  });
  save(join(release, "option-list.json"), Object.fromEntries(entries), 1);
}

function freezeRuntime(): void {
  const modules = modulesIn(join(checkout, "dist", "esm"));
  const found = project.exportsOf(modules.map((name) => `${RUNTIME}/${name}`), "mts");
  save(
    join(release, "runtime-exports.json"),
    Object.fromEntries(modules.map((name, index) => [name, found[index]])),
    1,
  );
}

function freezeSets(): void {
  const sets = optionSetsOf(release);
  for (const set of sets) {
    const { folder } = generateSet(set, { plugin });
    rmSync(join(set.folder, "code"), { recursive: true, force: true });
    cpSync(folder, join(set.folder, "code"), { recursive: true });
    cpSync(folder, project.folderFor(set, "released"), { recursive: true });
  }
  const errors = project.compile("released");
  if (errors.length > 0) throw new Error(errors.join("\n"));
  for (const set of sets) {
    const stored = set.messages.map((name) => [name, { bytes: protocBytes(set, name) }]);
    const results = project.run(set, "released", Object.fromEntries(stored));
    save(join(set.folder, "data.json"), { ...results, supportModules: emittedSupportModules(set, plugin) }, 3);
  }
}

freezeOptions();
freezeRuntime();
freezeSets();
