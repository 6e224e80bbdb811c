// One implementation in a process of its own. It runs what the parent asks for, and reports results and times.
import { IMPLEMENTATIONS } from "./implementations.mjs";

const [implementation, folder, long] = process.argv.slice(2);

/** The calls to time, by payload and operation. */
const calls = new Map();

function operationsOn({ type, bytes, text }) {
  if (implementation === "JSON") {
    const json = JSON.parse(text);
    return { parse: () => JSON.parse(text), stringify: () => JSON.stringify(json) };
  }
  const codec = IMPLEMENTATIONS[implementation].codec(folder, long, type);
  const buffer = Buffer.from(bytes);
  const plain = Uint8Array.from(bytes);
  const message = codec.decode(buffer);
  const json = JSON.parse(text);
  return {
    "decode Buffer": () => codec.decode(buffer),
    "decode Uint8Array": () => codec.decode(plain),
    encode: () => codec.encode(message),
    ...codec.fromJSON && { fromJSON: () => codec.fromJSON(json), toJSON: () => codec.toJSON(message) },
  };
}

/** Gives each operation's result as bytes or as JSON text, for the parent to verify. */
function load(payload) {
  const results = {};
  for (const [operation, call] of Object.entries(operationsOn(payload))) {
    calls.set(`${payload.name} ${operation}`, call);
    if (operation === "encode" || operation === "stringify") results[operation] = call();
    else if (operation === "toJSON" || operation === "parse") results[operation] = JSON.stringify(call());
    else results[operation] = IMPLEMENTATIONS[implementation].codec(folder, long, payload.type).encode(call());
  }
  return results;
}

/** Results land here, so that the engine cannot optimise the work away. */
export let sink;

/** Nanoseconds for one call. */
function time({ cell, milliseconds }) {
  const call = calls.get(cell);
  const start = performance.now();
  let count = 0;
  for (let batch = 1; performance.now() - start < milliseconds; batch = Math.ceil(count / 4)) {
    for (let index = 0; index < batch; index++) sink = call();
    count += batch;
  }
  return (performance.now() - start) * 1e6 / count;
}

process.on("message", (request) => process.send(request.cell ? time(request) : load(request)));
