// A user's program. It loads compiled generated code, reads stored data with it, and prints what it finds as JSON.
// It runs in a project where protoc-gen-ts-proto is installed. Its input is
// { folder, modules, stored, formats, service }.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeDelimited, encodeDelimited } from "protoc-gen-ts-proto/runtime/delimited";
import { fromJSONString, toJSONString } from "protoc-gen-ts-proto/runtime/json";
import { fromText, toText } from "protoc-gen-ts-proto/runtime/text-format";
import { SERVICES } from "./services.mjs";

const { folder, modules, stored, formats = [], service = "client" } = JSON.parse(readFileSync(0, "utf8"));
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

/** Without stored data, as when a release is frozen, it reads what it has just written. */
async function readBack(type, { bytes, json, text, delimited }) {
  const message = type.decode(Uint8Array.from(Buffer.from(bytes, "hex")));
  const written = toJSONString(type, message);
  const encode = (each) => hex(type.encode(each).finish());
  const routes = {
    fromJSON: type.fromJSON(JSON.parse(json ?? written)),
    fromJSONString: fromJSONString(type, json ?? written),
    fromPartial: type.fromPartial(message),
  };
  const further = {};
  if (formats.includes("text")) {
    further.text = toText(type, message);
    routes.fromText = fromText(type, text ?? further.text);
  }
  if (formats.includes("delimited")) {
    further.delimited = hex(encodeDelimited(type, message));
    const source = Buffer.from(delimited ?? further.delimited, "hex");
    routes.decodeDelimited = (await decodeDelimited(type, source)[Symbol.asyncIterator]().next()).value;
  }
  return {
    bytes: encode(message),
    json: written,
    ...further,
    value: describe(message),
    extensions: extensionsOf(type, message),
    changedBy: Object.keys(routes).filter((route) => encode(routes[route]) !== bytes),
    defaults: describe(type.create()),
  };
}

const messages = {};
for (const [name, data] of Object.entries(stored)) messages[name] = await readBack(code[name.split(".")[0]], data);
const { sent, responses } = await SERVICES[service](code);
const calls = { sent: describe(sent), responses: responses.map((each) => hex(code.Entry.encode(each).finish())) };
console.log(JSON.stringify({ messages, calls }));
