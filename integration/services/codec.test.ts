import { typeErrors } from "../support/compile";
import { topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { mapped, streamJson, unaryJson } from "./connect-json";
import { ping, testEcho, toArray } from "./contract";
import { fromJSONString, toJSONString } from "./generated/codec/_ts_proto/json";
import {
  binaryMethods,
  type CallOptions,
  jsonMethods,
  type MethodInfo,
  type Rpc,
} from "./generated/codec/_ts_proto/rpc";
import { EchoClientImpl, EchoMethods, KnownClientImpl, Ping, Pong } from "./generated/codec/echo";
import { metadataOf, rawCaller } from "./grpc-calls";
import { peerServer } from "./peer-server";

const schema = topicSchema("services");
const server = peerServer();

/** A transport from one function that makes a call of any kind. */
function transport(call: (method: MethodInfo<any, any>, request: any, options?: CallOptions) => any): Rpc {
  return { unary: call, serverStreaming: call, clientStreaming: call, bidiStreaming: call };
}

const sendsStream = ({ kind }: MethodInfo<any, any>) => kind === "clientStreaming" || kind === "bidiStreaming";
const getsStream = ({ kind }: MethodInfo<any, any>) => kind === "serverStreaming" || kind === "bidiStreaming";

const callGrpc = rawCaller(() => server.address);
const binary = transport((method, request, options) => {
  const write = (message: unknown) => binaryMethods(method.requestType).encode(message).finish();
  const read = (bytes: Uint8Array) => binaryMethods(method.responseType).decode(bytes);
  const data = sendsStream(method) ? mapped(request, write) : write(request);
  const result = callGrpc(method.kind, method.path, data, metadataOf(options?.headers), options?.signal);
  return getsStream(method) ? mapped(result, read) : result.then(read);
});

const json = transport((method, request, options = {}) => {
  const write = (message: unknown) => toJSONString(jsonMethods(method.requestType), message);
  const read = (text: string) => fromJSONString(jsonMethods(method.responseType), text);
  if (method.kind === "unary") return unaryJson(server.address, method.path, write(request), options).then(read);
  const texts = sendsStream(method) ? mapped(request, write) : [write(request)];
  const responses = mapped(streamJson(server.address, method.path, texts, options), read);
  return getsStream(method) ? responses : toArray(responses).then(([response]) => response);
});

describe.each([["gRPC", binary], ["JSON", json]])("one client over %s", (_, rpc) => {
  const client = new EchoClientImpl(rpc);
  testEcho({ say: client.Say, repeat: client.Repeat, collect: client.Collect, chat: client.Chat }, server.events);

  test("well-known types are their messages", async () => {
    const known = new KnownClientImpl({ unary: rpc.unary });
    expect(await known.Parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
    expect(await known.Box({ boolValue: false })).toEqual({ fields: { value: false } });
  });
});

test("the transport gets the call's options", async () => {
  const onHeaders = jest.fn();
  await new EchoClientImpl(json).Say(ping("a"), { onHeaders });
  expect(onHeaders).toHaveBeenCalledWith(expect.objectContaining({ "x-served-by": "peer" }));
});

test("a description says what the schema does", () => {
  expect(EchoMethods.Say).toEqual({
    service: "demo.v1.Echo",
    name: "Say",
    localName: "say",
    path: "/demo.v1.Echo/Say",
    kind: "unary",
    idempotency: "NO_SIDE_EFFECTS",
    requestType: Ping,
    responseType: Pong,
  });
  expect(EchoMethods.Chat.idempotency).toBeUndefined();
});

test.each([
  ["outputJsonMethods=false", binary, json, "demo.v1.Ping has no JSON form"],
  ["outputEncodeMethods=false", json, binary, "demo.v1.Ping has no binary form"],
])(
  "standalone functions under %s work with one transport, and fail clearly with the other",
  async (options, right, wrong, error) => {
    const { EchoClientImpl } =
      (await generateInProcess(schema, `outputClientImpl=codec,outputStandaloneFunctions=true,${options}`))
        .load("echo");
    expect(await new EchoClientImpl(right).Say(ping("a"))).toEqual({ text: "a" });
    expect(() => new EchoClientImpl(wrong).Say(ping("a"))).toThrow(error);
  },
);

test("it needs neither DOM nor Node types, and its signal is the host's where there is one", async () => {
  const { folder } = await generateInProcess(schema, "outputClientImpl=codec,outputEncodeMethods=false");
  expect(typeErrors(folder)).toEqual([]);
  writeFiles(folder, {
    "use.ts": `import type { CallOptions } from "./_ts_proto/rpc";
      export const send = (options: CallOptions): unknown => fetch("", { signal: options.signal ?? null });
      export const options: CallOptions = { signal: new AbortController().signal };`,
  });
  expect(typeErrors(folder, { lib: ["es2020", "dom"] })).toEqual([]);
});
