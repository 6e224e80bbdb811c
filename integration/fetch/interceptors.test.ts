// The `interceptors` setting of each transport and of the REST client. test/runtime/rpc has the rules of the chain.
import { FeedHttpClient, Post, Query } from "../rest/generated/default/feed";
import { drain, failure, type Protocol, TRANSPORTS } from "./calls";
import { findDetails, type Interceptor, type MethodInfo, RpcError } from "./generated/both/_ts_proto/index";
import { Ask, Hint, ProbeClientImpl, ProbeMethods } from "./generated/both/probe";
import { departure, listen, type Listening, probeHandler, serverEvents } from "./servers";

let server: Listening;
beforeAll(async () => void (server = await listen(probeHandler)));
afterAll(() => server.close());

const clientOf = (protocol: Protocol, interceptors: Interceptor[], timeoutMs?: number) =>
  new ProbeClientImpl(TRANSPORTS[protocol]({ baseUrl: server.baseUrl, interceptors, timeoutMs }));

/** Notes what passes through it, in order. */
function watcher(seen: unknown[]): Interceptor {
  return async function* (call, next) {
    seen.push(call.method, call.request);
    const onHeaders = (headers: any) => seen.push(headers["x-first"]);
    const onTrailers = (trailers: any) => seen.push(trailers["x-last"]);
    try {
      for await (const response of next({ ...call, onHeaders, onTrailers })) {
        seen.push(response);
        yield response;
      }
    } catch (error) {
      seen.push(error);
      throw error;
    }
  };
}

describe.each(["Connect", "gRPC-Web", "Twirp"] as const)("%s", (protocol) => {
  test("the server gets the changed request and headers", async () => {
    const change: Interceptor = (call, next) =>
      next({ ...call, streamsRequests: false, request: Ask.create({ text: "b" }), headers: { "x-a": "1" } });
    const called = jest.fn();
    serverEvents.once("call", called);
    expect((await clientOf(protocol, [change]).Say(Ask.create({ text: "a" }))).text).toBe("b");
    expect(called.mock.calls[0][1]).toMatchObject({ "x-a": "1" });
  });

  test("the transport's timeout ends the call, and the interceptor sees that", async () => {
    const seen: unknown[] = [];
    const error = await failure(clientOf(protocol, [watcher(seen)], 50).Say(Ask.create({ hang: true })));
    expect(error.code).toBe("deadline_exceeded");
    expect(seen.at(-1)).toBe(error);
  });

  test("a signal keeps its reason", async () => {
    const controller = new AbortController();
    const gone = departure();
    serverEvents.once("call", () => controller.abort("enough"));
    const error = await failure(clientOf(protocol, [watcher([])]).Say(Ask.create({ hang: true }), controller));
    expect(error).toMatchObject({ code: "canceled", cause: "enough" });
    await gone;
  });
});

describe.each(["Connect", "gRPC-Web"] as const)("a stream of %s", (protocol) => {
  test("shows its method, request, headers, messages, trailers and error, in that order", async () => {
    const seen: unknown[] = [];
    const ask = Ask.create({ count: 2, failWith: 5 });
    const error = await failure(drain(clientOf(protocol, [watcher(seen)]).Repeat(ask)));
    expect(seen).toMatchObject([ProbeMethods.Repeat, ask, "header", { text: "0" }, { text: "1" }, "one, two", error]);
    expect([error instanceof RpcError, error.code, findDetails(error, Hint)[0].advice]).toEqual([
      true,
      "not_found",
      "wait",
    ]);
  });

  test("is canceled on the server when the loop is left", async () => {
    const gone = departure();
    for await (const { text } of clientOf(protocol, [watcher([])]).Repeat(Ask.create({ count: 1, hang: true }))) {
      expect(text).toBe("0");
      break;
    }
    await gone;
  });
});

test("a REST client describes its methods as a codec client does", async () => {
  const seen: unknown[] = [];
  const fetch = async (url: string) =>
    new Response(url.endsWith(":watch") ? '[{"id":"a"}]' : '{"id":"b"}', { headers: { "x-first": "header" } });
  const client = new FeedHttpClient({ baseUrl: "", fetch, interceptors: [watcher(seen)] });
  const query = Query.create({ id: "1" });
  const method = (name: string, more: Partial<MethodInfo<Query, Post>>) => ({
    service: "feed.v1.Feed",
    name,
    path: `/feed.v1.Feed/${name}`,
    requestType: Query,
    responseType: Post,
    ...more,
  });
  expect((await client.Get(query)).id).toBe("b");
  expect(await drain(client.Watch(query))).toMatchObject([{ id: "a" }]);
  expect(seen).toMatchObject([
    ...[method("Get", { kind: "unary", idempotency: "NO_SIDE_EFFECTS" }), query, "header", undefined, { id: "b" }],
    ...[method("Watch", { kind: "serverStreaming" }), query, "header", { id: "a" }, undefined],
  ]);
});
