// `validateRequests` as a server's interceptor, called by connect-node.
import { ViolationsSchema } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { Code, type ConnectError, createClient } from "@connectrpc/connect";
import { createConnectTransport, createGrpcWebTransport } from "@connectrpc/connect-node";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { registryOf } from "../support/samples";
import { withRules } from "./rules-schema";

const schema = withRules(inlineSchema({
  "notes.proto": `syntax = "proto3"; import "buf/validate/validate.proto";
    message Note { repeated string short_texts = 1 [(buf.validate.field).repeated.items.string.max_len = 3]; }
    service Notes { rpc Put(Note) returns (Note); rpc Upload(stream Note) returns (Note); }`,
}));
const [valid, invalid] = [{ shortTexts: ["ok"] }, { shortTexts: ["ok", "long"] }];
let ours: any, server: Server, baseUrl: string, received: unknown[];

beforeAll(async () => {
  const modules = ["index", "connect", "grpc-web", "server", "server-node", "validate"];
  ours = (await generateInProcess(schema, "preset=modern,outputServer=true,outputValidation=true"))
    .load("notes", ...modules.map((name) => `_ts_proto/${name}`));
  const notes = ours.implement(ours.NotesMethods, {
    async put(note: unknown) {
      received.push(note);
      return {};
    },
    async upload(stream: AsyncIterable<unknown>) {
      for await (const note of stream) received.push(note);
      return {};
    },
  });
  server = createServer(ours.createNodeHandler({ services: [notes], interceptors: [ours.validateRequests] }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
beforeEach(() => void (received = []));
afterAll(() => server.close().closeAllConnections());

test.each([["Connect", createConnectTransport], ["gRPC-Web", createGrpcWebTransport]])(
  "over %s, the client gets the violations, and the handler only valid requests",
  async (_, createTransport) => {
    const client: any = createClient(
      registryOf(schema).getService("Notes")!,
      createTransport({ baseUrl, httpVersion: "1.1" }),
    );
    async function* notes() {
      yield* [valid, invalid, valid];
    }
    for (const call of [() => client.put(invalid), () => client.upload(notes())]) {
      const error: ConnectError = await call().catch((reason: unknown) => reason);
      expect(error.code).toBe(Code.InvalidArgument);
      const elements = [{ fieldName: "short_texts", subscript: { case: "index", value: 1n } }];
      expect(error.findDetails(ViolationsSchema))
        .toMatchObject([{ violations: [{ ruleId: "string.max_len", field: { elements } }] }]);
    }
    expect(received).toEqual([valid]);
  },
);

test.each(["createConnectTransport", "createGrpcWebTransport"])("findViolations reads them from %s", async (name) => {
  const error = await ours.createClient(ours.NotesMethods, ours[name]({ baseUrl })).put(invalid).catch((e: any) => e);
  expect(ours.findViolations(error, ours.Note)).toMatchObject([{ path: ["shortTexts", 1], rule: "string.max_len" }]);
});
