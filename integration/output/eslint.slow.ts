// A project that lints its generated code with `--max-warnings 0`.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({
  "empty.proto": 'syntax = "proto3";',
  "user.proto": 'syntax = "proto3"; message User { string name = 1; } service Users { rpc Get(User) returns (User); }',
});

const CONFIG = `import js from "@eslint/js";
  import tseslint from "typescript-eslint";
  export default [js.configs.recommended, ...tseslint.configs.recommended];`;

const OPTION_SETS = [
  "",
  "preset=modern,outputIndex=true,outputTypeRegistry=true,tsNoCheck=true",
  "onlyTypes=true,dprintConfig=integration/pairwise/formatting.json",
  "preset=modern,outputJs=true",
];

/** A package of its own, since under an alias it would take the `eslint` binary from ours. */
const ESLINT_9 = join(__dirname, "eslint9");

beforeAll(() => {
  if (!existsSync(join(ESLINT_9, "node_modules"))) execSync("npm ci --no-audit --no-fund", { cwd: ESLINT_9 });
});

test.each([[9, ESLINT_9], [10, ROOT]])("ESLint %i reports only the user's own mistake", async (major, home) => {
  const project = writeFiles(scratchFolder(), { "eslint.config.mjs": CONFIG, "src/main.ts": "debugger;" });
  symlinkSync(join(home, "node_modules"), join(project, "node_modules"), "junction");
  for (const [index, options] of OPTION_SETS.entries()) {
    await generateInProcess(schema, options, join(project, "src", String(index)));
  }
  const eslint = (...args: string[]) =>
    spawnSync(process.execPath, ["node_modules/eslint/bin/eslint.js", ...args], {
      cwd: project,
      encoding: "utf8",
      maxBuffer: Infinity,
    }).stdout;
  expect(eslint("--version")).toMatch(new RegExp(`^v${major}\\.`));
  const results: { filePath: string; messages: { ruleId: string }[] }[] = JSON.parse(eslint("--format=json", "src"));
  expect(results.length).toBeGreaterThan(100);
  expect(results.flatMap(({ filePath, messages }) => messages.map(({ ruleId }) => [filePath, ruleId])))
    .toEqual([[join(project, "src/main.ts"), "no-debugger"]]);
});
