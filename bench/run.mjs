// Runs the benchmarks. docs/performance.md describes the parts and the flags.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../scripts/tools.cjs";
import { measureCodecs } from "./codec/measure.mjs";
import { measureGenerators } from "./generator.mjs";
import { costReport, generatorReport, machineReport } from "./report/build.mjs";
import { drawChart } from "./report/chart.mjs";
import { summaryReport, timeReport } from "./report/codec.mjs";
import { measureServers, serverReport } from "./server/measure.mjs";
import { measureBundles, measureStartup } from "./shipping.mjs";
import { measureLargeMessages, measureTypeChecks } from "./type-check.mjs";

const FILTERS = ["payload", "operation", "implementation", "host"];
const NUMBERS = ["rounds", "milliseconds"];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries([
    ...FILTERS.map((name) => [name, { type: "string", short: name[0] }]),
    ...NUMBERS.map((name) => [name, { type: "string" }]),
    ...["cpu", "slow", "write"].map((name) => [name, { type: "boolean" }]),
  ]),
});

/** With --write, puts a section between its two markers in the docs. */
function write(name, markdown) {
  if (!options.write) return;
  const path = join(ROOT, "docs/performance.md");
  const page = readFileSync(path, "utf8");
  const markers = new RegExp(`(<!-- ${name} -->\\n)[^]*?(<!-- /${name} -->)`);
  if (!markers.test(page)) throw new Error(`${path} has no markers for "${name}"`);
  writeFileSync(path, page.replace(markers, (_, start, end) => `${start}\n${markdown}\n\n${end}`));
}

function report(name, markdown) {
  if (markdown !== "") console.log(`${markdown}\n`);
  write(name, markdown);
}

const PARTS = {
  async codec() {
    const cells = await measureCodecs(options);
    console.log(`${timeReport(cells)}\n`);
    if (options.write) writeFileSync(join(ROOT, "docs/performance.svg"), drawChart(cells));
    return summaryReport(cells);
  },
  startup: async () => costReport("Milliseconds to the first message", await measureStartup(options)),
  bundle: () => costReport("Gzipped kB", measureBundles(options)),
  tsc: async () => costReport("Seconds for `tsc`", await measureTypeChecks(options)),
  large: async () => costReport("Seconds for `tsc`", await measureLargeMessages(options)),
  generator: async () => generatorReport(await measureGenerators(options)),
  server: async () => serverReport(await measureServers(options)),
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(PARTS).join(", ")}`);
const isFiltered = FILTERS.some((name) => options[name] !== undefined);
if (options.write && (isFiltered || options.cpu)) throw new Error("--write takes no filter, and no --cpu");
for (const name of NUMBERS.filter((each) => options[each] !== undefined)) {
  if (!/^[1-9]\d*$/.test(options[name])) throw new Error(`--${name} takes a positive integer, got "${options[name]}"`);
  options[name] = Number(options[name]);
}
const parts = positionals.length > 0 ? positionals : isFiltered ? ["codec"] : Object.keys(PARTS);
if ((options.operation !== undefined || options.cpu) && parts.some((name) => name !== "codec")) {
  throw new Error("--operation and --cpu are for the codec alone");
}

report("machine", machineReport());
for (const name of parts) {
  const start = performance.now();
  report(name, await PARTS[name]());
  console.error(`${name} took ${((performance.now() - start) / 1000).toFixed(1)} s`);
}
