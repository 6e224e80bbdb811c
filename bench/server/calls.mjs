// The calls that the servers are timed on. protobuf-es writes each request, and checks each server's response.
import { fromBinary, fromJson, fromJsonString, toBinary, toJsonString } from "@bufbuild/protobuf";
import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { packageFolder } from "../../scripts/tools.cjs";
import { registryOf, schemaAt } from "../schemas.mjs";
import { BENCH, times } from "../tools.mjs";
import { BARE, CONNECT_NODE, EXPRESS, OURS } from "./servers.mjs";

const shop = schemaAt(join(BENCH, "server"), "shop.proto");
export const SHOP = { ...shop, args: [...shop.args, `-I${packageFolder("google-proto-files")}`] };

const registry = registryOf("shop", SHOP);
const [Item, Items] = ["shop.Item", "shop.Items"].map((name) => registry.getMessage(name));

const STREAM_LENGTH = 100;
const itemJson = (index) => ({
  id: String(9_000_000_000 + index),
  title: `Walnut desk lamp, model ${index}`,
  stock: STREAM_LENGTH,
  price: 49.95,
  tags: ["lighting", "office"],
});
const item = fromJson(Item, itemJson(1));
const items = fromJson(Items, { items: times(50, itemJson) });

const FORMATS = {
  proto: { write: toBinary, read: fromBinary },
  json: { write: toJsonString, read: (type, bytes) => fromJsonString(type, bytes.toString()) },
};

function unary(method, type, message, format) {
  const { write, read } = FORMATS[format];
  return {
    servers: [OURS, CONNECT_NODE, BARE],
    path: `/shop.Shop/${method}`,
    headers: { "content-type": `application/${format}`, "connect-protocol-version": "1" },
    body: Buffer.from(write(type, message)),
    check: (body) => deepStrictEqual(read(type, body), message),
  };
}

function framed(method, contentType, format, responses) {
  const { write, read } = FORMATS[format];
  const content = Buffer.from(write(Item, item));
  const prefix = Buffer.alloc(5);
  prefix.writeUInt32BE(content.length, 1);
  return {
    servers: [OURS, CONNECT_NODE],
    path: `/shop.Shop/${method}`,
    headers: { "content-type": `${contentType}+${format}` },
    body: Buffer.concat([prefix, content]),
    check(body) {
      const messages = [];
      for (let rest = body; rest[0] === 0; rest = rest.subarray(5 + rest.readUInt32BE(1))) {
        messages.push(read(Item, rest.subarray(5, 5 + rest.readUInt32BE(1))));
      }
      deepStrictEqual(messages, times(responses, () => item));
    },
  };
}

/** The item's id is in the path, and its other fields in the body of a PUT or the query of a GET. */
function rest(method) {
  const { id, ...fields } = itemJson(1);
  const query = new URLSearchParams(
    Object.entries(fields).flatMap(([name, value]) => [value].flat().map((each) => [name, each])),
  );
  return {
    servers: [OURS, EXPRESS],
    method,
    ...method === "GET"
      ? { path: `/v1/items/${id}?${query}` }
      : { path: `/v1/items/${id}`, headers: { "content-type": "application/json" }, body: JSON.stringify(fields) },
    check: (body) => deepStrictEqual(FORMATS.json.read(Item, body), item),
  };
}

/** `count` is how many calls make one turn. The HTTP `method` is POST unless a call has another. */
export const CALLS = [
  { name: "unary", count: 5000, ...unary("PutItem", Item, item, "proto") },
  { name: "unary-json", count: 5000, ...unary("PutItem", Item, item, "json") },
  { name: "unary-interceptor", count: 5000, ...unary("PutItem", Item, item, "proto"), flags: ["--interceptor"] },
  { name: "50-items", count: 2000, ...unary("PutItems", Items, items, "proto") },
  { name: "50-items-json", count: 2000, ...unary("PutItems", Items, items, "json") },
  { name: "grpc-web", count: 5000, ...framed("PutItem", "application/grpc-web", "proto", 1) },
  { name: "rest-body", count: 5000, ...rest("PUT") },
  { name: "rest-query", count: 5000, ...rest("GET") },
  { name: "stream-of-100", count: 300, ...framed("Watch", "application/connect", "proto", STREAM_LENGTH) },
  { name: "stream-of-100-json", count: 300, ...framed("Watch", "application/connect", "json", STREAM_LENGTH) },
];
