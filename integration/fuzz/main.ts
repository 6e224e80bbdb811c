// npm run fuzz -- [--inputs 1000000] [--seed 1] [--text]
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { load, LOSSLESS, SHAPES } from "../properties/subject";
import { generate, Output } from "../support/generate";
import { fuzz, type Tally } from "./fuzz";
import { RULES } from "./rules";
import { fuzzText, STRICTER } from "./text";

function work({ folder, count, seed, share, shares }: any): Tally {
  const subject = load(new Output(folder));
  // Most inputs are refused, and capturing stacks would take much of the time.
  Error.stackTraceLimit = 0;
  return fuzz(subject, count, seed, share, shares);
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { inputs: { type: "string" }, seed: { type: "string", default: "1" }, text: { type: "boolean" } },
  });
  // Each input in the text format takes a run of protoc.
  const [count, seed] = [values.inputs ?? (values.text ? 2500 : 1000000), values.seed].map(Number);
  if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
    throw new Error("--inputs and --seed take whole numbers");
  }
  if (values.text) report([fuzzText(count, seed)], STRICTER.map(([name]) => name), count, seed);
  else report(await fuzzInThreads(count, seed), RULES.map(({ name }) => name), count, seed);
}

function fuzzInThreads(count: number, seed: number): Promise<Tally[]> {
  const { folder } = generate(SHAPES, LOSSLESS);
  const shares = Math.min(availableParallelism(), 8);
  return Promise.all(
    Array.from({ length: shares }, (_, share) =>
      new Promise<Tally>((resolve, reject) => {
        new Worker(__filename, { workerData: { folder, count, seed, share, shares } }).on("message", resolve).on(
          "error",
          reject,
        );
      })),
  );
}

function report(tallies: Tally[], rules: string[], count: number, seed: number): void {
  const unsettled = tallies.flatMap((tally) => tally.unsettled).sort((a, b) => a.length - b.length);
  for (const text of unsettled.slice(0, 20)) console.log(`${text}\n`);
  const print = (name: string, part: (tally: Tally) => number) =>
    console.log(`${String(tallies.reduce((sum, tally) => sum + part(tally), 0)).padStart(8)}  ${name}`);
  console.log(`${count} inputs, seed ${seed}`);
  print("Both accept, with the same result", (tally) => tally.accepted);
  print("Both refuse", (tally) => tally.refused);
  for (const name of rules) print(name, (tally) => tally.settled.get(name) ?? 0);
  print("Unsettled", (tally) => tally.unsettled.length);
  process.exitCode = unsettled.length === 0 ? 0 : 1;
}

if (isMainThread) main();
else parentPort!.postMessage(work(workerData));
