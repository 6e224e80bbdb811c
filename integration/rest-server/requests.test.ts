// How the query and the body become a request.
import { gzipSync } from "node:zlib";
import { invalid, ran, serveDepot } from "./depot";
import { File } from "./generated/modern/depot";

test.each([
  ["is_open=true&innerCrate.isOpen=true", { isOpen: true, innerCrate: { isOpen: true } }],
  ["inner_crate.crate_id=a&innerCrate.weight=1", { innerCrate: { crateId: "a", weight: "1" } }],
  ["old_name=a&inner_crate.alias=b", { alias: "a", innerCrate: { alias: "b" } }],
  ["weight=-9223372036854775808", { weight: "-9223372036854775808" }],
  ["size=SIZE_LARGE&inner_crate.size=1", { size: "SIZE_LARGE", innerCrate: { size: "SIZE_LARGE" } }],
  ["tags=a+b&tags=%26%3D%2B,&tags=&tags&&counts=1&counts=-2", { tags: ["a b", "&=+,", "", ""], counts: [1, -2] }],
  ["tags=true&alias=a=b", { tags: ["true"], alias: "a=b" }],
  ["ratio=-Infinity&seal=%2B%2F8%3D", { ratio: "-Infinity", seal: "+/8=" }],
  ["sent_at=2024-02-29T13:00:00.125%2B01:00&max_age=1.5s", { sentAt: "2024-02-29T12:00:00.125Z", maxAge: "1.500s" }],
  ["update_mask=crate_id,innerCrate.isOpen", { updateMask: "crateId,innerCrate.isOpen" }],
  ["is_cold=false&serial=18446744073709551615", { isCold: false, serial: "18446744073709551615" }],
  ["key=secret&%24alt=json&inner_crate.newer=1", {}],
  ["__proto__.tags=a&constructor.prototype.tags=a&inner_crate.__proto__.tags=a&__proto__[tags]=a", {}],
])("the query %s", async (query, json) => {
  const { call } = await serveDepot();
  expect(await call(`GET /v1/crates/latest?${query}`)).toEqual({ status: 200, json });
  expect({}).not.toHaveProperty("tags");
});

test.each([
  ["weight=1.5", "weight", "expected an int64"],
  ["weight=9223372036854775808", "weight", "expected an int64"],
  ["weight=", "weight", "expected an int64"],
  ["tags=a&inner_crate.is_open=1", "inner_crate.is_open", 'expected a boolean, got "1"'],
  ["counts=1&counts=x", "counts", 'expected an int32, got "x"'],
  ["size=HUGE", "size", 'Unrecognized enum value "HUGE"'],
  ["sent_at=today", "sent_at", ""],
  ["seal=*", "seal", ""],
  ["tags=%FF", "tags", '"%FF" is not percent-encoded UTF-8'],
  ["is_open=true&isOpen=false", "isOpen", "it is given twice"],
  ["inner_crate=1", "inner_crate", "it is a message"],
  ["weight.low=1", "weight.low", "weight has no parameters within it"],
  ["labels[a]=b", "labels[a]", "a query cannot hold a map"],
  ["labels.__proto__=b", "labels.__proto__", "a query cannot hold a map"],
  ["crates.weight=1", "crates.weight", "a query cannot hold"],
  ["extra.a=1", "extra.a", "a query cannot hold"],
])("the query %s is refused by the parameter's name", async (query, name, reason) => {
  const { call } = await serveDepot();
  const message = `the query parameter "${name}" is invalid: ${reason}`;
  expect(await call(`GET /v1/crates/latest?${query}`)).toEqual(invalid(message));
  expect(ran).toEqual([]);
});

test("a parameter may nest as deeply as a message, and no deeper", async () => {
  const { call } = await serveDepot();
  const nested = (depth: number) => call(`GET /v1/crates/latest?${"innerCrate.".repeat(depth)}weight=1`);
  expect((await nested(100)).status).toBe(200);
  expect(await nested(101)).toEqual(invalid("recursion limit"));
  expect(await nested(1200)).toEqual(invalid("recursion limit"));
});

test.each([
  ["GET /v1/crates/7?crate_id=8", undefined, { crateId: "7" }],
  ["GET /v1/crates/7?crateId=8", undefined, { crateId: "7" }],
  ["PUT /v1/crates/7", '{"crate_id":"8"}', { crateId: "7" }],
  ["PUT /v1/crates/7", '{"crateId":null,"crate_id":"8","__proto__":{"crateId":"9"}}', { crateId: "7" }],
  ["PUT /v1/trucks/7", '{"on_truck":{"crate_id":"8","weight":1}}', { onTruck: { crateId: "7", weight: "1" } }],
  ["PUT /v1/trucks/7", '{"onTruck":null,"dockName":null}', { onTruck: { crateId: "7" } }],
  ["PATCH /v1/crates/7?weight=1", '{"crate_id":"8"}', { innerCrate: { crateId: "crates/7" }, weight: "1" }],
])("the path's value stands in %s %s", async (line, body, json) => {
  expect(await (await serveDepot()).call(line, body)).toEqual({ status: 200, json });
});

test.each([
  ["PUT /v1/docks/a", '{"onTruck":{}}', 'it sets the oneof "place", so onTruck cannot be set too'],
  ["PUT /v1/docks/a", '{"on_truck":{}}', 'the oneof "place"'],
  ["PUT /v1/trucks/7", '{"dock_name":""}', 'the oneof "place"'],
  ["PATCH /v1/docks/a", "{}", 'the oneof "place"'],
  ["GET /v1/docks/a?on_truck.weight=1", undefined, 'the oneof "place"'],
  ["GET /v1/crates/7?on_truck.weight=1&dock_name=a", undefined, 'the oneof "place"'],
  ["PUT /v1/trucks/7", '{"onTruck":{},"on_truck":{"crateId":"8"}}', "both of its names"],
  ["PUT /v1/trucks/7", '{"onTruck":[]}', "the body is invalid: expected an object"],
  ["PUT /v1/crates/7", "null", "the body is invalid: expected an object"],
  ["PUT /v1/crates/7", '{"isOpen":true,"is_open":false}', "both of its names"],
  ["PUT /v1/crates/7", '{"weight":1,"weight":2}', "duplicate key"],
  ["PUT /v1/crates/7", '{"size":"HUGE"}', "at size: Unrecognized enum value"],
  ["PUT /v1/crates/7", "{", "the body is invalid: unexpected end"],
  ["PUT /v1/crates/7?is_open=true", "{}", '"is_open" is invalid: this route takes the field in the body'],
  ["PATCH /v1/crates/7?inner_crate.weight=1", "{}", "takes the field in the body"],
  ["PATCH /v1/tags", '["a"],"weight":1', "the body is invalid"],
])("%s %s is refused", async (line, body, message) => {
  expect(await (await serveDepot()).call(line, body)).toEqual(invalid(message));
  expect(ran).toEqual([]);
});

test.each([
  ["POST /v1/crates", '{"weight":9007199254740993,"newer":[1]}', { weight: "9007199254740993" }],
  ["POST /v1/crates", undefined, {}],
  ["PATCH /v1/tags", '["a","b"]', { tags: ["a", "b"] }],
  ["POST /v1/free", '{"a":[1e2,null]}', { a: [100, null] }],
])("the body of %s may be %s", async (line, body, json) => {
  expect(await (await serveDepot()).call(line, body)).toEqual({ status: 200, json });
});

test("a body must say that it is JSON", async () => {
  const { baseUrl, call } = await serveDepot();
  const typed = (type: string) => call("POST /v1/crates", "{}", { "content-type": type });
  expect((await typed("application/merge-patch+json; charset=utf-8")).status).toBe(200);
  expect(await typed("text/plain")).toMatchObject({ status: 415, json: { error: { code: 415 } } });
  expect((await fetch(`${baseUrl}/v1/crates`, { method: "POST", body: new Blob(["{}"]) })).status).toBe(400);
  expect(ran).toEqual(["Put"]);
});

test("an Any may hold the server's types", async () => {
  const { call } = await serveDepot({}, { types: [File] });
  const json = { cargo: { "@type": "type.googleapis.com/depot.File", name: "a" } };
  expect(await call("POST /v1/crates", JSON.stringify(json))).toEqual({ status: 200, json });
});

test("the limit holds for a body, compressed or not, and for a query", async () => {
  const { baseUrl, call } = await serveDepot({}, { maxMessageBytes: 100 });
  const headers = { "content-type": "application/json", "content-encoding": "gzip" };
  const send = (text: string) => fetch(`${baseUrl}/v1/crates`, { method: "POST", headers, body: gzipSync(text) });
  const long = "a".repeat(100);
  expect((await send("{}")).status).toBe(200);
  expect((await send(`{"alias":"${long}"}`)).status).toBe(429);
  expect((await call("POST /v1/mirror", `${long}a`)).status).toBe(429);
  expect((await call(`GET /v1/crates/7?alias=${long}`)).status).toBe(429);
});

test.each(["/v1/mirror", "/v1/uploads/a"])("%s takes and gives an HttpBody as it is", async (path) => {
  const { baseUrl } = await serveDepot();
  const body = Uint8Array.of(0, 255, 123);
  const response = await fetch(baseUrl + path, { method: "POST", body, headers: { "content-type": "image/X; a=B" } });
  expect(response.headers.get("content-type")).toBe("image/X; a=B");
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([...body]);
});
