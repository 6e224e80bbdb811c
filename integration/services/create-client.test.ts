// `createClient` against connect-node. integration/query/types.slow.ts checks its types.
import { Client, credentials } from "@grpc/grpc-js";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { toArray } from "./contract";
import { createGrpcTransport } from "./generated/grpc-transport/_ts_proto/grpc";
import { createClient, type Rpc } from "./generated/grpc-transport/_ts_proto/index";
import { EchoMethods, KnownMethods } from "./generated/grpc-transport/echo";
import { peerServer } from "./peer-server";

const server = peerServer();
let channel: Client;
let grpc: Rpc;
beforeAll(() => {
  channel = new Client(server.address, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  grpc = createGrpcTransport(channel);
});
afterAll(() => channel.close());

const transport: Rpc = {
  unary: (...call) => grpc.unary(...call),
  serverStreaming: (...call) => grpc.serverStreaming(...call),
  clientStreaming: (...call) => grpc.clientStreaming(...call),
  bidiStreaming: (...call) => grpc.bidiStreaming(...call),
};
const { say, repeat, collect, chat } = createClient(EchoMethods, transport);

async function* streamOf<T>(...items: T[]) {
  yield* items;
}

test("a detached method passes on the call's options, and the server's error", async () => {
  const options = { headers: { "x-user": "ada" } };
  expect(await say({ text: "a" }, options)).toEqual({ text: "a for ada" });
  expect(await toArray(repeat({ text: "a", count: 1 }, options))).toEqual([{ text: "a0 for ada" }]);
  expect(await collect(streamOf({ text: "a" }), options)).toEqual({ text: "a for ada" });
  await expect(say({ text: "fail" })).rejects.toMatchObject({ code: "not_found" });
});

test("a header without a value does not reach the transport", async () => {
  const unary = jest.fn(transport.unary) as Rpc["unary"];
  await createClient(EchoMethods, { ...transport, unary }).say({}, { headers: { a: "1", b: undefined } });
  expect(jest.mocked(unary).mock.calls[0][2]).toStrictEqual({ headers: { a: "1" } });
});

test("a request of any kind of call may be partial", async () => {
  expect(await say({})).toEqual({ text: "" });
  expect(await toArray(repeat({ count: 2 }))).toEqual([{ text: "0" }, { text: "1" }]);
  expect(await collect(streamOf({ text: "a" }))).toEqual({ text: "a" });
  expect(await toArray(chat(streamOf({}, {})))).toHaveLength(2);
  expect(await createClient(KnownMethods, transport).parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
});

test("a request that is no message fails the call, and does not throw", async () => {
  const wrong = 7 as never;
  const calls = [say(wrong), toArray(repeat(wrong)), collect(streamOf(wrong)), toArray(chat(streamOf(wrong)))];
  const reason = { code: "invalid_argument", description: expect.stringContaining("demo.v1.Ping") };
  // A transport cancels a call whose stream of requests fails.
  const canceled = { reason: { code: "canceled", cause: reason } };
  expect(await Promise.allSettled(calls)).toMatchObject([{ reason }, { reason }, canceled, canceled]);
});

test("it names what is wrong with its arguments", () => {
  expect(() => createClient(EchoMethods, { unary: transport.unary } as Rpc))
    .toThrow("/demo.v1.Echo/Repeat needs a transport that has the method serverStreaming");
  expect(() => createClient({ Say: { ...EchoMethods.Say, localName: undefined as never } }, transport))
    .toThrow("/demo.v1.Echo/Say has no localName");
  expect(() => createClient("Echo" as never, transport)).toThrow("such as a generated FooMethods");
});

test.each(["outputStandaloneFunctions=true", "optimizeFor=size"])("under %s it fills in a request", async (options) => {
  const output = await generateInProcess(topicSchema("services"), `outputClientImpl=codec,${options}`);
  const echoing = { ...transport, unary: async (_: unknown, request: any) => request };
  expect(await createClient(output.load("echo").EchoMethods, echoing).say({ count: 1 })).toEqual({
    text: "",
    count: 1,
  });
});

test.each(["", "lowerCaseServiceMethods=true"])("names do not depend on the options: %j", async (options) => {
  const output = await generateInProcess(topicSchema("service-names"), `outputClientImpl=codec,${options}`);
  const { my_HTTPSvc2Methods, MembersMethods, lowerMethods } = output.load("casing", "hostile");
  const namesOf = (methods: any) => Object.keys(createClient(methods, transport));
  expect(namesOf(my_HTTPSvc2Methods).slice(0, 4)).toEqual(["getHttpUrl", "snakeCase", "allCaps", "url"]);
  expect(namesOf(MembersMethods)).toEqual(
    expect.arrayContaining(["Constructor", "Then", "toString", "GetURL", "GetUrl"]),
  );
  expect(namesOf(lowerMethods)).toEqual(expect.arrayContaining(["constructor_", "then_", "close", "Close"]));
  expect(namesOf(lowerMethods)).toHaveLength(15);
});
