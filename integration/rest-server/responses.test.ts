// Responses, errors and streams, as plain `fetch` and our REST client read them.
import { once } from "node:events";
import * as http2 from "node:http2";
import type { AddressInfo } from "node:net";
import { type DepotHandlers, depotOptions, ran, requestOf, serveDepot } from "./depot";
import { findDetails, RpcError, toDetail } from "./generated/modern/_ts_proto/index";
import { createHandler } from "./generated/modern/_ts_proto/server";
import { createNodeHandler } from "./generated/modern/_ts_proto/server-node";
import { Crate, DepotHttpClient, File } from "./generated/modern/depot";
import { Struct } from "./generated/modern/google/protobuf/struct";

const fail = (error: unknown): DepotHandlers => ({ get: () => Promise.reject(error) });
const bytesOf = (text: string) => new TextEncoder().encode(text);

test.each([
  ["tags?tags=a", ["a"]],
  ["tags", []],
  ["open", false],
  ["inner?inner_crate.is_open=true", { isOpen: true }],
  ["inner", null],
])("response_body: %s", async (path, json) => {
  expect(await (await serveDepot()).call(`GET /v1/part/${path}`)).toEqual({ status: 200, json });
});

// The statuses are those in the comments of google/rpc/code.proto.
test.each(
  [
    ["canceled", 499, "CANCELLED"],
    ["not_found", 404, "NOT_FOUND"],
    ["already_exists", 409, "ALREADY_EXISTS"],
    ["failed_precondition", 400, "FAILED_PRECONDITION"],
    ["unauthenticated", 401, "UNAUTHENTICATED"],
    ["data_loss", 500, "DATA_LOSS"],
  ] as const,
)("the error %s has Google's shape", async (code, status, name) => {
  const { call } = await serveDepot(fail(new RpcError(code, "é\n")));
  const error = { code: status, message: "é\n", status: name };
  expect(await call("GET /v1/crates/7")).toEqual({ status, json: { error } });
});

test("details are the JSON of an Any, which our client reads", async () => {
  const file = File.create({ name: "a" });
  const details = [
    toDetail(File, file),
    toDetail(Struct, Struct.fromJSON({ a: 1 })),
    { typeName: "depot.File", bytes: File.encode(file).finish() },
    { typeName: "other.Unknown", bytes: new Uint8Array() },
  ];
  const { baseUrl, call } = await serveDepot(fail(new RpcError("aborted", "", { details })), { types: [File] });
  expect((await call("GET /v1/crates/7")).json.error.details).toEqual([
    { "@type": "type.googleapis.com/depot.File", name: "a" },
    { "@type": "type.googleapis.com/google.protobuf.Struct", value: { a: 1 } },
    { "@type": "type.googleapis.com/depot.File", name: "a" },
  ]);
  const error = await new DepotHttpClient({ baseUrl }).Get(Crate.create({ crateId: "7" })).catch((error) => error);
  expect([error.code, findDetails(error, File)]).toEqual(["aborted", [file, file]]);
});

test("a handler's fault goes to onError, and not to the client", async () => {
  const onError = jest.fn();
  const mirror = () => ({ contentType: "a\r\nset-cookie: b" });
  const { call } = await serveDepot({ ...fail(new Error("secret")), mirror }, { onError });
  const json = { error: { code: 500, message: "internal error", status: "INTERNAL" } };
  expect(await call("GET /v1/crates/7")).toEqual({ status: 500, json });
  expect(await call("POST /v1/mirror")).toEqual({ status: 500, json });
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual(["secret", expect.stringContaining("ASCII")]);
});

test("authentication, interceptors, headers and trailers apply", async () => {
  const { send } = await serveDepot({
    get({ crateId }, { caller, setHeader, setTrailer }) {
      setHeader("etag", "1");
      setTrailer("cost", "2");
      return { crateId: `${caller} ${crateId}` };
    },
  }, {
    authenticate: (_, { authorization }) => authorization ?? Promise.reject(new RpcError("unauthenticated", "")),
    interceptors: [(call, next) => {
      ran.push(call.method.path);
      return next(call);
    }],
  });
  expect((await send("GET /v1/crates/7?weight=x")).status).toBe(401);
  const response = await send("GET /v1/crates/7", undefined, { authorization: "ann" });
  expect(await response.json()).toEqual({ crateId: "ann 7" });
  expect([response.headers.get("etag"), response.headers.get("cost"), ...ran]).toEqual(["1", "2", "/depot.Depot/Get"]);
});

describe("a stream", () => {
  const watch: DepotHandlers["watch"] = async function* ({ tags, isOpen }) {
    for (const crateId of tags) yield { crateId };
    if (isOpen) throw new RpcError("aborted", "open");
  };
  const error = { code: 409, message: "open", status: "ABORTED" };

  test.each([
    ["", 200, []],
    ["tags=a&tags=b", 200, [{ crateId: "a" }, { crateId: "b" }]],
    ["tags=a&is_open=true", 200, [{ crateId: "a" }, { error }]],
    ["is_open=true", 409, { error }],
  ])("is one JSON array: %s", async (query, status, json) => {
    expect(await (await serveDepot({ watch })).call(`GET /v1/crates:watch?${query}`)).toEqual({ status, json });
  });

  test("reaches our client with its late error", async () => {
    const client = new DepotHttpClient(await serveDepot({ watch }));
    const stream = client.Watch(Crate.create({ tags: ["a"], isOpen: true }))[Symbol.asyncIterator]();
    expect((await stream.next()).value).toEqual(Crate.create({ crateId: "a" }));
    await expect(stream.next()).rejects.toMatchObject({ code: "aborted", description: "open" });
  });

  test.each(["GET", "HEAD"])("that is endless ends when a client of %s has had enough", async (method) => {
    let finish!: () => void;
    const finished = new Promise<void>((resolve) => void (finish = resolve));
    const { send } = await serveDepot({
      async *watch() {
        try {
          for (;;) yield { crateId: "a" };
        } finally {
          finish();
        }
      },
    });
    const response = await send(`${method} /v1/crates:watch`);
    expect(response.status).toBe(200);
    await response.body?.cancel();
    await finished;
  });
});

describe("a stream of HttpBody", () => {
  const download: DepotHandlers["download"] = async function* ({ name }) {
    yield { contentType: "text/csv", data: bytesOf("a,") };
    yield { data: bytesOf("b") };
    if (name === "broken") throw new RpcError("data_loss", "");
  };

  test("is the data in turn, with the first content type", async () => {
    const response = await (await serveDepot({ download })).send("GET /v1/downloads/whole");
    expect([response.headers.get("content-type"), await response.text()]).toEqual(["text/csv", "a,b"]);
  });

  test("that fails does not pass for a whole one, over HTTP/1.1 or from the fetch handler", async () => {
    const request = requestOf((await serveDepot({ download })).baseUrl, "GET /v1/downloads/broken");
    for (const send of [fetch, createHandler(depotOptions({ download }))]) {
      await expect(send(request).then((response) => response.text())).rejects.toBeDefined();
    }
  });

  test("that fails resets its HTTP/2 stream", async () => {
    const server = http2.createServer(createNodeHandler(depotOptions({ download }))).listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = http2.connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    try {
      const [error] = await once(session.request({ ":path": "/v1/downloads/broken" }).resume(), "error");
      expect(error.message).toContain("NGHTTP2_INTERNAL_ERROR");
    } finally {
      session.destroy();
      server.close();
    }
  });
});
