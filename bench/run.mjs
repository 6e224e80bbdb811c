// npm run bench -- [codec] [generator] [tsc] [bundle] [--rounds N] [--cells REGEX] [--slow] [--write]
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../scripts/tools.cjs";
import { drawChart } from "./chart.mjs";
import { measureCodecs } from "./codec/measure.mjs";
import { measureGenerators } from "./generator.mjs";
import { bundleReport, codecReport, generatorReport, machineReport, typeCheckReport } from "./report.mjs";
import { measureBundles, measureTypeChecks } from "./user-build.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string" },
    cells: { type: "string" },
    slow: { type: "boolean" },
    write: { type: "boolean" },
  },
});
const rounds = (byDefault) => Number(values.rounds ?? byDefault);

const SECTIONS = {
  async codec() {
    const cells = await measureCodecs({ rounds: rounds(11), filter: new RegExp(values.cells ?? "") });
    if (values.write) writeFileSync(join(ROOT, "docs/performance.svg"), drawChart(cells));
    return codecReport(cells);
  },
  generator: () => generatorReport(measureGenerators({ rounds: rounds(5), slow: values.slow })),
  tsc: () => typeCheckReport(measureTypeChecks({ rounds: rounds(3) })),
  bundle: () => bundleReport(measureBundles()),
};

/** Prints a section, and with --write puts it between its two markers in the docs. */
function report(name, markdown) {
  console.log(`${markdown}\n`);
  if (!values.write) return;
  const path = join(ROOT, "docs/performance.md");
  const markers = new RegExp(`(<!-- ${name} -->\\n)[^]*?(<!-- /${name} -->)`);
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(markers, (_, start, end) => `${start}\n${markdown}\n\n${end}`),
  );
}

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}`);
if (values.write && values.cells) throw new Error("--write needs all the cells");

report("machine", machineReport());
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) report(name, await SECTIONS[name]());
