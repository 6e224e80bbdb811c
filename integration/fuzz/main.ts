// npm run fuzz -- [--inputs 1000000] [--seed 1]
import { parseArgs } from "node:util";
import { load, LOSSLESS, SHAPES } from "../properties/subject";
import { generate } from "../support/generate";
import { fuzz } from "./fuzz";
import { RULES } from "./rules";

const { values } = parseArgs({
  options: { inputs: { type: "string", default: "1000000" }, seed: { type: "string", default: "1" } },
});
const [count, seed] = [values.inputs, values.seed].map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
  throw new Error("--inputs and --seed take whole numbers");
}

const subject = load(generate(SHAPES, LOSSLESS));
// Most inputs are refused, and capturing stacks would take much of the time.
Error.stackTraceLimit = 0;
const { accepted, refused, settled, unsettled } = fuzz(subject, count, seed);

for (const text of unsettled.sort((a, b) => a.length - b.length).slice(0, 20)) console.log(`${text}\n`);
const rows: [string, number][] = [
  ["Both accept, with the same result", accepted],
  ["Both refuse", refused],
  ...RULES.map((rule): [string, number] => [rule.name, settled.get(rule) ?? 0]),
  ["Unsettled", unsettled.length],
];
console.log(`${count} inputs, seed ${seed}`);
for (const [name, size] of rows) console.log(`${String(size).padStart(8)}  ${name}`);
process.exitCode = unsettled.length === 0 ? 0 : 1;
