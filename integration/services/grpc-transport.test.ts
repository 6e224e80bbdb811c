// `createGrpcTransport` against connect-node, and against a server of grpc-js and its loader for the rarer cases.
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { protocEncode } from "../support/protoc";
import { topicSchema } from "../support/generate";
import { ping, pings, testEcho, toArray } from "./contract";
import { createGrpcTransport, type GrpcTransportOptions } from "./generated/grpc-transport/_ts_proto/grpc";
import { type Interceptor, isRpcError } from "./generated/grpc-transport/_ts_proto/index";
import { EchoClientImpl, KnownClientImpl } from "./generated/grpc-transport/echo";
import { closedAfterAll, DIRECT, ECHO_PROTO, INSECURE, listen, metadataOf } from "./grpc-calls";
import { freeAddress, peerServer } from "./peer-server";

const server = peerServer();
const channelTo = (address: string) => closedAfterAll(new grpc.Client(address, INSECURE, DIRECT));
const clientOf = (address: string, options?: GrpcTransportOptions) =>
  new EchoClientImpl(createGrpcTransport(channelTo(address), options));

let client: EchoClientImpl;
beforeAll(() => void (client = clientOf(server.address)));

const loaded = loadSync(ECHO_PROTO)["demo.v1.Echo"] as any;

/** A client of a grpc-js server with these handlers. `changes` go into the definition of each method. */
async function served(handlers: Record<string, (call: any, done: any) => void>, changes = {}) {
  const definition = Object.entries(loaded).map(([name, method]) => [name, { ...method as object, ...changes }]);
  return clientOf(await listen(Object.fromEntries(definition), handlers));
}

/** The error of a call, which must be an RpcError. */
async function failure(outcome: Promise<unknown>): Promise<any> {
  const error = await outcome.then(() => "no error", (error) => error);
  expect(isRpcError(error)).toBe(true);
  return error;
}

// The shared tests know a status by its number.
const numbered = (error: any): never => {
  throw isRpcError(error) ? { code: (grpc.status as any)[error.code.toUpperCase()], message: error.message } : "other";
};
async function* numberedStream<T>(stream: AsyncIterable<T>) {
  try {
    yield* stream;
  } catch (error) {
    numbered(error);
  }
}
testEcho({
  say: (request, call) => client.Say(request, call).catch(numbered),
  repeat: (request, call) => numberedStream(client.Repeat(request, call)),
  collect: (requests, call) => client.Collect(requests, call).catch(numbered),
  chat: (requests, call) => numberedStream(client.Chat(requests, call)),
}, server.events);

test("messages of no bytes cross in both directions", async () => {
  const known = new KnownClientImpl(createGrpcTransport(channelTo(server.address)));
  expect(await known.Parse({ value: "" })).toEqual({ seconds: 0, nanos: 5e6 });
  expect(await known.Forget({ seconds: 0, nanos: 0 })).toEqual({});
  expect(await toArray(client.Chat(pings("", "")))).toEqual([{ text: "" }, { text: "" }]);
});

describe("headers and trailers", () => {
  test("a call's headers win over those of the transport", async () => {
    const own = clientOf(server.address, { headers: async () => ({ "x-user": "bob", "x-team": "red" }) });
    expect(await own.Say(ping("a"), { headers: { "X-User": "ada" } })).toEqual({ text: "a for ada for red" });
  });

  test("they arrive before and after the messages, with binary values in base64", async () => {
    const own = await served({
      repeat(call) {
        const trailers = metadataOf({ "x-cost": "1" });
        for (const value of call.metadata.get("x-in-bin")) trailers.add("x-out-bin", Buffer.of(...value, 1));
        call.sendMetadata(metadataOf({ "x-by": "peer" }));
        call.write({ text: "a" });
        call.end(trailers);
      },
    });
    const seen: unknown[] = [];
    const see = (item: unknown) => void seen.push(item);
    await toArray(own.Repeat(ping(""), { headers: { "x-in-bin": "/w==, AA" }, onHeaders: see, onTrailers: see }), seen);
    expect(seen).toMatchObject([{ "x-by": "peer" }, { text: "a" }, { "x-cost": "1", "x-out-bin": "/wE, AAE" }]);
  });

  test.each<Record<string, string>>([{ "x-key": "secret\t1" }, { "x-key": "secret é" }, { "x-key-bin": "secret!" }, {
    "x-key!": "secret",
  }])(
    "%j is refused, and the value is not shown",
    async (headers) => {
      const error = await failure(client.Say(ping("a"), { headers }));
      expect(error).toMatchObject({ code: "invalid_argument", message: expect.stringContaining("x-key") });
      expect(`${error.message} ${error.cause}`).not.toContain("secret");
    },
  );

  test("what a callback throws reaches the caller", async () => {
    const onHeaders = () => {
      throw new Error("mine");
    };
    await expect(client.Say(ping("a"), { onHeaders })).rejects.toThrow("mine");
  });
});

describe("errors", () => {
  test("one from the server has its text, its metadata and its details", async () => {
    const error = await failure(client.Say(ping("detailed")));
    expect(error).toMatchObject({ code: "aborted", description: "100% wrong é", method: "/demo.v1.Echo/Say" });
    expect(error.metadata).toMatchObject({ "x-served-by": "peer", "x-cost": "1" });
    const duration = { ...topicSchema("services"), files: ["google/protobuf/duration.proto"] };
    expect(error.details.map(({ typeName, bytes }: any) => [typeName, [...bytes]]))
      .toEqual([["google.protobuf.Duration", [...protocEncode(duration, "google.protobuf.Duration", "seconds: 3")]]]);
  });

  test("no server is unavailable, but a closed client is not", async () => {
    const channel = channelTo(await freeAddress());
    const own = new EchoClientImpl(createGrpcTransport(channel));
    expect(await failure(own.Say(ping("a")))).toMatchObject({ code: "unavailable" });
    channel.close();
    expect(await failure(own.Say(ping("a")))).toMatchObject({ code: "failed_precondition" });
  });

  test("bad requests and a bad client are named", async () => {
    const bad = { text: "a", count: 0.5 };
    const invalid = { code: "invalid_argument", message: expect.stringContaining("count") };
    expect(await failure(client.Say(bad))).toMatchObject(invalid);
    expect(await failure(client.Collect(new PassThrough({ objectMode: true }).end(bad)))).toMatchObject(invalid);
    expect(await failure(client.Collect(ping("a") as any))).toMatchObject({
      description: expect.stringContaining("async iterable"),
    });
    expect(() => createGrpcTransport(server.address as any)).toThrow("expected a Client of @grpc/grpc-js");
  });

  test("a response that cannot be decoded is internal", async () => {
    const own = await served({ say: (_, done) => done(null, {}) }, { responseSerialize: () => Buffer.of(10, 5) });
    expect(await failure(own.Say(ping("a")))).toMatchObject({ code: "internal" });
  });

  test.each([0, 2])("%d responses to a call that has one are unimplemented", async (count) => {
    const answer = (call: any) => {
      for (let index = 0; index < count; index++) call.write({ text: "a" });
      call.end();
    };
    const own = await served({ say: answer, collect: answer }, { responseStream: true });
    expect(await failure(own.Say(ping("a")))).toMatchObject({ code: "unimplemented" });
    expect(await failure(own.Collect(pings()))).toMatchObject({ code: "unimplemented" });
  });

  test("a slow reader gets every response before the error", async () => {
    const texts: string[] = [];
    const read = async () => {
      for await (const { text } of client.Repeat(ping("fail", 40))) if (texts.push(text) % 20 === 1) await sleep(50);
    };
    expect(await failure(read())).toMatchObject({ code: "not_found" });
    expect(texts).toEqual(Array.from({ length: 40 }, (_, index) => `fail${index}`));
  });
});

describe("deadlines and cancellation", () => {
  test("the server learns the deadline", async () => {
    const own = await served({ say: (call, done) => done(null, { text: String(call.getDeadline() - Date.now()) }) });
    const left = async (timeoutMs?: number) => Number((await own.Say(ping(""), { timeoutMs })).text);
    expect(Math.round(await left(600_000) / 60_000)).toBe(10);
    expect([await left(), await left(Number.MAX_SAFE_INTEGER)]).toEqual([Infinity, Infinity]);
  });

  test("each kind of call ends at its timeout, or at that of the transport", async () => {
    const own = clientOf(server.address, { timeoutMs: 50 });
    const errors = await Promise.all([
      failure(client.Say(ping("hang"), { timeoutMs: 50 })),
      failure(toArray(own.Repeat(ping("hang")))),
      failure(own.Collect(new PassThrough())),
      failure(toArray(own.Chat(new PassThrough()))),
    ]);
    expect(errors.map(({ code }) => code)).toEqual(Array(4).fill("deadline_exceeded"));
  });

  test("an aborted signal starts no call", async () => {
    const say = jest.fn((_, done) => done(null, {}));
    const own = await served({ say });
    expect(await failure(own.Say(ping("a"), { signal: AbortSignal.abort("why") })))
      .toMatchObject({ code: "canceled", cause: "why" });
    await own.Say(ping("b"));
    expect(say).toHaveBeenCalledTimes(1);
  });

  test("leaving a stream cancels the call, and closes the requests", async () => {
    const requests = new PassThrough({ objectMode: true });
    const ends = new PassThrough();
    const own = await served({ chat: (call) => call.once("cancelled", () => ends.emit("cancelled")).write({}) });
    const cancelled = once(ends, "cancelled");
    const close = jest.fn(async () => ({ done: true as const, value: undefined }));
    const next = () => requests[Symbol.asyncIterator]().next();
    const responses = own.Chat({ [Symbol.asyncIterator]: () => ({ next, return: close }) })[Symbol.asyncIterator]();
    await responses.next();
    await responses.return!();
    await cancelled;
    expect(close).toHaveBeenCalledTimes(1);
  });

  test("requests that fail cancel the call", async () => {
    const cause = new Error("disk full");
    const [hanging, cancelled] = [new PassThrough(), new PassThrough()];
    const own = await served({
      collect: (call) => call.once("data", () => hanging.emit("seen")).once("cancelled", () => cancelled.emit("seen")),
    });
    const seen = once(cancelled, "seen");
    async function* requests() {
      const arrived = once(hanging, "seen");
      yield ping("a");
      await arrived;
      throw cause;
    }
    expect(await failure(own.Collect(requests()))).toMatchObject({ code: "canceled", cause });
    await seen;
  });
});

describe("back-pressure", () => {
  const [TOTAL, text] = [1000, "x".repeat(50_000)];

  /** Waits until a count has started, and has stopped growing. */
  async function settled(count: () => number) {
    for (let before = 0; count() === 0 || count() !== before; await sleep(150)) before = count();
    return count();
  }

  test("a server that does not read holds back the requests", async () => {
    let [taken, resume] = [0, () => {}];
    const own = await served({
      collect(call, done) {
        let count = 0;
        resume = () => call.on("data", () => count++).on("end", () => done(null, { text: String(count) }));
      },
    });
    async function* requests() {
      for (; taken < TOTAL; taken++) yield ping(text);
    }
    const response = own.Collect(requests());
    expect(await settled(() => taken)).toBeLessThan(TOTAL / 4);
    resume();
    expect(await response).toEqual({ text: String(TOTAL) });
  });

  test("a caller that does not read holds back the server", async () => {
    let written = 0;
    const own = await served({
      async repeat(call) {
        for (; written < TOTAL; written++) if (!call.write({ text })) await once(call, "drain");
        call.end();
      },
    });
    let count = 0;
    for await (const response of own.Repeat(ping(""))) {
      expect(response.text).toHaveLength(text.length);
      if (count++ === 0) expect(await settled(() => written)).toBeLessThan(TOTAL / 4);
    }
    expect(count).toBe(TOTAL);
  });
});

test("interceptors see every kind of call, and may try again", async () => {
  const seen: string[] = [];
  const retry: Interceptor = async function* (call, next) {
    seen.push(call.method.kind);
    const signed = { ...call, headers: { "x-user": "ada" } };
    try {
      yield* next(signed);
    } catch (error) {
      if (!isRpcError(error) || signed.streamsRequests) throw error;
      yield* next({ ...signed, request: ping(error.code) });
    }
  };
  const own = clientOf(server.address, { interceptors: [retry] });
  expect(await own.Say(ping("fail"))).toEqual({ text: "not_found for ada" });
  expect(await toArray(own.Repeat(ping("a", 1)))).toEqual([{ text: "a0 for ada" }]);
  expect(await own.Collect(pings("a", "b"))).toEqual({ text: "a+b for ada" });
  expect(await toArray(own.Chat(pings("a")))).toEqual([{ text: "A for ada" }]);
  expect(seen).toEqual(["unary", "serverStreaming", "clientStreaming", "bidiStreaming"]);
});
