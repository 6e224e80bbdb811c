// Responses that no good server gives, and requests that must not be sent.
import { once } from "node:events";
import type { RequestListener } from "node:http";
import { ShelvesHttpClient } from "../rest/generated/default/shelf";
import { drain, failure, type Protocol, TRANSPORTS } from "./calls";
import type { Fetch, TransportOptions } from "./generated/both/_ts_proto/fetch";
import type { CallOptions } from "./generated/both/_ts_proto/rpc";
import { findDetails, isRpcError, RpcError } from "./generated/both/_ts_proto/rpc-error";
import { type Answer, Ask, Hint, ProbeClientImpl } from "./generated/both/probe";
import { listen, type Listening } from "./servers";

let server: Listening;
let respond: RequestListener;
beforeAll(async () => void (server = await listen((request, response) => respond(request.resume(), response))));
afterAll(() => server.close());

function reply(status: number, type: string, body: string | Uint8Array = "", headers: object = {}) {
  respond = (_, response) => response.writeHead(status, { "content-type": type, ...headers }).end(body);
}

function frame(flags: number, content: string | Uint8Array) {
  const prefix = Buffer.of(flags, 0, 0, 0, 0);
  prefix.writeUint32BE(Buffer.byteLength(content), 1);
  return Buffer.concat([prefix, Buffer.from(content)]);
}

const clientOf = (protocol: Protocol, options: Partial<TransportOptions> = {}) =>
  new ProbeClientImpl(TRANSPORTS[protocol]({ baseUrl: server.baseUrl, ...options }));

const saying = (text: string) => expect.stringContaining(text);

type Caller = (settings?: Partial<TransportOptions>, options?: CallOptions) => Promise<unknown>;
const say = (protocol: Protocol): Caller => (settings, options) =>
  clientOf(protocol, { format: "json", ...settings }).Say(Ask.create(), options);
const repeat = (protocol: Protocol): Caller => (settings, options) =>
  drain(clientOf(protocol, { format: "json", ...settings }).Repeat(Ask.create(), options));
const getBook: Caller = (settings, options) =>
  new ShelvesHttpClient({ baseUrl: server.baseUrl, ...settings }).GetBook({ name: "vaults/a" }, options);

describe.each<[string, Caller, string]>([
  ["Connect", say("Connect"), "application/json"],
  ["a Connect stream", repeat("Connect"), "application/connect+json"],
  ["gRPC-Web", say("gRPC-Web"), "application/grpc-web+json"],
  ["a gRPC-Web stream", repeat("gRPC-Web"), "application/grpc-web+json"],
  ["Twirp", say("Twirp"), "application/json"],
  ["REST", getBook, "application/json"],
])("%s", (_, call, contentType) => {
  test.each([[502, "unavailable"], [401, "unauthenticated"], [500, "unknown"], [200, "unknown"]])(
    "a proxy's page with status %i is %s",
    async (httpStatus, code) => {
      reply(httpStatus, "text/html; charset=utf-8", `<html>\n  <h1>Bad Gateway</h1>${"x".repeat(5000)}`);
      const error = await failure(call());
      expect(error).toMatchObject({ code, httpStatus });
      expect(error.message).toContain(
        `got HTTP ${httpStatus} with text/html and the body "<html> <h1>Bad Gateway</h1>`,
      );
      expect(error.message.length).toBeLessThan(400);
    },
  );

  test("an empty body is an error", async () => {
    reply(200, contentType);
    expect((await failure(call())).message).toMatch(/internal: .*(?:empty body|ends without its)/);
    reply(503, contentType);
    expect(await failure(call())).toMatchObject({ code: "unavailable", description: saying("an empty body") });
  });

  test("a connection that breaks in the body is an error", async () => {
    respond = (_, response) =>
      response.writeHead(200, { "content-type": contentType }).write(Buffer.of(0), () => response.destroy());
    expect(await failure(call())).toMatchObject({ code: "unavailable", description: saying("response was cut off") });
  });

  test("a server that is down is unavailable", async () => {
    const { baseUrl, close } = await listen(() => {});
    await close();
    const error = await failure(call({ baseUrl }));
    expect(error).toMatchObject({ code: "unavailable", httpStatus: undefined, description: saying("ECONNREFUSED") });
  });

  test("a redirect is not followed", async () => {
    reply(302, "text/plain", "", { location: "/login" });
    expect((await failure(call())).description).toContain('a redirect to "/login", which is not followed');
  });

  test("a body that never ends is dropped at the limit", async () => {
    const closed = new Promise((resolve) => {
      respond = (_, response) =>
        response.on("close", resolve).writeHead(200, { "content-type": contentType }).write(frame(0, "a".repeat(99)));
    });
    expect((await failure(call({ maxMessageBytes: 98 }))).code).toBe("resource_exhausted");
    await closed;
  });

  test("a timeout also covers the body", async () => {
    respond = (_, response) => response.writeHead(200, { "content-type": contentType }).flushHeaders();
    expect((await failure(call({}, { timeoutMs: 100 }))).code).toBe("deadline_exceeded");
    expect((await failure(call({}, { signal: AbortSignal.timeout(100) }))).code).toBe("deadline_exceeded");
  });

  test("a timeout does not count on fetch, nor on the function that gives the headers", async () => {
    const never = () => new Promise<never>(() => {});
    expect((await failure(call({ fetch: never }, { timeoutMs: 1 }))).code).toBe("deadline_exceeded");
    expect((await failure(call({ headers: never }, { timeoutMs: 1 }))).code).toBe("deadline_exceeded");
  });

  test.each<[string, CallOptions, string]>([
    ["an aborted signal", { signal: AbortSignal.abort() }, "canceled"],
    ["a timeout of 0", { timeoutMs: 0 }, "deadline_exceeded"],
    ["a timeout of NaN", { timeoutMs: NaN }, "invalid_argument"],
    ["a line break in a header", { headers: { a: "secret\r\nb: c" } }, "invalid_argument"],
    ["a header beyond ASCII", { headers: { a: "secreté" } }, "invalid_argument"],
    ["an undefined header", { headers: { a: undefined as any } }, "invalid_argument"],
    ["a colon in a header's name", { headers: { "a:b": "c" } }, "invalid_argument"],
    ["a Headers object", { headers: new Headers({ a: "b" }) as any }, "invalid_argument"],
  ])("nothing is sent with %s", async (_, options, code) => {
    const fetch = jest.fn();
    const error = await failure(call({ fetch }, options));
    expect(error.code).toBe(code);
    expect(error.message).not.toContain("secret");
    expect(fetch).not.toHaveBeenCalled();
  });

  test("a timeout may be longer than a timer, and its timer does not outlive the call", async () => {
    jest.useFakeTimers();
    try {
      let fail!: (error: Error) => void;
      const fetch: Fetch = () => new Promise((_, reject) => fail = reject);
      const outcome = failure(call({ fetch }, { timeoutMs: 2 ** 32 }));
      await jest.advanceTimersByTimeAsync(2 ** 32 - 1);
      expect(jest.getTimerCount()).toBe(1);
      fail(new Error("offline"));
      expect((await outcome).code).toBe("unavailable");
      expect(jest.getTimerCount()).toBe(0);
    } finally {
      jest.useRealTimers();
    }
  });
});

// Field 1 is "a".
const MESSAGE = frame(0, Buffer.from("0a0161", "hex"));
const CONNECT = "application/connect+proto";
const GRPC_WEB = "application/grpc-web+proto";
const GRPC_OK = frame(128, "grpc-status: 0\r\n");

describe.each<[Protocol, string, Buffer]>([
  ["Connect", CONNECT, frame(2, "{}")],
  ["gRPC-Web", GRPC_WEB, GRPC_OK],
])("the frames of %s", (protocol, type, end) => {
  const whole = Buffer.concat([MESSAGE, frame(0, ""), end]);
  const texts = async (options?: Partial<TransportOptions>) =>
    (await drain(clientOf(protocol, options).Repeat(Ask.create()))).map(({ text }) => text);

  test("may arrive a byte at a time", async () => {
    const bytes = (ReadableStream as any).from([...whole].flatMap((byte) => [Uint8Array.of(byte), Uint8Array.of()]));
    const fetch = async () => new Response(bytes, { headers: { "content-type": type } });
    expect(await texts({ fetch })).toEqual(["a", ""]);
  });

  test("are read from a fetch without streams", async () => {
    const headers = new Headers({ "content-type": type });
    const fetch = async () => ({ status: 200, headers, arrayBuffer: async () => Uint8Array.from(whole).buffer });
    expect(await texts({ fetch })).toEqual(["a", ""]);
  });

  test("fail wherever they are cut, after the messages that were whole", async () => {
    for (let length = 0; length < whole.length; length++) {
      reply(200, type, whole.subarray(0, length));
      const answers: Answer[] = [];
      const error = await failure(drain(clientOf(protocol).Repeat(Ask.create()), answers));
      expect(error.code).toBe("internal");
      expect(error.description).toMatch([0, 8, 13].includes(length) ? /ends without its/ : /ends after \d+ of the/);
      expect(answers).toHaveLength(length < 8 ? 0 : length < 13 ? 1 : 2);
    }
  });

  test.each([2 ** 24 + 1, 2 ** 32 - 1])("are refused at a length of %i, before any content", async (length) => {
    const prefix = Buffer.alloc(5);
    prefix.writeUint32BE(length, 1);
    respond = (_, response) => response.writeHead(200, { "content-type": type }).write(prefix);
    expect(await failure(texts())).toMatchObject({
      code: "resource_exhausted",
      description: `a frame of ${length} bytes is above the limit of 16777216 (maxMessageBytes)`,
    });
  });

  test("may be as large as the limit, which can be raised", async () => {
    // Field 1, with 2^24 bytes.
    const content = Buffer.concat([Buffer.from("0a80808008", "hex"), Buffer.alloc(2 ** 24, "a")]);
    reply(200, type, Buffer.concat([frame(0, content), end]));
    expect((await texts({ maxMessageBytes: content.length }))[0]).toHaveLength(2 ** 24);
  });

  test.each([
    ["is compressed", [frame(1, "a"), end]],
    ["has the unknown flags 4", [frame(4, ""), end]],
    ["goes on after its closing frame", [end, MESSAGE]],
    ["Cannot decode probe.v1.Answer", [frame(0, Buffer.of(10, 5)), end]],
  ])("fail with: %s", async (complaint, frames) => {
    reply(200, type, Buffer.concat(frames));
    expect(await failure(texts())).toMatchObject({ code: "internal", description: saying(complaint) });
  });

  test("are left, with the connection, when a callback throws", async () => {
    const closed = new Promise((resolve) => {
      respond = (_, response) => response.on("close", resolve).writeHead(200, { "content-type": type }).write(MESSAGE);
    });
    const own = new Error("mine");
    const onHeaders = () => {
      throw own;
    };
    await expect(drain(clientOf(protocol).Repeat(Ask.create(), { onHeaders }))).rejects.toBe(own);
    await closed;
  });
});

describe("Connect", () => {
  test.each(["", "[]", "{", '{"error":"no"}', '{"metadata":{"a":"b"}}'])("refuses the end frame %j", async (end) => {
    reply(200, CONNECT, frame(2, end));
    expect((await failure(drain(clientOf("Connect").Repeat(Ask.create())))).description).toContain("malformed");
  });

  test("takes the code from the status if it does not know it, and keeps the error beside a bad detail", async () => {
    const details = [{ type: "a.B", value: "!" }, { type: "probe.v1.Hint", value: "CgFh", debug: { advice: "a" } }];
    reply(503, "application/json", JSON.stringify({ code: "novel", message: "m", details }));
    const error = await failure(say("Connect")());
    expect(error).toMatchObject({ code: "unavailable", description: "m", body: { details } });
    expect(findDetails(error, { $name: Hint.$name, fromJSON: Hint.fromJSON, toJSON: Hint.toJSON })).toEqual([
      { advice: "a", retryAfter: 0n },
    ]);
  });
});

describe("gRPC-Web", () => {
  const call = () => clientOf("gRPC-Web").Say(Ask.create());

  test.each([
    ["no message", [GRPC_OK]],
    ["more than one message", [MESSAGE, MESSAGE, GRPC_OK]],
  ])("a unary call with %s is unimplemented", async (complaint, frames) => {
    reply(200, GRPC_WEB, Buffer.concat(frames));
    expect(await failure(call())).toMatchObject({ code: "unimplemented", description: saying(complaint) });
  });

  test.each([
    ["no grpc-status", [MESSAGE, frame(128, "a: b\r\n")]],
    ['grpc-status "" is not a number', [MESSAGE, frame(128, "grpc-status:\r\n")]],
    ['malformed line "oops"', [MESSAGE, frame(128, "oops\r\n")]],
  ])("fails a unary call with: %s", async (complaint, frames) => {
    reply(200, GRPC_WEB, Buffer.concat(frames));
    expect(await failure(call())).toMatchObject({ code: "internal", description: saying(complaint) });
  });

  test("reads trailers among the headers", async () => {
    const trailers = { "grpc-status": "5", "grpc-message": "caf%C3%A9 100%", "grpc-status-details-bin": "Gv8" };
    reply(200, GRPC_WEB, "", trailers);
    expect(await failure(call())).toMatchObject({ code: "not_found", description: "café 100%", details: [] });
    reply(200, GRPC_WEB, "", { "grpc-status": "0" });
    expect(await drain(clientOf("gRPC-Web").Repeat(Ask.create()))).toEqual([]);
  });

  test("does not take a status among the headers for the end of messages", async () => {
    reply(200, GRPC_WEB, MESSAGE, { "grpc-status": "0" });
    expect((await failure(call())).description).toContain("ends without its trailers");
  });

  test("takes the bare content type, and trailers in any case", async () => {
    reply(200, "application/grpc-web", Buffer.concat([MESSAGE, frame(128, "Grpc-Status:0")]));
    expect((await call()).text).toBe("a");
  });
});

describe.each(["Connect", "Twirp"] as const)("the JSON of %s", (protocol) => {
  test("keeps 64-bit numbers and -0, and may have unknown fields", async () => {
    reply(200, "application/json; charset=utf-8", '{"big_number":9007199254740993,"ratio":-0,"novel":[{}]}');
    expect(await say(protocol)()).toMatchObject({ bigNumber: 9007199254740993n, ratio: -0 });
  });

  test("sends -0", async () => {
    let sent: Promise<Buffer[]> | undefined;
    const { baseUrl, close } = await listen((request, response) => {
      sent = request.toArray();
      once(request, "end").then(() => response.writeHead(200, { "content-type": "application/json" }).end("{}"));
    });
    await clientOf(protocol, { baseUrl, format: "json" }).Say(Ask.create({ ratio: -0 })).finally(close);
    expect(String(Buffer.concat(await sent!))).toBe('{"ratio":-0}');
  });

  test.each([['{"text":"a', "unexpected end"], ['{"ratio":[]}', "at ratio"], ["null", "expected an object"]])(
    "fails on %s",
    async (body, complaint) => {
      reply(200, "application/json", body);
      expect(await failure(say(protocol)())).toMatchObject({ code: "internal", description: saying(complaint) });
    },
  );
});

test("a fetch of the user's may follow redirects", async () => {
  respond = ({ url }, response) =>
    url === "/new" ? response.end('{"name":"a"}') : response.writeHead(307, { location: "/new" }).end();
  expect(await getBook({ fetch: (url, init) => fetch(url, { ...init, redirect: "follow" }) })).toMatchObject({
    name: "a",
  });
});

test("a request that cannot be encoded is not sent", async () => {
  const fetch = jest.fn();
  const error = await failure(clientOf("Connect", { fetch }).Say(Ask.create({ count: 0.5 })));
  expect(error).toMatchObject({ code: "invalid_argument", cause: { name: "EncodeError", path: "count" } });
  expect(fetch).not.toHaveBeenCalled();
});

test.each([{ baseUrl: undefined }, { baseUrl: "/api?key=1" }, { maxMessageBytes: NaN }, { format: "proto" }])(
  "the setting %p is refused at once",
  (setting) => expect(() => clientOf("Connect", setting as any)).toThrow(Object.keys(setting)[0]),
);

test("an error is known by another copy of the support modules", async () => {
  reply(500, "text/plain");
  const foreign: any = await getBook().catch((error) => error);
  expect([foreign instanceof RpcError, isRpcError(foreign)]).toEqual([false, true]);
  expect([null, "RpcError", { ...foreign }].map(isRpcError)).toEqual([false, false, false]);
});
