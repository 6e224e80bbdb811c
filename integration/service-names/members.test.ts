// Methods that are named like the members of a client still reach their own path, and leave the client whole.
import * as grpc from "@grpc/grpc-js";
import { promisify } from "node:util";
import { topicSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = topicSchema("service-names");
const load = async (options: string) => (await generateInProcess(schema, options)).load("hostile");
const REQUEST = { serializeBinary: "a", toObject: "b" };

/** The keys in lower camel case, and the methods that they call. */
const KEYS = {
  Constructor: "Constructor",
  close: "Close",
  rpc: "Rpc",
  service: "Service",
  Then: "Then",
  new: "New",
  toString: "ToString",
  prototype: "Prototype",
  getChannel: "GetChannel",
  makeUnaryRequest: "MakeUnaryRequest",
  GetURL: "GetURL",
  GetUrl: "GetUrl",
};

async function expectCalls(client: any, called: string[]) {
  for (const key of Object.keys(KEYS)) expect(await (await client)[key](REQUEST)).toEqual(REQUEST);
  expect(called).toEqual(Object.values(KEYS));
}

test("in the default client", async () => {
  const called: string[] = [];
  const rpc = { request: async (_: string, method: string, data: unknown) => (called.push(method), data) };
  const { MembersClientImpl, lowerClientImpl } = await load("lowerCaseServiceMethods=true");
  await expectCalls(new MembersClientImpl(rpc), called);
  expect(Object.getOwnPropertyNames(lowerClientImpl.prototype)).toEqual(
    expect.arrayContaining(["constructor_", "proto", "then_", "close", "Close", "_", "_1"]),
  );
});

test("in the codec client", async () => {
  const called: string[] = [];
  const { MembersClientImpl } = await load("outputClientImpl=codec,lowerCaseServiceMethods=true");
  await expectCalls(
    new MembersClientImpl({ unary: async ({ name }: any, request: unknown) => (called.push(name), request) }),
    called,
  );
});

test("in the gRPC-Web client, with fields named like the library's methods", async () => {
  const called: string[] = [];
  const { Metadata } = require("@improbable-eng/grpc-web").grpc;
  const transport = ({ methodDefinition, onHeaders, onChunk, onEnd }: any) => ({
    start: () => onHeaders(new Metadata({ "grpc-status": "0" }), 200),
    sendMessage: onChunk,
    finishSend: () => (called.push(methodDefinition.methodName), onEnd()),
  });
  const { MembersClientImpl, GrpcWebImpl_ } = await load("outputClientImpl=grpc-web,lowerCaseServiceMethods=true");
  await expectCalls(new MembersClientImpl(new GrpcWebImpl_("", { transport })), called);
});

test("in grpc-js", async () => {
  const { MembersService_, MembersClient_ } = await load("outputServices=grpc-js");
  const keys = Object.keys(MembersService_);
  const handler = (call: any, done: any) => done(null, { ...call.request, toObject: call.getPath() });
  const server = new grpc.Server();
  server.addService(MembersService_, Object.fromEntries(keys.map((key) => [key, handler])));
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure());
  const client = new MembersClient_(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
  });
  try {
    const answers = await Promise.all(keys.map((key) => promisify(client[key].bind(client))(REQUEST)));
    expect(answers.map(({ toObject }) => toObject)).toEqual(
      Object.values(KEYS).map((name) => `/hostile.Members/${name}`),
    );
    expect(keys).toEqual(expect.arrayContaining(["Close", "GetChannel", "Prototype", "rpc"]));
    expect(client.close).toBe(grpc.Client.prototype.close);
  } finally {
    client.close();
    server.forceShutdown();
  }
});
