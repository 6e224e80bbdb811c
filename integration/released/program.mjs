// A user's program. It loads compiled generated code, reads stored data with it, and prints what it finds as JSON.
// It runs in a project where protoc-gen-ts-proto is installed. Its input is { folder, modules, stored }.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromJSONString, toJSONString } from "protoc-gen-ts-proto/runtime/json";

const { folder, modules, stored } = JSON.parse(readFileSync(0, "utf8"));
const code = {};
for (const name of modules) Object.assign(code, await import(pathToFileURL(join(folder, `${name}.js`))));

const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** A value as JSON that keeps what JSON would lose: the class of each object, bigints, and `undefined`. */
function describe(value) {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value;
  if (value === undefined) return "<undefined>";
  if (typeof value !== "object") return `<${typeof value} ${value}>`;
  if (Array.isArray(value)) return value.map(describe);
  if (value instanceof Map) return { "<Map>": describe([...value]) };
  if (value instanceof Date) return `<Date ${value.toISOString()}>`;
  if (value instanceof Uint8Array) return `<bytes ${hex(value)}>`;
  if ("unsigned" in value) return `<${value.unsigned ? "unsigned " : ""}Long ${value}>`;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, describe(each)]));
}

function extensionsOf(type, message) {
  return type.getExtension && describe([code.keeper, code.marks].map((each) => type.getExtension(message, each)));
}

/** Without stored JSON, as when a release is frozen, it reads the JSON that it has just written. */
function readBack(type, { bytes, json }) {
  const message = type.decode(Uint8Array.from(Buffer.from(bytes, "hex")));
  const written = toJSONString(type, message);
  const encode = (each) => hex(type.encode(each).finish());
  const routes = {
    fromJSON: type.fromJSON(JSON.parse(json ?? written)),
    fromJSONString: fromJSONString(type, json ?? written),
    fromPartial: type.fromPartial(message),
  };
  return {
    bytes: encode(message),
    json: written,
    value: describe(message),
    extensions: extensionsOf(type, message),
    changedBy: Object.keys(routes).filter((route) => encode(routes[route]) !== bytes),
    defaults: describe(type.create()),
  };
}

/** Makes a unary and a streaming call through a transport that answers with the request. */
async function callService(request) {
  const sent = [];
  const echo = (...args) => {
    sent.push(describe(args.map((arg) => arg?.path ?? arg).filter((arg) => arg !== undefined)));
    return args.findLast((arg) => typeof arg === "object");
  };
  const unary = async (...args) => echo(...args);
  const iterable = async function* (...args) {
    yield echo(...args);
  };
  const { from } = await import("rxjs");
  // A client takes either an Observable or an AsyncIterable, by its options, and this stream is both.
  const stream = (...args) => {
    const source = iterable(...args);
    return Object.assign(from(source), { [Symbol.asyncIterator]: () => source });
  };
  const rpc = { request: unary, unary, serverStreamingRequest: stream, serverStreaming: stream };
  const client = new code.LedgerClientImpl(rpc);
  const responses = [await client.Book(request)];
  await from(client.Watch(request)).forEach((response) => responses.push(response));
  return { sent, responses: responses.map((response) => hex(code.Entry.encode(response).finish())) };
}

const messages = Object.fromEntries(
  Object.entries(stored).map(([name, data]) => [name, readBack(code[name.split(".")[0]], data)]),
);
console.log(JSON.stringify({ messages, calls: await callService(code.Entry.fromPartial({ receipt: Buffer.of(1) })) }));
