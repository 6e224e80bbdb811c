// Times the codecs against one another.
import { HOSTS, onOneCore } from "../hosts.mjs";
import { harmonicMean, selected, takeTurns } from "../tools.mjs";
import { isCorrect } from "./check.mjs";
import { BINARY, buildWorker, IMPLEMENTATIONS, OPERATIONS } from "./implementations.mjs";
import { fullName, PAYLOADS, withContent } from "./payloads.mjs";

/** A few cells get longer turns than a whole run can afford. In milliseconds. */
const FEW_CELLS = 12;
const LONG_TURN = 15;
const SHORT_TURN = 8;
/** A cell warms up for this many turns, twice. */
const WARM_UP_TURNS = 4;
/**
 * The engine optimizes a function after so many calls, so a slow cell would still be compiling while it is timed. The
 * second warm-up goes on to this many calls, within the limit in milliseconds.
 */
const WARM_UP_CALLS = 500;
const WARM_UP_LIMIT = 300;
/** The buffers that `encode` returns are freed in rare, long pauses. Each of its turns must have its share of those. */
const ENCODE_STRETCH = 5;
/**
 * The engine's choices of what to inline make the same code a tenth faster in one process than in the next. Several
 * binary cells are closer than that, so their rounds are shared among this many sets of workers.
 */
const BINARY_STARTS = 3;

async function ask(worker, request) {
  const { value, error } = await worker.ask(request);
  if (error !== undefined) throw new Error(error);
  return value;
}

/** Most results are the same for several implementations and hosts, and are judged once. */
const verdicts = new Map();

function check(result, payload, { isOurs = false }) {
  const key = `${payload.name} ${isOurs} ${result.base64 ?? result.text}`;
  if (!verdicts.has(key)) verdicts.set(key, isCorrect(result, payload, isOurs));
  if (!verdicts.get(key)) throw new Error("the result is wrong");
}

/** Loads a cell into each worker. A peer that fails is left out, and named in `failures`. */
async function loadCell(workers, payload, operation) {
  const cell = `${payload.name} ${operation}`;
  const { bytes, text } = payload;
  const type = fullName(payload);
  const request = { action: "load", cell, operation, type, base64: Buffer.from(bytes).toString("base64"), text };
  const entrants = [];
  const failures = {};
  for (const worker of workers) {
    try {
      check(await ask(worker, request), payload, worker);
      entrants.push(worker);
    } catch (error) {
      if (worker.isOurs) throw new Error(`${worker.name} fails at ${cell}`, { cause: error });
      failures[worker.name] = error.message;
    }
  }
  return { cell, payload, operation, entrants, failures };
}

async function measureGroup(workers, payloads, operations, { rounds, milliseconds, cpu }) {
  const makesBuffers = operations.includes("encode");
  for (const worker of workers) await ask(worker, { action: "touchMemory", makesBuffers });
  const cells = [];
  for (const operation of operations) {
    const able = workers.filter((worker) => worker.operations.includes(operation));
    for (const payload of payloads) cells.push(await loadCell(able, payload, operation));
  }
  const time = (worker, cell, turns) => ask(worker, { action: "time", cell, milliseconds: turns * milliseconds, cpu });
  const turnLength = makesBuffers ? ENCODE_STRETCH : 1;
  const warmUp = async ({ cell, entrants }, calls) => {
    for (const worker of entrants) {
      const nanoseconds = await time(worker, cell, WARM_UP_TURNS);
      const turnsLeft = Math.min(calls * nanoseconds / 1e6, WARM_UP_LIMIT) / milliseconds - WARM_UP_TURNS;
      if (turnsLeft > 0) await time(worker, cell, turnsLeft);
    }
  };
  // Every cell runs before any is timed, so that each is timed on code that has seen all the payloads and operations.
  for (const each of cells) await warmUp(each, 0);
  const results = [];
  for (const each of cells) {
    const { cell, payload, operation, entrants, failures } = each;
    await warmUp(each, WARM_UP_CALLS);
    const samples = await takeTurns(entrants, rounds, (worker) => time(worker, cell, turnLength));
    // A codec may take another path once it is warm, so the last timed result is checked too.
    for (const worker of entrants) {
      try {
        check(await ask(worker, { action: "lastResult", cell }), payload, worker);
      } catch (error) {
        throw new Error(`${worker.name} fails at ${cell} once it is warm`, { cause: error });
      }
    }
    results.push({ payload: payload.name, isApart: payload.isApart, operation, samples, failures });
  }
  return results;
}

async function withWorkers(host, implementations, use) {
  const workers = [];
  try {
    for (const each of implementations) workers.push({ ...each, ...await host.start(each.script) });
    await host.settle();
    return await use(workers);
  } finally {
    for (const worker of workers) await worker.stop();
  }
}

async function measureTogether(host, implementations, payloads, operations, timing) {
  const starts = BINARY.includes(operations[0]) ? Math.min(BINARY_STARTS, timing.rounds) : 1;
  const share = { ...timing, rounds: Math.ceil(timing.rounds / starts) };
  const results = [];
  for (let start = 0; start < starts; start++) {
    const measure = (workers) => measureGroup(workers, payloads, operations, share);
    results.push(...await withWorkers(host, implementations, measure));
  }
  return results.slice(0, results.length / starts).map(({ samples, ...cell }) => {
    const all = results.filter(({ payload, operation }) => payload === cell.payload && operation === cell.operation)
      .flatMap((each) => [...each.samples]);
    const turnsOf = (name) => all.filter(([worker]) => worker.name === name).flatMap(([, taken]) => taken);
    // Turns are equally long, so this is their total time over their total calls. A median would count the pauses for
    // garbage collection either in full or not at all, by whether most turns happen to have one.
    const timeOf = (name) => harmonicMean(turnsOf(name));
    return { ...cell, times: Object.fromEntries([...samples.keys()].map(({ name }) => [name, timeOf(name)])) };
  });
}

/** The JSON operations share code, so they run in one process, as in an application. Each binary one has its own. */
function sharingWorkers(operations) {
  const binary = operations.filter((operation) => BINARY.includes(operation));
  const json = operations.filter((operation) => !BINARY.includes(operation));
  return [...binary.map((operation) => [operation]), json].filter((together) => together.length > 0);
}

async function measureHost({ open, platform }, implementations, payloads, operations, timing) {
  const host = await open();
  const cells = [];
  try {
    for (const long of new Set(payloads.map((payload) => payload.long))) {
      const group = payloads.filter((payload) => payload.long === long);
      const entrants = implementations.filter(({ onlyNumbers }) => !onlyNumbers || long === "number")
        .map((each) => ({ ...each, script: buildWorker(each, group, platform) }));
      for (const together of sharingWorkers(operations)) {
        const able = entrants.filter((each) => together.some((operation) => each.operations.includes(operation)));
        cells.push(...await measureTogether(host, able, group, together, timing));
      }
    }
  } finally {
    await host.close();
  }
  return payloads.flatMap(({ name }) => cells.filter(({ payload }) => payload === name))
    .map((cell) => ({ host: host.title, ...cell }));
}

/** Gives a cell for each host, payload and operation, with each implementation's nanoseconds for one call. */
export async function measureCodecs(options) {
  const hosts = selected(HOSTS, options.host);
  if (options.cpu && hosts.some(({ platform }) => platform !== "node")) {
    throw new Error("A page cannot read its CPU time, so --cpu needs --host node or --host current");
  }
  const operations = selected(OPERATIONS, options.operation, (name) => name);
  const implementations = selected(IMPLEMENTATIONS, options.implementation)
    .filter((each) => operations.some((operation) => each.operations.includes(operation)));
  const payloads = selected(PAYLOADS, options.payload).map(withContent);
  const isFew = hosts.length * payloads.length * operations.length <= FEW_CELLS;
  const milliseconds = options.milliseconds ?? (isFew ? LONG_TURN : SHORT_TURN);
  const timing = { rounds: options.rounds ?? 9, milliseconds, cpu: options.cpu };
  const cells = [];
  for (const host of hosts) {
    cells.push(...await onOneCore(() => measureHost(host, implementations, payloads, operations, timing)));
  }
  return cells;
}
