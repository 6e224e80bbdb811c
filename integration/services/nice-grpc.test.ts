import { EventEmitter, once } from "node:events";
import {
  type CallContext,
  type Channel,
  createChannel,
  createClient,
  createServer,
  Metadata,
  ServerError,
} from "nice-grpc";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex } from "../support/protoc";
import { type Call, NOT_FOUND, testEcho } from "./contract";
import {
  type EchoClient,
  EchoDefinition,
  type EchoServiceImplementation,
  type KnownClient,
  KnownDefinition,
} from "./generated/nice-grpc/echo";
import { DIRECT, echoOver, INSECURE, peerClient } from "./grpc-calls";
import { peerServer } from "./peer-server";

describe("our client", () => {
  const server = peerServer();
  let channel: Channel, client: EchoClient;
  beforeAll(() => {
    channel = createChannel(server.address, INSECURE, DIRECT);
    client = createClient(EchoDefinition, channel);
  });
  afterAll(() => channel.close());

  const options = ({ headers, signal }: Call) => ({ metadata: Metadata(headers), signal });
  testEcho({
    say: ({ text }, call) => client.say({ text }, options(call)),
    repeat: (request, call) => client.repeat(request, options(call)),
    collect: (requests, call) => client.collect(requests, options(call)),
    chat: (requests, call) => client.chat(requests, options(call)),
  }, server.events);

  test("well-known types are their messages", async () => {
    const known: KnownClient = createClient(KnownDefinition, channel);
    expect(await known.parse({ value: "abc" })).toEqual({ seconds: 3, nanos: 5e6 });
    expect(await known.box({ stringValue: "" })).toEqual({ fields: { value: "" } });
  });
});

describe("our server", () => {
  const events = new EventEmitter();
  const signed = (text: string, { metadata }: CallContext) => ({ text: `${text} for ${metadata.get("x-user")}` });
  async function obey(text: string, { signal }: CallContext) {
    if (text === "fail") throw new ServerError(NOT_FOUND, "no such thing");
    if (text !== "hang") return;
    events.emit("hanging");
    await once(signal, "abort");
    events.emit("cancelled");
  }
  const echo: EchoServiceImplementation = {
    say: ({ text }, context) => obey(text, context).then(() => signed(text, context)),
    async *repeat({ text, count }, context) {
      for (let index = 0; index < count; index++) yield signed(text + index, context);
      await obey(text, context);
    },
    async collect(requests, context) {
      let joined = "";
      for await (const { text } of requests) joined += await obey(text, context).then(() => `+${text}`);
      return signed(joined.slice(1), context);
    },
    async *chat(requests, context) {
      for await (const { text } of requests) yield obey(text, context).then(() => signed(text.toUpperCase(), context));
    },
  };

  const server = createServer();
  let client: any;
  beforeAll(async () => {
    server.add(EchoDefinition, echo);
    client = peerClient("Echo", `127.0.0.1:${await server.listen("127.0.0.1:0")}`);
  });
  afterAll(() => server.forceShutdown());

  testEcho(echoOver(() => client), events);
});

test("a definition has its methods' options", async () => {
  const schema = inlineSchema({
    "a.proto": `syntax = "proto3"; import "google/protobuf/descriptor.proto";
      extend google.protobuf.MethodOptions { string note = 50000; }
      message A {}
      service S {
        rpc Marked(A) returns (A) { option (note) = "x"; option idempotency_level = IDEMPOTENT; }
        rpc Plain(A) returns (A);
      }`,
  });
  const { methods } =
    (await generateInProcess(schema, "outputServices=generic-definitions,emitImportedFiles=false")).load("a")
      .SDefinition;
  expect(methods.marked.options.idempotencyLevel).toBe("IDEMPOTENT");
  expect(methods.marked.options._unknownFields[50000 * 8 + 2].map(hex)).toEqual(["0178"]);
  expect(methods.plain.options).toEqual({});
});
