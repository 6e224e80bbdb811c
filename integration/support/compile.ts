import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { writeFiles } from "./generate";

const COMPILERS = {
  "5.0": "typescript5.0",
  "5.5": "typescript5.5",
  5: "typescript5",
  6: "typescript",
  7: "typescript7",
};
export type TypeScriptVersion = keyof typeof COMPILERS;

/** The strictest settings that a project may have, with neither DOM nor Node types. */
export const STRICTEST: object = require("./strictest.json");

/** Runs tsc on a project, and gives its complaints, one to a line. */
export function runTsc(project: string, version: TypeScriptVersion = 7): string[] {
  const tsc = join(packageFolder(COMPILERS[version]), "bin", "tsc");
  const run = spawnSync(process.execPath, [tsc, "-p", project, "--pretty", "false"], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const lines = (run.stdout + run.stderr).split("\n").filter((line) => /^\S/.test(line));
  return run.status === 0 || lines.length > 0 ? lines : [`tsc ended with ${run.status ?? run.signal}`];
}

/** Compiles all the TypeScript in a folder, under the strictest settings with these changes. */
export function typeErrors(folder: string, changes: object = {}, version: TypeScriptVersion = 7): string[] {
  writeFiles(folder, {
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICTEST, ...changes }, include: ["**/*.ts"] }),
  });
  return runTsc(folder, version);
}
