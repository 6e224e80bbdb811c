// The local transport, and through it the options that do not depend on a protocol.
import { setTimeout as sleep } from "node:timers/promises";
import { createClient, findDetails, RpcError, toDetail } from "./generated/modern/_ts_proto";
import { createConnectTransport } from "./generated/modern/_ts_proto/connect";
import { createGrpcWebTransport } from "./generated/modern/_ts_proto/grpc-web";
import {
  createHandler,
  createLocalTransport,
  implement,
  type ServerInterceptor,
} from "./generated/modern/_ts_proto/server";
import { createTwirpTransport } from "./generated/modern/_ts_proto/twirp";
import { DeskMethods, Hint, Note } from "./generated/modern/desk";
import {
  type DeskHandlers,
  drain,
  echo,
  failure,
  forever,
  latch,
  optionsFor,
  reported,
  serveHttp1,
  type Settings,
  streamOf,
} from "./hosts";

const connect = (handlers: DeskHandlers, settings?: Settings) =>
  createClient(DeskMethods, createLocalTransport(optionsFor(handlers, settings)));

describe("the local transport", () => {
  test("makes all four kinds of call", async () => {
    const client = connect(echo);
    expect((await client.say({ text: "a" })).text).toBe("a");
    expect(await drain(client.repeat({ tags: ["a", "b"] }))).toMatchObject([{ text: "a" }, { text: "b" }]);
    expect((await client.collect(streamOf({ text: "a" }, { text: "b" }))).tags).toEqual(["a", "b"]);
    expect(await drain(client.chat(streamOf({ text: "a" }, { text: "b" })))).toMatchObject([{ text: "a" }, {
      text: "b",
    }]);
  });

  test("passes copies, and refuses what the codec or the limit would", async () => {
    const rpc = createLocalTransport(
      optionsFor({ say: (note) => (note.tags.push("added"), note) }, { maxMessageBytes: 9 }),
    );
    const note = Note.create();
    expect([(await rpc.unary(DeskMethods.Say, note)).tags, note.tags]).toEqual([["added"], []]);
    expect((await failure(rpc.unary(DeskMethods.Say, { ...note, text: "\ud800" }))).code).toBe("invalid_argument");
    expect((await failure(rpc.unary(DeskMethods.Say, { ...note, text: "12345678" }))).code).toBe("resource_exhausted");
    expect((await failure(rpc.unary({ ...DeskMethods.Say, path: "/a.B/C" }, note))).code).toBe("unimplemented");
  });

  test("carries headers both ways, and times a call out", async () => {
    const client = connect({
      say(note, { headers, setHeader, setTrailer }) {
        setHeader("x-first", headers["x-name"]!);
        setTrailer("x-last", "z");
        return note;
      },
      peek: () => forever,
    });
    const seen: unknown[] = [];
    const note = (headers: unknown) => void seen.push(headers);
    await client.say({}, { headers: { "X-Name": "ann" }, onHeaders: note, onTrailers: note });
    expect(seen).toEqual([{ "x-first": "ann" }, { "x-last": "z" }]);
    expect((await failure(client.peek({}, { timeoutMs: 5 }))).code).toBe("deadline_exceeded");
  });

  test("runs a generator no further than it is read, and ends it when the caller leaves", async () => {
    const ended = latch<number>();
    const client = connect({
      async *repeat() {
        let count = 0;
        try {
          for (;;) yield { bigNumber: ++count };
        } finally {
          ended.open(count);
        }
      },
    });
    for await (const { bigNumber } of client.repeat({})) if (await sleep(1, bigNumber) === 3n) break;
    expect(await ended.opened).toBe(3);
  });

  test("turns a failing stream of requests into an error for the handler", async () => {
    const outcome = latch<any>();
    const client = connect({ collect: (notes) => failure(drain(notes)).then(outcome.open).then(() => ({})) });
    async function* notes() {
      yield {};
      throw new Error("disk full");
    }
    expect(await failure(client.collect(notes()))).toMatchObject({
      code: "canceled",
      description: expect.stringContaining("disk full"),
    });
    expect((await outcome.opened).code).toBe("canceled");
  });
});

test.each([createConnectTransport, createGrpcWebTransport, createTwirpTransport])(
  "our own client gets the details of an error through %p",
  async (create) => {
    const details = [toDetail(Hint, { retryAfter: "9007199254740993" })];
    const baseUrl = await serveHttp1(
      optionsFor({ say: () => Promise.reject(new RpcError("data_loss", "é", { details })) }),
    );
    const error = await failure(createClient(DeskMethods, create({ baseUrl })).say({}));
    expect(error).toMatchObject({ code: "data_loss", description: "é" });
    expect(findDetails(error, Hint)).toEqual([{ advice: "", retryAfter: 9007199254740993n }]);
  },
);

test.each([new Error("lost"), Object.assign(new Error("lost"), { details: "text" }), "lost", null, undefined])(
  "findDetails finds nothing in %p",
  (error) => expect(findDetails(error, Hint)).toEqual([]),
);

describe("interceptors", () => {
  test("run in order after authenticate, and may change the request, the headers and the response", async () => {
    const stamp = (name: string): ServerInterceptor =>
      async function* (call, next) {
        const request = { ...call.request as Note, text: `${(call.request as Note).text} ${name}:${call.caller}` };
        const onTrailers = (trailers: object) => call.onTrailers({ ...trailers, [name]: "1" });
        const changed = { ...call, streamsRequests: false, request, headers: { last: name }, onTrailers } as const;
        for await (const note of next(changed) as AsyncIterable<Note>) yield { ...note, tags: [...note.tags, name] };
      };
    const say: DeskHandlers["say"] = ({ text }, { headers, caller }) => ({
      text: `${text} ${headers["last"]}:${caller}`,
    });
    const client = connect({ say }, { authenticate: () => "ann", interceptors: [stamp("a"), stamp("b")] });
    const onTrailers = jest.fn();
    expect(await client.say({ text: "x" }, { onTrailers })).toMatchObject({
      text: "x a:ann b:ann b:ann",
      tags: ["b", "a"],
    });
    expect(onTrailers.mock.calls).toEqual([[{ a: "1", b: "1" }]]);
  });

  test("see a handler's own error, and may replace it", async () => {
    const translate: ServerInterceptor = async function* (call, next) {
      try {
        yield* next(call);
      } catch (error) {
        throw error instanceof RangeError ? new RpcError("out_of_range", error.message) : error;
      }
    };
    const client = connect({ say: () => Promise.reject(new RangeError("far")) }, { interceptors: [translate] });
    expect(await failure(client.say({}))).toMatchObject({ code: "out_of_range", description: "far" });
  });

  test("may try again, but not with a stream of requests that was read", async () => {
    const retry: ServerInterceptor = async function* (call, next) {
      yield* await drain(next(call)).catch(() => drain(next(call)));
    };
    const say = jest.fn(echo.say).mockImplementationOnce(() => {
      throw new Error("once");
    });
    const collect: DeskHandlers["collect"] = (notes) => drain(notes).then(() => Promise.reject(new Error("always")));
    const client = connect({ say, collect }, { interceptors: [retry] });
    expect((await client.say({ text: "a" })).text).toBe("a");
    expect((await failure(client.collect(streamOf({})))).code).toBe("failed_precondition");
  });

  test("stop a handler through a signal of their own, or by answering without it", async () => {
    const signals: AbortSignal[] = [];
    const say: DeskHandlers["say"] = (_, { signal }) => (signals.push(signal), forever);
    const impatient: ServerInterceptor = (call, next) => next({ ...call, signal: AbortSignal.timeout(20) });
    const fallback: ServerInterceptor = async function* (call, next) {
      yield* await Promise.race([drain(next(call)), sleep(20, [Note.create({ text: "cached" })])]);
    };
    expect((await failure(connect({ say }, { interceptors: [impatient] }).say({}))).code).toBe("deadline_exceeded");
    expect((await connect({ say }, { interceptors: [fallback] }).say({})).text).toBe("cached");
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  test("may give the handler a timeout", async () => {
    const client = connect({ say: () => forever }, { interceptors: [(call, next) => next({ ...call, timeoutMs: 5 })] });
    expect((await failure(client.say({}))).code).toBe("deadline_exceeded");
  });
});

describe("onError", () => {
  test("gets a bug that shows after the client has left, but not the abort itself", async () => {
    const client = connect({
      say: (_, { signal }) => sleep(60_000, {}, { signal }),
      peek: (_, { signal }) => sleep(60_000, {}, { signal }).catch(() => Promise.reject(new Error("bug"))),
    });
    await Promise.all([client.say, client.peek].map((call) => failure(call({}, { timeoutMs: 50 }))));
    await sleep(1);
    expect(reported.splice(0)).toMatchObject([{ message: "bug" }]);
  });

  test("is told of a header that comes after the first response", async () => {
    const client = connect({
      async *repeat(_, { setHeader }) {
        yield {};
        setHeader("x-late", "1");
      },
    });
    expect((await failure(drain(client.repeat({})))).code).toBe("internal");
    expect(reported.pop().message).toContain("x-late comes after the first response");
  });

  test.each([undefined, () => Promise.reject(new Error("again"))])("logs if it is %p", async (onError) => {
    const log = jest.spyOn(console, "error").mockImplementation(() => {});
    const bug = new Error("bug");
    expect((await failure(connect({ say: () => Promise.reject(bug) }, { onError }).say({}))).code).toBe("internal");
    await sleep(1);
    expect(log.mock.calls).toEqual([expect.arrayContaining([bug])]);
    log.mockRestore();
  });
});

test("handlers may be the methods of a class", async () => {
  class Desk {
    private readonly text = "mine";
    say() {
      return { text: this.text };
    }
  }
  const services = [implement(DeskMethods, new Desk() as DeskHandlers)];
  expect((await connect({}, { services }).say({})).text).toBe("mine");
});

test.each<[object, string]>([
  [{ services: [echo] }, "services must be an array of what implement returns"],
  [{ services: [implement(DeskMethods, echo), implement(DeskMethods, echo)] }, "/desk.v1.Desk/Say twice"],
  [{ interceptors: [1] }, "interceptors must be"],
  [{ maxMessageBytes: NaN }, "maxMessageBytes must be"],
  [{ types: [1] }, "types must be"],
  [{ cors: { origins: "*" } }, "cors.origins must be an array"],
  [{ cors: { origins: ["https://a.example/"] } }, "with no path"],
  [{ cors: { origins: ["*"], credentials: true } }, "any site"],
])("a wrong option is refused at once (case %#)", (settings, message) => {
  expect(() => createHandler(optionsFor({}, settings))).toThrow(message);
});

test("a handler under the schema's name is refused", () => {
  expect(() => implement(DeskMethods, { Say: echo.say } as any)).toThrow("must be named say, not Say");
});
