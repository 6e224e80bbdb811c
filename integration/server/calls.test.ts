// What a handler can count on, under each protocol and host, as Connect's clients see it.
import { Code } from "@connectrpc/connect";
import { compressionGzip } from "@connectrpc/connect-node";
import { setTimeout as sleep } from "node:timers/promises";
import { CODES, RpcError, toDetail } from "./generated/modern/_ts_proto/rpc-error";
import type { Context, ServerInterceptor } from "./generated/modern/_ts_proto/server";
import { Hint } from "./generated/modern/desk";
import {
  type DeskHandlers,
  drain,
  echo,
  failure,
  forever,
  latch,
  optionsFor,
  reported,
  type Settings,
  streamOf,
} from "./hosts";
import { clientOf, PEERS, registry } from "./peers";

const AWKWARD = "100% wrong: é😀\r\ngrpc-status: 0";
const hint = { advice: "wait", retryAfter: 2n ** 60n + 1n };
const passOn: ServerInterceptor = (call, next) => next(call);

const cases = [
  ...PEERS.map((peer) => ({ ...peer, common: {} })),
  { ...PEERS[2]!, name: "Connect, HTTP/2, behind an interceptor", common: { interceptors: [passOn] } },
];

describe.each(cases)("$name", (peer) => {
  const connect = (handlers: DeskHandlers, settings?: Settings, extras?: object) =>
    clientOf(peer, optionsFor(handlers, { ...peer.common, ...settings }), extras);

  test("carries a message, and fills in a partial response", async () => {
    const note = { text: "é😀", bigNumber: -(2n ** 63n), blob: Uint8Array.of(0, 255), tags: ["a", ""] };
    const client = await connect({ ...echo, peek: () => ({ bigNumber: 7 }) });
    const { blob, ...rest } = await client.say(note);
    expect({ ...rest, blob: Uint8Array.from(blob) }).toMatchObject(note);
    expect(await client.say({})).toMatchObject({ text: "" });
    expect(await client.peek({})).toMatchObject({ bigNumber: 7n, tags: [] });
    expect(await drain(client.repeat({ tags: ["a", "", "c"] }))).toMatchObject([{ text: "a" }, { text: "" }, {
      text: "c",
    }]);
    expect(await drain(client.repeat({}))).toEqual([]);
  });

  test("a missing handler answers unimplemented, even if every object inherits its name", async () => {
    const client = await connect({});
    expect((await failure(client.say({}))).code).toBe(Code.Unimplemented);
    expect((await failure(drain(client.repeat({})))).code).toBe(Code.Unimplemented);
    expect((await failure(client.toString$({}))).code).toBe(Code.Unimplemented);
  });

  test("the context describes the call, and its signal stays quiet after success", async () => {
    let seen!: Context;
    const say: DeskHandlers["say"] = (note, context) => {
      seen = context;
      context.signal.throwIfAborted();
      return note;
    };
    const client = await connect({ say }, { authenticate: async (method, { user }) => `${user} at ${method.name}` });
    const before = Date.now();
    await client.say({}, { headers: { User: "ann" }, timeoutMs: 60_000 });
    await sleep(10);
    expect(seen).toMatchObject({
      method: { path: "/desk.v1.Desk/Say" },
      headers: { user: "ann" },
      caller: "ann at Say",
    });
    expect(Object.keys(seen.headers).filter((name) => name.startsWith(":"))).toEqual([]);
    expect(seen.deadline).toBeGreaterThan(before + 59_000);
    expect(seen.deadline).toBeLessThan(Date.now() + 61_000);
    expect(seen.signal.aborted).toBe(false);
    await client.say({});
    expect(seen.deadline).toBeUndefined();
  });

  test("headers and trailers arrive", async () => {
    const mark = ({ setHeader, setTrailer }: Context) => {
      setHeader("X-First", "a b");
      setTrailer("x-last-bin", "AP8");
      return {};
    };
    const client = await connect({
      say: (_, context) => mark(context),
      async *repeat(_, context) {
        yield mark(context);
      },
    });
    const seen: unknown[] = [];
    const options = {
      onHeader: (headers: Headers) => seen.push(headers.get("x-first")),
      onTrailer: (trailers: Headers) => seen.push(trailers.get("x-last-bin")?.replace("=", "")),
    };
    await client.say({}, options);
    await drain(client.repeat({}, options));
    expect(seen).toEqual(["a b", "AP8", "a b", "AP8"]);
  });

  test("an RpcError arrives with its code, description, details and metadata", async () => {
    const errorOf = (code: any) =>
      new RpcError(code, AWKWARD, { details: [toDetail(Hint, hint)], metadata: { "x-why": "because" } });
    const client = await connect({
      say: ({ text }) => Promise.reject(errorOf(text)),
      async *repeat({ text }) {
        yield {};
        throw errorOf(text);
      },
    });
    for (const [index, text] of CODES.entries()) {
      for (const error of [await failure(client.say({ text })), await failure(drain(client.repeat({ text })))]) {
        expect([error.code, error.rawMessage, error.metadata.get("x-why")]).toEqual([index + 1, AWKWARD, "because"]);
        expect(error.findDetails(registry)).toMatchObject([hint]);
      }
    }
  });

  test("the headers of a call that the handler made stay behind", async () => {
    const upstream = { method: "/other.Service/Get", metadata: { "x-secret": "1", "content-length": "3" } };
    const client = await connect({ say: () => Promise.reject(new RpcError("not_found", "gone", upstream)) });
    const error = await failure(client.say({}));
    expect([error.code, error.rawMessage, error.metadata.get("x-secret")]).toEqual([Code.NotFound, "gone", null]);
  });

  test("any other error goes to onError, and the client gets internal without its text", async () => {
    const faults: DeskHandlers["say"][] = [
      () => Promise.reject(new Error("secret")),
      () => Promise.reject(undefined),
      () => Promise.reject(new RpcError("secret" as any, "secret")),
      () => Promise.reject(new RpcError("aborted", "secret", { details: [{ advice: "secret" } as any] })),
      () => ({ bigNumber: "secret" }),
      () => undefined as any,
      (note, { setHeader }) => (setHeader("x-a", "secret\r\nx-b: 1"), note),
      (note, { setTrailer }) => (setTrailer("x-a", "secret\r\ngrpc-status: 0"), note),
      (note, { setTrailer }) => (setTrailer("grpc-status", "0"), note),
      (note, { setHeader }) => (setHeader("x-a-bin", "secret!"), note),
    ];
    const client = await connect({ say: (note, context) => faults[Number(note.text)]!(note, context) });
    for (const index of faults.keys()) {
      const error = await failure(client.say({ text: String(index) }));
      expect([index, error.code, error.rawMessage]).toEqual([index, Code.Internal, "internal error"]);
      expect(reported.splice(0)).toHaveLength(1);
    }
  });

  test("authenticate refuses a call before any handler runs", async () => {
    const say = jest.fn();
    const authenticate = () => Promise.reject(new RpcError("unauthenticated", "who?"));
    const client = await connect({ say }, { authenticate });
    expect((await failure(client.say({}))).code).toBe(Code.Unauthenticated);
    expect(say).not.toHaveBeenCalled();
  });

  test("at the deadline the signal aborts, and the client gets deadline_exceeded", async () => {
    const aborted = latch<any>();
    const client = await connect({
      say(_, { signal }) {
        signal.addEventListener("abort", () => aborted.open(signal.reason));
        return forever;
      },
    });
    // With the header alone, the client has no timer of its own.
    const interceptors = [(next: any) => (request: any) => {
      request.header.set("connect-timeout-ms", "150");
      request.header.set("grpc-timeout", "150m");
      return next(request);
    }];
    const timed = await connect({ say: () => forever }, {}, { interceptors });
    expect((await failure(timed.say({}))).code).toBe(Code.DeadlineExceeded);
    await failure(client.say({}, { timeoutMs: 300 }));
    expect((await aborted.opened).code).toMatch(/deadline_exceeded|canceled/);
  });

  test("a client that leaves aborts the signal and ends the generator", async () => {
    const ended = latch<boolean>();
    const client = await connect({
      async *repeat(_, { signal }) {
        try {
          for (;;) yield await sleep(1, {});
        } finally {
          ended.open(signal.aborted);
        }
      },
    });
    const controller = new AbortController();
    await client.repeat({}, { signal: controller.signal })[Symbol.asyncIterator]().next();
    controller.abort();
    expect(await ended.opened).toBe(true);
  });

  test("a reader that stalls holds the handler back", async () => {
    let sent = 0;
    const client = await connect(
      {
        async *repeat() {
          for (; sent < 2000; sent++) yield { text: "x".repeat(100_000) };
        },
      },
      {},
      { acceptCompression: [] },
    );
    const controller = new AbortController();
    await client.repeat({}, { signal: controller.signal })[Symbol.asyncIterator]().next();
    for (let before = -1; before !== sent; await sleep(100)) before = sent;
    controller.abort();
    expect(sent).toBeLessThan(300);
  });

  test("a message past the limit is refused, and one at the limit is not", async () => {
    const client = await connect(echo, { maxMessageBytes: 1000 });
    expect((await failure(client.say({ text: "x".repeat(1000) }))).code).toBe(Code.ResourceExhausted);
    expect((await failure(drain(client.repeat({ text: "x".repeat(1000) })))).code).toBe(Code.ResourceExhausted);
    // As JSON, this has exactly 1000 bytes.
    expect((await client.say({ text: "x".repeat(989) })).text).toHaveLength(989);
  });

  if (peer.streams === "responses") return;

  test("compressed requests are read, and count by their size after decompression", async () => {
    const client = await connect(echo, { maxMessageBytes: 50_000 }, { sendCompression: compressionGzip });
    const text = "x".repeat(40_000);
    expect((await client.say({ text })).text).toBe(text);
    expect(await drain(client.repeat({ tags: [text, "a"] }))).toMatchObject([{ text }, { text: "a" }]);
    expect((await failure(client.say({ text: text + text }))).code).toBe(Code.ResourceExhausted);
  });

  test("a stream of requests arrives", async () => {
    const client = await connect(echo);
    expect((await client.collect(streamOf({ text: "a" }, {}, { text: "c" }))).tags).toEqual(["a", "", "c"]);
    expect((await client.collect(streamOf())).tags).toEqual([]);
  });

  test("a bad request in a stream fails the call, even if the handler catches the error", async () => {
    const client = await connect({ collect: (notes) => echo.collect(notes).catch(() => ({})) }, {
      maxMessageBytes: 50,
    });
    expect((await failure(client.collect(streamOf({}, { text: "x".repeat(99) })))).code).toBe(Code.ResourceExhausted);
  });

  if (peer.streams !== "both") return;

  test("requests and responses take turns", async () => {
    const answered = latch();
    async function* notes() {
      yield { text: "a" };
      await answered.opened;
      yield { text: "b" };
    }
    const texts: string[] = [];
    for await (const { text } of (await connect(echo)).chat(notes())) {
      texts.push(text);
      answered.open();
    }
    expect(texts).toEqual(["a", "b"]);
  });
});
