// The headers of a call, its signal and its end, under every protocol.
import { getEventListeners } from "node:events";
import type { IncomingHttpHeaders } from "node:http";
import * as undici from "undici";
import { failure } from "./calls";
import type { Fetch } from "./generated/both/_ts_proto/fetch";
import { Ask } from "./generated/both/probe";
import { type Caller, clientOf, frame, getBook, repeat, reply, respondWith, say, watch } from "./mock";

const viaGateway = (call: Caller): Caller => (settings, options) =>
  call({ ...settings, dialect: "grpc-gateway" } as object, options);

/** The headers that the server gets from a call. */
async function headersOf(call: () => Promise<unknown>) {
  let received: IncomingHttpHeaders | undefined;
  respondWith(({ headers }, response) => {
    received = headers;
    response.writeHead(500).end();
  });
  await failure(call());
  return received!;
}

describe.each<[string, Caller, string, string]>([
  ["Connect", say("Connect"), "connect-timeout-ms", ""],
  ["a Connect stream", repeat("Connect"), "connect-timeout-ms", ""],
  [
    "a Connect GET",
    (settings, options) => clientOf("Connect", { ...settings, useHttpGet: true } as object).Peek(Ask.create(), options),
    "connect-timeout-ms",
    "",
  ],
  ["gRPC-Web", say("gRPC-Web"), "grpc-timeout", "m"],
  ["grpc-gateway", viaGateway(getBook), "grpc-timeout", "m"],
  ["a grpc-gateway stream", viaGateway(watch), "grpc-timeout", "m"],
])("the timeout header of %s", (_, call, name, unit) => {
  afterEach(() => jest.restoreAllMocks());

  test("is sent only with a timeout", async () => {
    expect((await headersOf(() => call({}, { timeoutMs: 9000 })))[name]).toBe(`9000${unit}`);
    expect(await headersOf(() => call())).not.toHaveProperty(name);
  });

  test.each([[2000, 7000], [20_000, 1]])("leaves out the %i ms that the headers function took", async (took, left) => {
    const now = jest.spyOn(Date, "now").mockReturnValue(0);
    async function headers() {
      now.mockReturnValue(took);
      return {};
    }
    expect((await headersOf(() => call({ headers }, { timeoutMs: 9000 })))[name]).toBe(left + unit);
  });
});

test("other REST servers get no timeout header", async () => {
  expect(await headersOf(() => getBook({}, { timeoutMs: 9000 }))).not.toHaveProperty("grpc-timeout");
});

describe.each<[string, Caller]>([
  ["Connect", say("Connect")],
  ["gRPC-Web", repeat("gRPC-Web")],
  ["Twirp", say("Twirp")],
  ["REST", getBook],
  [
    "interceptors",
    (settings, options) => getBook({ ...settings, interceptors: [(call, next) => next(call)] }, options),
  ],
])("%s", (_, call) => {
  test("a header whose value is undefined is left out", async () => {
    const own = { b: undefined, c: undefined } as any;
    const { a, b, c } = await headersOf(() => call({ headers: { a: undefined, b: "shared" } }, { headers: own }));
    expect([a, b, c]).toEqual([undefined, "shared", undefined]);
  });

  test("cookies can be split", async () => {
    const cookies = ["a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT", "b=2"];
    reply(500, "text/plain", "", { "set-cookie": cookies });
    expect((await failure(call())).metadata["set-cookie"].split("\n")).toEqual(cookies);
  });

  test("concurrent calls share one listener on their signal, which cancels those that are left", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const fetch = () => new Promise<never>(() => {});
    const expired = () => failure(call({ fetch }, { signal, timeoutMs: 1 }));
    await expired();
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
    const calls = Array.from({ length: 20 }, () => failure(call({ fetch }, { signal })));
    await expired();
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    controller.abort();
    expect((await Promise.all(calls)).map(({ code }) => code)).toEqual(Array(20).fill("canceled"));
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
  });
});

const WEB_BODY = Buffer.concat([frame(0, '{"text":"a"}'), frame(0x80, "grpc-status: 0\r\n")]);

describe.each<[string, Caller, string, Buffer | string, object]>([
  ["gRPC-Web", say("gRPC-Web"), "application/grpc-web+json", WEB_BODY, { text: "a" }],
  ["a gRPC-Web stream", repeat("gRPC-Web"), "application/grpc-web+json", WEB_BODY, [{ text: "a" }]],
  [
    "a Connect stream",
    repeat("Connect"),
    "application/connect+json",
    Buffer.concat([frame(0, '{"text":"a"}'), frame(2, "{}")]),
    [{ text: "a" }],
  ],
  ["a REST stream", watch, "application/json", '[{"id":"a"}]', [{ id: "a" }]],
])("%s that has reported success", (_, call, type, body, result) => {
  test("succeeds though the connection then breaks", async () => {
    respondWith((_, response) =>
      response.writeHead(200, { "content-type": type }).write(body, () => response.destroy())
    );
    expect(await call()).toMatchObject(result);
  });

  test("succeeds though the server keeps the response open past the timeout", async () => {
    const open = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from(body)) });
    const fetch = async () => new Response(open, { headers: { "content-type": type } });
    expect(await call({ fetch }, { timeoutMs: 200 })).toMatchObject(result);
  });
});

test("undici's fetch, which the docs advise, notices a cut in a response with Connection: close", async () => {
  respondWith((_, response) =>
    response.writeHead(200, { "content-type": "application/proto", connection: "close" })
      .write("\n\x01a", () => response.destroy())
  );
  const error = await failure(clientOf("Connect", { fetch: undici.fetch as Fetch }).Say(Ask.create()));
  expect(error.code).toBe("unavailable");
});
