import { type InterceptedCall, type Interceptor, withInterceptors } from "../../../src/runtime/rpc/interceptors";
import type { CallOptions, MethodInfo, MethodKind, Rpc } from "../../../src/runtime/rpc/rpc";
import { RpcError } from "../../../src/runtime/rpc/rpc-error";
import { single } from "../../../src/runtime/rpc/streams";

const KINDS: MethodKind[] = ["unary", "serverStreaming", "clientStreaming", "bidiStreaming"];
const type = { $name: "a.Text" };
const methodOf = (kind: MethodKind): MethodInfo<any, any> => ({
  service: "a.S",
  name: "M",
  path: "/a.S/M",
  kind,
  requestType: type,
  responseType: type,
});
const never = () => new Promise<never>(() => {});

async function* streamOf(...items: unknown[]) {
  yield* items;
}

async function drain(stream: AsyncIterable<unknown>) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

/** A transport that answers with its requests, joined. `before` may fail or delay it. */
function echo(before: (options: CallOptions) => unknown = () => {}): Rpc {
  async function answer(_: unknown, request: any, options: CallOptions = {}): Promise<any> {
    const text = typeof request === "string" ? request : (await drain(request)).join("");
    await before(options);
    options.onHeaders?.({ ...options.headers });
    options.onTrailers?.({ last: "t" });
    return text;
  }
  async function* stream(method: unknown, request: unknown, options?: CallOptions) {
    yield await answer(method, request, options);
  }
  return { unary: answer, clientStreaming: answer, serverStreaming: stream, bidiStreaming: stream };
}

/** Sends "a", and gives the one response. */
async function send(kind: MethodKind, interceptors: Interceptor[], options?: CallOptions, rpc = echo()) {
  const request: any = /client|bidi/.test(kind) ? streamOf("a") : "a";
  const result: any = withInterceptors(rpc, interceptors)[kind](methodOf(kind), request, options);
  return /server|bidi/.test(kind) ? (await drain(result)).join() : result;
}

function withRequest(call: InterceptedCall, text: string): InterceptedCall {
  return call.streamsRequests ? { ...call, request: streamOf(text) } : { ...call, request: text };
}

describe.each(KINDS)("%s", (kind) => {
  test("the first interceptor is the outermost, and each sees and changes the messages", async () => {
    const tag = (name: string): Interceptor =>
      async function* (call, next) {
        expect(call.method).toEqual(methodOf(kind));
        const text = call.streamsRequests ? (await drain(call.request)).join("") : call.request;
        for await (const response of next(withRequest(call, `${text}>${name}`))) yield `${response}<${name}`;
      };
    expect(await send(kind, [tag("1"), tag("2")])).toBe("a>1>2<2<1");
  });

  test("headers and trailers can be read and changed", async () => {
    const rewrite: Interceptor = (call, next) =>
      next({
        ...call,
        headers: { copy: call.headers["x-own"]! },
        onHeaders: (headers) => call.onHeaders({ ...headers, added: "h" }),
        onTrailers: (trailers) => call.onTrailers({ last: `${trailers["last"]}!` }),
      });
    const [onHeaders, onTrailers] = [jest.fn(), jest.fn()];
    await send(kind, [rewrite], { headers: { "X-Own": "v" }, onHeaders, onTrailers });
    expect([onHeaders.mock.calls, onTrailers.mock.calls]).toEqual([[[{ copy: "v", added: "h" }]], [[{ last: "t!" }]]]);
  });

  test("an error can be caught, and the call made again", async () => {
    const failure = new RpcError("unavailable", "down");
    const again: Interceptor = async function* (call, next) {
      await expect(drain(next(call))).rejects.toBe(failure);
      yield* next(withRequest(call, "b"));
    };
    expect(await send(kind, [again], {}, echo(jest.fn().mockRejectedValueOnce(failure)))).toBe("b");
  });

  test("a timeout and a signal end a call whose interceptor ignores them", async () => {
    const stuck: Interceptor = async function* () {
      yield await never();
    };
    await expect(send(kind, [stuck], { timeoutMs: 1 })).rejects.toMatchObject({ code: "deadline_exceeded" });
    await expect(send(kind, [stuck], { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "canceled" });
  });

  test("nothing is sent once the call is canceled, and the interceptor may replace that error", async () => {
    const before = jest.fn();
    const fallback: Interceptor = async function* (call, next) {
      yield await drain(next(call)).catch((error) => error.code);
    };
    expect(await send(kind, [fallback], { signal: AbortSignal.abort() }, echo(before))).toBe("canceled");
    expect(before).not.toHaveBeenCalled();
  });
});

test("an attempt gets what is left of the timeout", async () => {
  jest.useFakeTimers();
  try {
    const seen: unknown[] = [];
    const rpc = echo(({ timeoutMs }) => seen.push(timeoutMs));
    const thrice: Interceptor = async function* (call, next) {
      await drain(next({ ...call, timeoutMs: 10 }));
      await drain(next(call));
      jest.advanceTimersByTime(300);
      yield* next(call);
    };
    await withInterceptors(rpc, [thrice], 1000).unary(methodOf("unary"), "a");
    await withInterceptors(rpc, [], 1000).unary(methodOf("unary"), "a", { timeoutMs: Infinity });
    expect(seen).toEqual([10, 1000, 700, Infinity]);
    expect(jest.getTimerCount()).toBe(0);
  } finally {
    jest.useRealTimers();
  }
});

test("leaving a stream cancels it at once, also while a response is awaited", async () => {
  let signal!: AbortSignal;
  const rpc = echo((options) => (signal = options.signal!, never()));
  const pass: Interceptor = async function* (call, next) {
    yield* next(call);
  };
  const stream = withInterceptors(rpc, [pass]).serverStreaming(methodOf("serverStreaming"), "a");
  const iterator = stream[Symbol.asyncIterator]();
  const pending = iterator.next();
  await new Promise(setImmediate);
  expect(signal.aborted).toBe(false);
  const left = iterator.return!();
  expect(signal.aborted).toBe(true);
  expect([(await left).done, (await pending).done]).toEqual([true, true]);
});

test("leaving a stream runs the interceptors' finally blocks", async () => {
  const ended = jest.fn();
  const watch: Interceptor = async function* (call, next) {
    try {
      yield* next(call);
    } finally {
      ended();
    }
  };
  expect(await single(withInterceptors(echo(), [watch, watch]).serverStreaming(methodOf("serverStreaming"), "a"))).toBe(
    "a",
  );
  expect(ended).toHaveBeenCalledTimes(2);
});

test("a retry cannot lose the requests that were already taken from a stream", async () => {
  const twice: Interceptor = async function* (call, next) {
    await drain(next(call));
    yield* next(call);
  };
  await expect(send("clientStreaming", [twice])).rejects.toThrow("the stream of requests was already read");
});

test.each<[string, any]>([
  ["interceptors[0] must return an async iterable", async () => "a"],
  ["must pass the call to next", (_: unknown, next: any) => next()],
  ["has no message", () => streamOf()],
  ["more than one message", () => streamOf("a", "b")],
  ["must be an array of functions", undefined],
])("a faulty interceptor is told: %s", async (complaint, interceptor) => {
  await expect(send("unary", [interceptor])).rejects.toThrow(complaint);
});

test("a transport keeps the kinds of call that it has", () => {
  expect(Object.keys(withInterceptors({ unary: echo().unary }, []))).toEqual(["unary"]);
});
