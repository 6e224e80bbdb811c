// What every client and every server of Echo must do. Each flavour adapts to one shape, and runs the same tests.
import { type EventEmitter, on, once } from "node:events";
import { PassThrough } from "node:stream";
import { Observable } from "rxjs";

export type HeaderMap = Record<string, string>;

export interface Call {
  headers: HeaderMap;
  signal: AbortSignal;
}

export interface Ping {
  text: string;
  count: number;
}

interface Pong {
  text: string;
}

export interface EchoClient {
  say(request: Ping, call: Call): Promise<Pong>;
  repeat(request: Ping, call: Call): AsyncIterable<Pong>;
  collect(requests: AsyncIterable<Ping>, call: Call): Promise<Pong>;
  chat(requests: AsyncIterable<Ping>, call: Call): AsyncIterable<Pong>;
}

export const NOT_FOUND = 5;

export function ping(text: string, count = 0): Ping {
  return { text, count };
}

export async function* pings(...texts: string[]) {
  for (const text of texts) yield ping(text);
}

export async function toArray<T>(stream: AsyncIterable<T>, into: T[] = []) {
  for await (const item of stream) into.push(item);
  return into;
}

export async function* iterate<T>(observable: Observable<T>): AsyncIterable<T> {
  const queue = new PassThrough({ objectMode: true });
  const subscription = observable.subscribe({
    next: (item) => queue.write({ item }),
    error: (error) => queue.end({ error }),
    complete: () => queue.end(),
  });
  try {
    for await (const entry of queue) {
      if ("error" in entry) throw entry.error;
      yield entry.item;
    }
  } finally {
    subscription.unsubscribe();
  }
}

/** The data of a Node stream. Its own iterator would drop what is buffered when an error follows. */
export function dataOf<T>(stream: EventEmitter): AsyncIterable<T> {
  const events = on(stream, "data", { close: ["end"] } as object);
  return (async function* () {
    for await (const [item] of events) yield item;
  })();
}

/** Tests a client against a server that behaves as the one in peer-server.ts, and has its `events`. */
export function testEcho(client: EchoClient, events: EventEmitter) {
  const call = (signal = new AbortController().signal): Call => ({ headers: { "x-user": "ada" }, signal });
  const notFound = { code: NOT_FOUND, message: expect.stringContaining("no such thing") };

  test("a unary call carries its metadata", async () => {
    expect(await client.say(ping("héllo"), call())).toEqual({ text: "héllo for ada" });
  });

  test("the server streams", async () => {
    expect(await toArray(client.repeat(ping("a", 2), call()))).toEqual([{ text: "a0 for ada" }, {
      text: "a1 for ada",
    }]);
    expect(await toArray(client.repeat(ping("a", 0), call()))).toEqual([]);
  });

  test("the client streams", async () => {
    expect(await client.collect(pings("a", "b", "c"), call())).toEqual({ text: "a+b+c for ada" });
  });

  test("both stream, and each answer comes before the next request", async () => {
    const requests = new PassThrough({ objectMode: true });
    requests.write(ping("a"));
    const answers = [];
    for await (const { text } of client.chat(requests, call())) {
      if (answers.push(text) === 1) requests.end(ping("b"));
    }
    expect(answers).toEqual(["A for ada", "B for ada"]);
  });

  test("an error reaches each kind of call", async () => {
    await expect(client.say(ping("fail"), call())).rejects.toMatchObject(notFound);
    await expect(client.collect(pings("a", "fail"), call())).rejects.toMatchObject(notFound);
    await expect(toArray(client.chat(pings("fail"), call()))).rejects.toMatchObject(notFound);
    const before: Pong[] = [];
    await expect(toArray(client.repeat(ping("fail", 1), call()), before)).rejects.toMatchObject(notFound);
    expect(before).toEqual([{ text: "fail0 for ada" }]);
  });

  test.each([
    ["a unary call", (signal: AbortSignal) => client.say(ping("hang"), call(signal))],
    ["a stream", (signal: AbortSignal) => toArray(client.repeat(ping("hang", 1), call(signal)))],
  ])("cancelling %s ends it on both sides", async (_, start) => {
    const controller = new AbortController();
    const [hanging, cancelled] = [once(events, "hanging"), once(events, "cancelled")];
    const outcome = start(controller.signal).then(() => "answered", () => "rejected");
    await hanging;
    controller.abort();
    await cancelled;
    expect(await outcome).toBe("rejected");
  });
}
