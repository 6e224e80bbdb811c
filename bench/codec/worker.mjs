// Runs one implementation inside a Node process or a page of its own. Requests and answers are plain JSON values.

/** The calls to time, by payload and operation. */
const calls = new Map();

const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** The bytes as each host gets them from a file or a socket: a Buffer on Node, and a Uint8Array elsewhere. */
function fromBase64(text) {
  if (typeof Buffer !== "undefined") return Buffer.from(text, "base64");
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** Prepares one cell, and gives its result as bytes or as JSON text for the parent to check. */
function load(codec, { cell, operation, base64, text }) {
  const { decode, encode, tidy = (decoded) => decoded } = codec;
  const message = () => tidy(decode(fromBase64(base64)));
  const asBytes = (result) => ({ base64: toBase64(encode(tidy(result))) });
  const [input, describe] = {
    decode: [() => fromBase64(base64), asBytes],
    encode: [message, (result) => ({ base64: toBase64(result) })],
    fromJSON: [() => JSON.parse(text), asBytes],
    toJSON: [message, (result) => ({ text: JSON.stringify(result) })],
    fromJSONString: [() => text, asBytes],
    toJSONString: [message, (result) => ({ text: result })],
  }[operation];
  calls.set(cell, { run: codec[operation], argument: input(), describe });
  return lastResult({ cell });
}

/** The result that the timed calls gave last, or else that of a new call. */
function lastResult({ cell }) {
  const { run, argument, describe, result = run(argument) } = calls.get(cell);
  return describe(result);
}

/** Uses as much memory as the timed calls will, since a page's first use can cost more than many calls. */
function touchMemory({ makesBuffers }) {
  for (let count = 0; count < 6000; count++) globalThis.garbage = new Array(1000).fill(count);
  if (makesBuffers) globalThis.garbage = Array.from({ length: 3000 }, () => new Uint8Array(2 ** 15).fill(1));
  globalThis.garbage = undefined;
  globalThis.gc();
}

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Nanoseconds for one call. Each result is stored, so that the engine cannot optimise the work away. */
function time({ cell, milliseconds, cpu }) {
  const call = calls.get(cell);
  const { run, argument } = call;
  const now = cpu ? cpuMilliseconds : () => performance.now();
  const start = now();
  let count = 0;
  let elapsed = 0;
  for (let batch = 1; elapsed < milliseconds; batch = Math.ceil(count / 4)) {
    for (let index = 0; index < batch; index++) call.result = run(argument);
    count += batch;
    elapsed = now() - start;
  }
  return elapsed * 1e6 / count;
}

/** `codecs` has a function that gives the adapter, under each type's full name. */
export function serve(codecs) {
  const actions = { load: (request) => load(codecs[request.type](), request), touchMemory, time, lastResult };
  globalThis.answer = (request) => {
    try {
      return { value: actions[request.action](request) };
    } catch (error) {
      return { error: String(error) };
    }
  };
  if (typeof process !== "undefined") process.on("message", (request) => process.send(globalThis.answer(request)));
}
