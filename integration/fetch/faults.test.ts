// Responses that no good server gives, and requests that must not be sent, under every protocol.
import * as undici from "undici";
import { failure } from "./calls";
import type { Fetch } from "./generated/both/_ts_proto/fetch";
import type { CallOptions } from "./generated/both/_ts_proto/rpc";
import { isRpcError, RpcError } from "./generated/both/_ts_proto/rpc-error";
import { Ask } from "./generated/both/probe";
import { type Caller, clientOf, frame, getBook, mockUrl, repeat, reply, respondWith, say, saying, watch } from "./mock";
import { listen } from "./servers";

describe.each<[string, Caller, string]>([
  ["Connect", say("Connect"), "application/json"],
  ["a Connect stream", repeat("Connect"), "application/connect+json"],
  ["gRPC-Web", say("gRPC-Web"), "application/grpc-web+json"],
  ["a gRPC-Web stream", repeat("gRPC-Web"), "application/grpc-web+json"],
  ["Twirp", say("Twirp"), "application/json"],
  ["REST", getBook, "application/json"],
  ["a REST stream", watch, "application/json"],
])("%s", (name, call, contentType) => {
  const start = name === "a REST stream" ? Buffer.from(`["${"a".repeat(99)}`) : frame(0, "a".repeat(99));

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
    respondWith((_, response) =>
      response.writeHead(200, { "content-type": contentType }).write(start.subarray(0, 1), () => response.destroy())
    );
    expect(await failure(call())).toMatchObject({ code: "unavailable", description: saying("response was cut off") });
  });

  test("a server that is down is unavailable", async () => {
    const { baseUrl, close } = await listen(() => {});
    await close();
    const error = await failure(call({ baseUrl }));
    expect(error).toMatchObject({ code: "unavailable", httpStatus: undefined, description: saying("ECONNREFUSED") });
  });

  test.each<[string, (url: string) => string]>([
    ["is relative", () => "/api"],
    ["has no scheme", (url) => url.replace("http://", "")],
    ["has another scheme", (url) => url.replace("http", "grpc")],
    ["has a password", (url) => url.replace("//", "//me:secret@")],
  ])("a baseUrl that %s is not worth a retry", async (_, change) => {
    const error = await failure(call({ baseUrl: change(mockUrl()) }));
    expect(error).toMatchObject({ code: "invalid_argument", description: saying("baseUrl must be") });
    expect(error.message).not.toContain("secret");
  });

  test("nor is a header that fetch refuses, TLS to a plain server, or a response that cannot be read", async () => {
    expect((await failure(call({}, { headers: { expect: "100-continue" } }))).code).toBe("invalid_argument");
    expect((await failure(call({ baseUrl: mockUrl().replace("http", "https") }))).code).toBe("failed_precondition");
    respondWith(({ socket }) => socket.end("no HTTP\r\n\r\n"));
    expect((await failure(call())).code).toBe("internal");
    reply(200, contentType, "no gzip", { "content-encoding": "gzip" });
    expect((await failure(call())).code).toBe("internal");
  });

  test("a redirect is not followed", async () => {
    reply(302, "text/plain", "", { location: "/login" });
    expect((await failure(call())).description).toContain('a redirect to "/login", which is not followed');
  });

  test("a body that never ends is dropped at the limit", async () => {
    const closed = new Promise((resolve) => {
      respondWith((_, response) =>
        response.on("close", resolve).writeHead(200, { "content-type": contentType }).write(start)
      );
    });
    expect((await failure(call({ maxMessageBytes: 98 }))).code).toBe("resource_exhausted");
    await closed;
  });

  test("a timeout also covers the body", async () => {
    respondWith((_, response) => response.writeHead(200, { "content-type": contentType }).flushHeaders());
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
    ["a header that is no string", { headers: { a: null as any } }, "invalid_argument"],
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

test.each(["headersTimeout", "bodyTimeout"])("the %s of Node's fetch is named, with its cure", async (limit) => {
  respondWith((_, response) => {
    if (limit === "bodyTimeout") response.writeHead(200, { "content-type": "application/json" }).flushHeaders();
  });
  const dispatcher = new undici.Agent({ [limit]: 1 });
  const error = await failure(getBook({ fetch: (url, init) => undici.fetch(url, { ...init, dispatcher }) }));
  await dispatcher.destroy();
  expect(error).toMatchObject({ code: "deadline_exceeded", description: saying("quiet for 300 seconds") });
  expect(error.description).toContain(`${limit}: 0`);
});

test("a fetch of the user's may follow redirects", async () => {
  respondWith(({ url }, response) =>
    url === "/new" ? response.end('{"name":"a"}') : response.writeHead(307, { location: "/new" }).end()
  );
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

test.each([{ baseUrl: undefined }, { baseUrl: "/api?key=1" }, { maxMessageBytes: NaN }, { format: "proto" }, {
  useHttpGet: "no",
}, { interceptors: [null] }])(
  "the setting %p is refused at once",
  (setting) => expect(() => clientOf("Connect", setting as any)).toThrow(Object.keys(setting)[0]),
);

test("an error is known by another copy of the support modules", async () => {
  reply(500, "text/plain");
  const foreign: any = await getBook().catch((error) => error);
  expect([foreign instanceof RpcError, isRpcError(foreign)]).toEqual([false, true]);
  expect([null, "RpcError", { ...foreign }].map(isRpcError)).toEqual([false, false, false]);
});

test("a host without fetch is not unavailable, and a fetch of the user's may choose the code", async () => {
  const missing = () => Promise.reject(new ReferenceError("fetch is not defined"));
  expect((await failure(getBook({ fetch: missing }))).code).toBe("internal");
  const own = new RpcError("unauthenticated", "no token");
  expect(await failure(getBook({ fetch: () => Promise.reject(own) }))).toBe(own);
});
