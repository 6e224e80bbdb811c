// Bundles a program whose imports start from a folder.
import { minifySync } from "@swc/core";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { writeFiles } from "./generate";

export function esbuild(folder: string, source: string) {
  const stdin = { contents: source, resolveDir: folder };
  return buildSync({ stdin, bundle: true, write: false }).outputFiles[0]!.text;
}

/** This is the bundler of Vite 8. */
export function rolldown(folder: string, source: string) {
  writeFiles(folder, { "entry.ts": source });
  const command = [join(packageFolder("rolldown"), "bin/cli.mjs"), "entry.ts", "-o", "out.js", "-f", "iife", "-m"];
  execFileSync(process.execPath, command, { cwd: folder });
  return readFileSync(join(folder, "out.js"), "utf8");
}

export function swc(folder: string, source: string) {
  return minifySync(esbuild(folder, source), { compress: { passes: 3 } }).code;
}

/** Gives what a bundle prints. */
export function run(code: string) {
  return execFileSync(process.execPath, { input: code, encoding: "utf8" }).trim();
}
