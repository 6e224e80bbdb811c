// What the benchmarks share: paths, a cache of what they build, filters, and a little arithmetic.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles } from "../scripts/hash-files.cjs";
import { ROOT } from "../scripts/tools.cjs";

export const BENCH = join(ROOT, "bench");

const INSTALLED = hashFiles([join(ROOT, "package-lock.json"), join(BENCH, "package-lock.json")]);

export function benchPackage(name) {
  return join(BENCH, "node_modules", name);
}

export function versionOf(name) {
  return JSON.parse(readFileSync(join(benchPackage(name), "package.json"), "utf8")).version;
}

export function outputFolder(name) {
  return join(BENCH, "generated", name);
}

export function emptyFolder(name) {
  const folder = outputFolder(name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Gives the path of a folder that `fill` has filled. It is kept until `inputs` or the installed packages change. */
export function cachedFolder(name, inputs, fill) {
  const stamp = join(outputFolder(name), ".stamp");
  const state = JSON.stringify([INSTALLED, inputs]);
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== state) {
    fill(emptyFolder(name));
    writeFileSync(stamp, state);
  }
  return outputFolder(name);
}

/** The items whose whole name matches a filter, which is a comma-separated list of patterns. No filter selects all. */
export function selected(items, filter, nameOf = (item) => item.name) {
  if (filter === undefined) return items;
  const pattern = new RegExp(`^(?:${filter.replaceAll(",", "|")})$`);
  const found = items.filter((item) => pattern.test(nameOf(item)));
  if (found.length === 0) throw new Error(`"${filter}" matches none of: ${[...new Set(items.map(nameOf))].join(", ")}`);
  return found;
}

/** Measures each item once in each round, in an order that flips, and gives a Map of each item's samples. */
export async function takeTurns(items, rounds, measure) {
  const samples = new Map(items.map((item) => [item, []]));
  for (let round = 0; round < rounds; round++) {
    for (const item of round % 2 === 0 ? items : items.toReversed()) samples.get(item).push(await measure(item));
  }
  return samples;
}

/** Like `takeTurns`, but gives an object with the median under each item's name. */
export async function medians(items, rounds, measure) {
  const samples = await takeTurns(items, rounds, measure);
  return Object.fromEntries([...samples].map(([{ name }, taken]) => [name, median(taken)]));
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function harmonicMean(values) {
  return values.length / values.reduce((sum, value) => sum + 1 / value, 0);
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}
