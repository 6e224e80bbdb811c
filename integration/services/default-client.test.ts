import { from, lastValueFrom, type Observable, of } from "rxjs";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";
import { iterate, NOT_FOUND, ping, pings, testEcho, toArray } from "./contract";
import * as iterable from "./generated/iterable/echo";
import * as observable from "./generated/observable/echo";
import { iterableRpc, metadataOf } from "./grpc-calls";
import { peerServer } from "./peer-server";

const schema = topicSchema("services");
const server = peerServer();
const rpc = iterableRpc(() => server.address);
const observableRpc = {
  request: rpc.request,
  serverStreamingRequest: (...args: Parameters<typeof rpc.request>) =>
    from<AsyncIterable<Uint8Array>>(rpc.serverStreamingRequest(...args)),
  clientStreamingRequest: (service: string, method: string, data: Observable<Uint8Array>, ...rest: any[]) =>
    rpc.clientStreamingRequest(service, method, iterate(data), ...rest),
  bidirectionalStreamingRequest: (service: string, method: string, data: Observable<Uint8Array>, ...rest: any[]) =>
    from<AsyncIterable<Uint8Array>>(rpc.bidirectionalStreamingRequest(service, method, iterate(data), ...rest)),
};

describe("with Observables", () => {
  const { Say, Repeat, Collect, Chat } = new observable.EchoClientImpl(observableRpc);
  testEcho({
    say: (request, { headers, signal }) => Say(request, metadataOf(headers), signal),
    repeat: (request, { headers, signal }) => iterate(Repeat(request, metadataOf(headers), signal)),
    collect: (requests, { headers, signal }) => Collect(from(requests), metadataOf(headers), signal),
    chat: (requests, { headers, signal }) => iterate(Chat(from(requests), metadataOf(headers), signal)),
  }, server.events);

  test("well-known types are their messages", async () => {
    const known = new observable.KnownClientImpl(observableRpc);
    expect(await known.Parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
    expect(await known.Keys({ fields: { b: 1, a: null } })).toEqual({ paths: ["a", "b"] });
    expect(await known.Box({ listValue: [1, "x"] })).toEqual({ fields: { value: [1, "x"] } });
    expect(await known.Forget({ seconds: 1, nanos: 0 })).toEqual({});
  });

  test("the service's name can be replaced", async () => {
    const client = new observable.EchoClientImpl(observableRpc, { service: "demo.v1.Other" });
    await expect(client.Say(ping("a"))).rejects.toMatchObject({ code: 12 });
  });
});

describe("with async iterables", () => {
  const client = new iterable.EchoClientImpl(rpc);
  testEcho({
    say: (request, { headers, signal }) => client.say(request, metadataOf(headers), signal),
    repeat: (request, { headers, signal }) => client.repeat(request, metadataOf(headers), signal),
    collect: (requests, { headers, signal }) => client.collect(requests, metadataOf(headers), signal),
    chat: (requests, { headers, signal }) => client.chat(requests, metadataOf(headers), signal),
  }, server.events);

  test.each([["leaving the loop", Uint8Array.of()], ["a message that is cut short", Uint8Array.of(10)]])(
    "%s closes the transport's stream",
    async (_, bytes) => {
      const closed = jest.fn();
      async function* serverStreamingRequest() {
        try {
          for (;;) yield bytes;
        } finally {
          closed();
        }
      }
      const read = async () => {
        for await (const pong of new iterable.EchoClientImpl({ ...rpc, serverStreamingRequest }).repeat(ping("a"))) {
          return pong;
        }
        return undefined;
      };
      expect(await read().catch((error) => error.message)).toEqual(
        bytes.length > 0 ? expect.stringContaining("demo.v1.Pong") : { text: "" },
      );
      expect(closed).toHaveBeenCalledTimes(1);
    },
  );

  test("messages transform streams of items and of arrays", async () => {
    const expected = ["a", "b", "c"].map((text) => protocEncode(schema, "demo.v1.Pong", `text: "${text}"`));
    const encoded = await toArray(iterable.Pong.encodeTransform([{ text: "a" }, [{ text: "b" }, { text: "c" }]]));
    expect(encoded.map(hex)).toEqual(expected.map(hex));
    const decoded = await toArray(iterable.Pong.decodeTransform([expected.slice(0, 2), expected[2]!]));
    expect(decoded).toEqual([{ text: "a" }, { text: "b" }, { text: "c" }]);
  });
});

describe.each([
  ["", observableRpc, from, iterate],
  ["returnObservable=true", observableRpc, from, iterate],
  ["useAsyncIterable=true", rpc, (stream: any) => stream, (stream: any) => stream],
  ["useAsyncIterable=true,returnObservable=true", rpc, (stream: any) => stream, (stream: any) => stream],
])("hooks under %j", (options, transport, toStream: any, fromStream: any) => {
  const all = (result: any) => toArray<any>(fromStream(result));
  const single = async (result: any) => options.includes("returnObservable") ? (await all(result))[0] : result;
  const seen: string[] = [];
  let client: any, bare: any;

  beforeAll(async () => {
    const hooks = "rpcBeforeRequest=true,rpcAfterResponse=true,rpcErrorHandler=true";
    const { EchoClientImpl } = (await generateInProcess(schema, `${options},outputServices=none,${hooks}`)).load(
      "echo",
    );
    bare = new EchoClientImpl(transport);
    client = new EchoClientImpl({
      ...transport,
      beforeRequest: (service: string, method: string, { text }: any) => seen.push(`> ${service} ${method} ${text}`),
      afterResponse: (service: string, method: string, { text }: any) => seen.push(`< ${service} ${method} ${text}`),
      handleError: (service: string, method: string, { code }: any) => new Error(`${service} ${method} ${code}`),
    });
  });

  beforeEach(() => void (seen.length = 0));

  test("see every request and response", async () => {
    expect(await single(client.Say(ping("a")))).toEqual({ text: "a" });
    await all(client.Repeat(ping("b", 2)));
    await single(client.Collect(toStream(pings("c", "d"))));
    expect(seen.map((line) => line.replace("demo.v1.Echo ", ""))).toEqual(
      ["> Say a", "< Say a", "> Repeat b", "< Repeat b0", "< Repeat b1", "> Collect c", "> Collect d", "< Collect c+d"],
    );
  });

  test("replace errors", async () => {
    await expect(single(client.Say(ping("fail")))).rejects.toThrow("demo.v1.Echo Say 5");
    await expect(all(client.Chat(toStream(pings("fail"))))).rejects.toThrow("demo.v1.Echo Chat 5");
  });

  test("are optional", async () => {
    expect(await single(bare.Say(ping("a")))).toEqual({ text: "a" });
    await expect(single(bare.Say(ping("fail")))).rejects.toMatchObject({ code: NOT_FOUND });
  });
});

test("under returnObservable, the Rpc may give an Observable too", async () => {
  const { EchoClientImpl } = (await generateInProcess(schema, "returnObservable=true")).load("echo");
  const client = new EchoClientImpl({ request: () => of(protocEncode(schema, "demo.v1.Pong", 'text: "a"')) });
  expect(await lastValueFrom(client.Say(ping("")))).toEqual({ text: "a" });
});
