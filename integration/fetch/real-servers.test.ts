// The transports against @connectrpc/connect-node and TwirpScript.
import { Code } from "@connectrpc/connect";
import { getEventListeners, once } from "node:events";
import { drain, failure, type Protocol, TRANSPORTS } from "./calls";
import type { TransportOptions } from "./generated/both/_ts_proto/fetch";
import { findDetails } from "./generated/both/_ts_proto/rpc-error";
import { createTwirpTransport } from "./generated/both/_ts_proto/twirp";
import { Answer, Ask, Hint, ProbeClientImpl, ProbeMethods } from "./generated/both/probe";
import { departure, FAILURE, listen, type Listening, probeHandler, serverEvents, twirpHandler } from "./servers";

let server: Listening;
beforeAll(async () => void (server = await listen(probeHandler)));
afterAll(() => server.close());

type Format = "binary" | "json";
const pairs = (...protocols: Protocol[]) =>
  protocols.flatMap((protocol): [Protocol, Format][] => [[protocol, "binary"], [protocol, "json"]]);

function clientOf(protocol: Protocol, format: Format, options: Partial<TransportOptions> = {}) {
  return new ProbeClientImpl(TRANSPORTS[protocol]({ baseUrl: `${server.baseUrl}/`, format, ...options }));
}

const VALUES = { text: "é \u{1f600}", bigNumber: -(2n ** 63n) + 1n, ratio: 0.1, blob: Uint8Array.of(0, 255) };

describe.each(pairs("Connect", "gRPC-Web", "Twirp"))("%s in %s", (protocol, format) => {
  test("a call carries its values both ways", async () => {
    const seen = once(serverEvents, "call");
    expect(await clientOf(protocol, format).Say(Ask.create(VALUES))).toEqual(VALUES);
    const [ask, headers] = await seen;
    expect(ask).toMatchObject({ text: VALUES.text, bigNumber: VALUES.bigNumber });
    expect(headers["content-type"]).toMatch(format === "json" ? /json$/ : /proto(?:buf)?$/);
  });

  test("an empty message and a large one arrive", async () => {
    const client = clientOf(protocol, format);
    expect(await client.Say(Ask.create())).toEqual(Answer.create());
    const text = "é".repeat(300_000);
    expect((await client.Say(Ask.create({ text }))).text).toBe(text);
  });

  test("the headers of a call win over the shared ones, which are asked for each time", async () => {
    let calls = 0;
    const client = clientOf(protocol, format, { headers: async () => ({ "X-A": "shared", "x-b": `${++calls}` }) });
    await client.Say(Ask.create());
    const seen = once(serverEvents, "call");
    await client.Say(Ask.create(), { headers: { "x-a": 'own; "a", %0d', "Content-Type": "text/plain" } });
    expect((await seen)[1]).toMatchObject({ "x-a": 'own; "a", %0d', "x-b": "2" });
  });

  test("a signal cancels the call on both sides", async () => {
    const controller = new AbortController();
    const gone = departure();
    serverEvents.once("call", () => controller.abort("enough"));
    const error = await failure(clientOf(protocol, format).Say(Ask.create({ hang: true }), controller));
    expect(error).toMatchObject({ code: "canceled", cause: "enough", method: "/probe.v1.Probe/Say" });
    await gone;
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("a timeout ends the call", async () => {
    // The server must not know the timeout, or it would race the client to the end of the call.
    const client = clientOf(protocol, format, {
      timeoutMs: 50,
      fetch: (url, init) => fetch(url, { ...init, headers: { "content-type": init.headers["content-type"]! } }),
    });
    expect((await failure(client.Say(Ask.create({ hang: true })))).code).toBe("deadline_exceeded");
  });

  test("a response above the limit is refused", async () => {
    const call = clientOf(protocol, format, { maxMessageBytes: 1000 }).Say(Ask.create({ text: "a".repeat(1000) }));
    expect(await failure(call)).toMatchObject({
      code: "resource_exhausted",
      description: expect.stringMatching(/10\d\d bytes is above the limit of 1000 \(maxMessageBytes\)/),
    });
  });

  test("streams of requests are refused", async () => {
    const client = clientOf(protocol, format);
    const expected = { code: "unimplemented", description: `${protocol} over fetch cannot stream requests` };
    expect(await failure(client.Collect((async function* () {})()))).toMatchObject(expected);
    expect(await failure(drain(client.Chat((async function* () {})())))).toMatchObject(expected);
  });
});

describe.each(pairs("Connect", "gRPC-Web"))("%s in %s", (protocol, format) => {
  test("headers come before the messages of a stream, and trailers after them", async () => {
    const events: unknown[] = [];
    const stream = clientOf(protocol, format).Repeat(Ask.create({ text: "n", count: 3 }), {
      onHeaders: (headers) => events.push(headers["x-first"]),
      onTrailers: (trailers) => events.push(trailers["x-last"]),
    });
    for await (const { text } of stream) events.push(text);
    expect(events).toEqual(["header", "n0", "n1", "n2", "one, two"]);
  });

  test("a stream may be empty or long", async () => {
    const client = clientOf(protocol, format);
    expect(await drain(client.Repeat(Ask.create()))).toEqual([]);
    const answers = await drain(client.Repeat(Ask.create({ ...VALUES, text: "", count: 2000 })));
    expect(answers).toEqual(Array.from({ length: 2000 }, (_, index) => ({ ...VALUES, text: `${index}` })));
  });

  test("a unary call has headers and trailers", async () => {
    const [onHeaders, onTrailers] = [jest.fn(), jest.fn()];
    await clientOf(protocol, format).Say(Ask.create(), { onHeaders, onTrailers });
    expect(onHeaders.mock.calls).toEqual([[expect.objectContaining({ "x-first": "header" })]]);
    expect(JSON.stringify(onHeaders.mock.calls)).not.toContain("x-last");
    expect(onTrailers.mock.calls).toEqual([[expect.objectContaining({ "x-last": "one, two" })]]);
  });

  test("every code arrives, with its text, details and metadata", async () => {
    for (let failWith = 1; failWith <= 16; failWith++) {
      const error = await failure(clientOf(protocol, format).Say(Ask.create({ failWith })));
      const code = Code[failWith]!.replace(/\B[A-Z]/g, "_$&").toLowerCase();
      expect(error).toMatchObject({ code, description: FAILURE, metadata: { "x-why": "because" } });
      expect(error.message).toBe(`/probe.v1.Probe/Say failed with ${code}: ${FAILURE}`);
      expect(findDetails(error, Hint)).toEqual([{ advice: "wait", retryAfter: 2n ** 60n + 1n }]);
      expect(findDetails(error, Answer)).toEqual([]);
    }
  });

  test.each([0, 2])("a stream fails after %i messages", async (count) => {
    const answers: Answer[] = [];
    const error = await failure(drain(clientOf(protocol, format).Repeat(Ask.create({ count, failWith: 9 })), answers));
    expect(answers).toHaveLength(count);
    expect(error).toMatchObject({ code: "failed_precondition", metadata: { "x-why": "because" } });
    expect(findDetails(error, Hint)).toHaveLength(1);
  });

  test.each([60_000, 200_000_000])("the server learns of a timeout of %i ms", async (timeoutMs) => {
    const seen = once(serverEvents, "call");
    await clientOf(protocol, format, { timeoutMs: 1 }).Say(Ask.create(), { timeoutMs });
    expect((await seen)[2]).toBeGreaterThan(timeoutMs - 30_000);
    expect((await seen)[2]).toBeLessThanOrEqual(timeoutMs);
  });

  test("leaving a stream cancels it", async () => {
    const gone = departure();
    for await (const answer of clientOf(protocol, format).Repeat(Ask.create({ count: 1, hang: true }))) {
      expect(answer.text).toBe("0");
      break;
    }
    await gone;
  });

  test("leaving a stream does not wait for a message that is awaited", async () => {
    const gone = departure();
    const stream = clientOf(protocol, format).Repeat(Ask.create({ count: 1, hang: true }))[Symbol.asyncIterator]();
    await stream.next();
    const pending = stream.next();
    await stream.return!();
    expect((await pending).done).toBe(true);
    await gone;
  });

  test("a stream gives no more messages once its signal is aborted", async () => {
    const controller = new AbortController();
    const stream = clientOf(protocol, format).Repeat(Ask.create({ count: 50 }), controller)[Symbol.asyncIterator]();
    await stream.next();
    controller.abort();
    expect((await failure(stream.next())).code).toBe("canceled");
  });

  test("a method that the server lacks is unimplemented", async () => {
    const rpc = TRANSPORTS[protocol]({ baseUrl: server.baseUrl, format });
    const error = await failure(rpc.unary({ ...ProbeMethods.Say, path: "/probe.v1.Probe/Other" }, Ask.create()));
    expect(error).toMatchObject({ code: "unimplemented", httpStatus: 404 });
  });
});

describe.each(["binary", "json"] as const)("Twirp in %s", (format) => {
  test.each([
    ["not_found", "not_found", 404],
    ["canceled", "canceled", 408],
    ["data_loss", "data_loss", 500],
    ["malformed", "invalid_argument", 400],
  ])("the error %s arrives, with its meta", async (text, code, httpStatus) => {
    const error = await failure(clientOf("Twirp", format).Say(Ask.create({ text, failWith: 1 })));
    expect(error).toMatchObject({
      code,
      httpStatus,
      description: FAILURE,
      body: { code: text, meta: { advice: "wait" } },
    });
  });

  test("a method that the server lacks is unimplemented", async () => {
    const rpc = createTwirpTransport({ baseUrl: server.baseUrl, format });
    const error = await failure(rpc.unary({ ...ProbeMethods.Say, path: "/probe.v1.Probe/Other" }, Ask.create()));
    expect(error).toMatchObject({ code: "unimplemented", body: { code: "bad_route" } });
  });

  test("a stream is refused", async () => {
    const error = await failure(drain(clientOf("Twirp", format).Repeat(Ask.create())));
    expect(error).toMatchObject({ code: "unimplemented", description: "Twirp over fetch cannot stream responses" });
  });
});

test.each([["/my/rpc", "/my/rpc"], ["/my/rpc", "my/rpc/"], ["", ""]])(
  "a Twirp server under %j is reached with the prefix %j",
  async (served, prefix) => {
    const { baseUrl, close } = await listen(twirpHandler(served));
    const client = new ProbeClientImpl(createTwirpTransport({ baseUrl, prefix }));
    expect((await client.Say(Ask.create({ text: "a" })).finally(close)).text).toBe("a");
  },
);
