// What the benchmarks share: paths, the generators, and a little arithmetic.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN, protocCommand, ROOT } from "../scripts/tools.cjs";

export const BENCH = join(ROOT, "bench");

export const PLUGINS = {
  ours: PLUGIN,
  "ts-proto": join(BENCH, "node_modules/.bin/protoc-gen-ts_proto"),
  "protoc-gen-es": join(BENCH, "node_modules/.bin/protoc-gen-es"),
};

export function outputFolder(name) {
  return join(BENCH, "generated", name);
}

export function emptyFolder(name) {
  const folder = outputFolder(name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Generates into a fresh folder, and gives its path. */
export function generate(name, plugin, options, args) {
  const out = emptyFolder(name);
  execFileSync(...protocCommand({ out, options, args, plugin }), { stdio: "pipe" });
  return out;
}

export function versionOf(name) {
  return JSON.parse(readFileSync(join(BENCH, "node_modules", name, "package.json"), "utf8")).version;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
