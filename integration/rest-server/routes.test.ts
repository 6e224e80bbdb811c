// Which method a request reaches, and what its path binds.
import express from "express";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { depotOptions, echoes, invalid, listen, outcome, ran, requestOf, serveDepot } from "./depot";
import { createHandler, implement } from "./generated/modern/_ts_proto/server";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import { PathTree } from "./generated/modern/_ts_proto/server-rest-paths";
import { MessagingMethods } from "./generated/modern/examples";

const messaging = (...names: string[]) => {
  const methods = Object.fromEntries(Object.entries(MessagingMethods).filter(([, { name }]) => names.includes(name)));
  return { services: [implement(methods, echoes(methods))] };
};

test.each([
  ["ByName", "GET /v1/messages/123456", undefined, { name: "messages/123456" }],
  ["ById", "GET /v1/messages/123456?revision=2&sub.subfield=foo", undefined, {
    messageId: "123456",
    revision: "2",
    sub: { subfield: "foo" },
  }],
  ["ById", "GET /v1/messages/1?param=A&param=B", undefined, { messageId: "1", param: ["A", "B"] }],
  ["FieldAsBody", "PATCH /v1/messages/123456", '{ "text": "Hi!" }', { messageId: "123456", message: { text: "Hi!" } }],
  ["WholeBody", "PATCH /v1/messages/123456", '{ "text": "Hi!" }', { messageId: "123456", text: "Hi!" }],
  ["TwoBindings", "GET /v1/messages/123456", undefined, { messageId: "123456" }],
  ["TwoBindings", "GET /v1/users/me/messages/123456", undefined, { userId: "me", messageId: "123456" }],
  ["Nested", "GET /v1/messages/1/foo", undefined, { messageId: "1", sub: { subfield: "foo" } }],
])("the example of http.proto: %s, %s", async (name, line, body, json) => {
  const request = requestOf(await listen(messaging(name)), line, body);
  expect(await outcome(createHandler(messaging(name))(request.clone()))).toEqual({ status: 200, json });
  expect(await outcome(fetch(request))).toEqual({ status: 200, json });
});

test("two methods on one route are an error that names both", () => {
  expect(() => createHandler(messaging("ByName", "ById"))).toThrow(
    "/examples.Messaging/ByName and /examples.Messaging/ById both have the route GET /v1/messages/*",
  );
});

test.each([
  ["GET /v1/crates/latest", "Latest", {}],
  ["GET /v1/crates/%6catest", "Latest", {}],
  ["GET /v1/crates/count", "Get", { crateId: "count" }],
  ["POST /v1/crates/7:seal", "Seal", { crateId: "7" }],
  ["POST /v1/crates/a:b:seal", "Seal", { crateId: "a:b" }],
  ["GET /v1/crates/12:30", "Get", { crateId: "12:30" }],
  ["GET /v1/crates/7%3Aseal", "Get", { crateId: "7:seal" }],
  ["GET /v1/crates/a%2Fb%20%C3%A9+%252F", "Get", { crateId: "a/b é+%2F" }],
  ["GET /v1/files/a%2Fb/c%2fd/%3F%20%252F", "Find", { crateId: "a%2Fb/c%2fd/? %2F" }],
  ["GET /v1/files/a%2Fb", "Find", { crateId: "a%2Fb" }],
  ["PATCH /v1/crates/a%2Fb", "Update", { innerCrate: { crateId: "crates/a%2Fb" } }],
  ["GET /v1/files", "Find", {}],
  ["GET /v1/files:stat", "Find", {}],
  ["GET /v1/files/a/b:stat", "Find", { crateId: "a/b" }],
  ["GET /v1/files/a/versions/b/versions/3", "Versions", { crateId: "files/a/versions/b", weight: "3" }],
  ["GET /v1/files/versions/3", "Versions", { crateId: "files", weight: "3" }],
  ["GET /v1/crates/any/7", "Find", { crateId: "7" }],
  ["GET /v1/files/any/7", "Find", { crateId: "any/7" }],
  ["GET /v1/typed/true/-5/SIZE_LARGE/-_8", "Find", { isOpen: true, weight: "-5", size: "SIZE_LARGE", seal: "+/8=" }],
  ["GET /v1/slash/", "Find", {}],
  ["GET /", "Find", {}],
  ["DELETE /v1/custom", "Custom", {}],
  ["GET /v1/custom", "Custom", {}],
  ["PURGE /v1/cache", "Custom", {}],
])("%s reaches %s", async (line, method, json) => {
  const { call } = await serveDepot();
  expect(await call(line)).toEqual({ status: 200, json });
  expect(ran).toEqual([method]);
});

test.each(["/v2", "/v1/crates/", "/v1/crates/7/", "/v1//any/7", "/v1/files/a//b", "/v1/slash", "/v1/__proto__"])(
  "%s is not found",
  async (path) => {
    const { call } = await serveDepot();
    const error = { code: 404, status: "NOT_FOUND", message: `there is no method at "${path}"` };
    expect(await call(`GET ${path}`)).toEqual({ status: 404, json: { error } });
  },
);

test.each([
  ["DELETE /v1/crates/7", "GET, PUT, PATCH"],
  ["GET /v1/crates/7:seal", "POST"],
  ["DELETE /v1/crates/count", "POST, GET, PUT, PATCH"],
])("%s has another HTTP method", async (line, allow) => {
  const response = await (await serveDepot()).send(line);
  expect([response.status, response.headers.get("allow")]).toEqual([405, allow]);
  expect(await response.json()).toMatchObject({ error: { code: 405, status: "UNIMPLEMENTED" } });
});

test.each([
  ["/v1/crates/%E9", 'the path variable "crateId" is invalid: "%E9" is not percent-encoded UTF-8'],
  ["/v1/crates/100%", "is not percent-encoded UTF-8"],
  ["/v1/typed/yes/1/1/AA", 'the path variable "isOpen" is invalid: expected a boolean'],
  ["/v1/files/a/../b", 'a "." or ".." segment'],
  ["/v1/files/%2e%2E/b", 'a "." or ".." segment'],
  ["/v1/crates/..%2Fb", 'a "." or ".." segment'],
])("%s is refused", async (path, message) => {
  const { port } = new URL((await serveDepot()).baseUrl);
  // Unlike `fetch`, this sends the path as it is.
  const [response] = await once(get({ host: "127.0.0.1", port, path }), "response") as [IncomingMessage];
  expect({ status: response.statusCode, json: JSON.parse(await text(response)) }).toEqual(invalid(message));
  expect(ran).toEqual([]);
});

test("the other protocols keep their paths and their errors", async () => {
  const { call } = await serveDepot();
  expect(await call("POST /depot.Depot/Get", '{"crateId":"7"}')).toEqual({ status: 200, json: { crateId: "7" } });
  expect((await call("POST /depot.Depot/Nothing", "{}")).json.code).toBe("unimplemented");
  expect((await call("POST /twirp/depot.Depot/Nothing", "{}")).json.code).toBe("bad_route");
});

test("the routes are under the prefix, and Express gets the other paths", async () => {
  const app = express().use(createNodeHandler(depotOptions({}, { prefix: "/api" })));
  const server = app.use((_, response) => void response.json("Express")).listen(0, "127.0.0.1");
  await once(server, "listening");
  const call = (line: string) =>
    outcome(fetch(requestOf(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, line)));
  try {
    expect((await call("GET /api/v1/crates/7")).json).toEqual({ crateId: "7" });
    expect((await call("GET /v1/crates/7")).json).toBe("Express");
    expect((await call("GET /api/v2")).json).toBe("Express");
  } finally {
    server.close().closeAllConnections();
  }
});

describe("the work of matching", () => {
  function lookups(templates: string[], path: string) {
    const tree = new PathTree<string>();
    for (const template of templates) tree.add({ method: "GET", path: template }, template);
    const spy = jest.spyOn(Map.prototype, "get");
    const found = tree.find("GET", path);
    const count = spy.mock.calls.length;
    spy.mockRestore();
    return { count, best: found?.target };
  }
  const routes = (length: number) => Array.from({ length }, (_, at) => [`/v1/*/r${at}/*`, `/v1/**/r${at}`]).flat();

  test("is the same for a thousand routes as for ten", () => {
    expect(lookups(routes(5), "/v1/a/r3/b")).toEqual({ count: 7, best: "/v1/*/r3/*" });
    expect(lookups(routes(500), "/v1/a/r3/b")).toEqual({ count: 7, best: "/v1/*/r3/*" });
  });

  test("does not grow with a path that almost matches in many ways", () => {
    const templates = ["/a/**/a/a/b", "/*/**/a/*/b", "/a/*/**/b/a/a", "/*/a/*/a/b"];
    const [short, long] = [10, 100_000].map((length) => lookups(templates, "/a".repeat(length)));
    expect(short!.count).toBeGreaterThan(0);
    expect(long).toEqual({ count: short!.count, best: undefined });
  });
});
