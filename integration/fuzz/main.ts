// npm run fuzz -- [--inputs 1000000] [--seed 1]
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { load, LOSSLESS, SHAPES } from "../properties/subject";
import { generate, Output } from "../support/generate";
import { fuzz, type Tally } from "./fuzz";
import { RULES } from "./rules";

function work({ folder, count, seed, share, shares }: any): Tally {
  const subject = load(new Output(folder));
  // Most inputs are refused, and capturing stacks would take much of the time.
  Error.stackTraceLimit = 0;
  return fuzz(subject, count, seed, share, shares);
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { inputs: { type: "string", default: "1000000" }, seed: { type: "string", default: "1" } },
  });
  const [count, seed] = [values.inputs, values.seed].map(Number);
  if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
    throw new Error("--inputs and --seed take whole numbers");
  }
  const { folder } = generate(SHAPES, LOSSLESS);
  const shares = Math.min(availableParallelism(), 8);
  const tallies = await Promise.all(
    Array.from({ length: shares }, (_, share) =>
      new Promise<Tally>((resolve, reject) => {
        new Worker(__filename, { workerData: { folder, count, seed, share, shares } }).on("message", resolve).on(
          "error",
          reject,
        );
      })),
  );

  const unsettled = tallies.flatMap((tally) => tally.unsettled).sort((a, b) => a.length - b.length);
  for (const text of unsettled.slice(0, 20)) console.log(`${text}\n`);
  const print = (name: string, part: (tally: Tally) => number) =>
    console.log(`${String(tallies.reduce((sum, tally) => sum + part(tally), 0)).padStart(8)}  ${name}`);
  console.log(`${count} inputs, seed ${seed}`);
  print("Both accept, with the same result", (tally) => tally.accepted);
  print("Both refuse", (tally) => tally.refused);
  for (const { name } of RULES) print(name, (tally) => tally.settled.get(name) ?? 0);
  print("Unsettled", (tally) => tally.unsettled.length);
  process.exitCode = unsettled.length === 0 ? 0 : 1;
}

if (isMainThread) main();
else parentPort!.postMessage(work(workerData));
