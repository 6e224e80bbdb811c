// `validateRequests` in front of real servers, which record what reaches them.
import { Client, credentials } from "@grpc/grpc-js";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { once } from "node:events";
import * as http from "node:http";
import * as http2 from "node:http2";
import type { AddressInfo } from "node:net";
import { packageFolder } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, type Output, scratchFolder } from "../support/generate";
import { registryOf } from "../support/samples";
import { withRules } from "./rules-schema";

const { include } = inlineSchema({
  "note.proto": `syntax = "proto3"; import "buf/validate/validate.proto";
    message Note { string short_text = 1 [(buf.validate.field).string.max_len = 3]; }`,
  "notes.proto": `syntax = "proto3"; import "google/api/annotations.proto"; import "note.proto";
    service Notes {
      rpc Put(Note) returns (Note) { option (google.api.http) = { post: "/notes" body: "*" }; }
      rpc Upload(stream Note) returns (Note);
      rpc Chat(stream Note) returns (stream Note);
    }`,
});
const schemaOf = (...files: string[]) =>
  withRules({ include: [...include, packageFolder("google-proto-files")], files });
const OPTIONS = "outputValidation=true,emitImportedFiles=false,outputTransports=grpc-js,outputServices=default," +
  "outputServices=http";

let received: string[];
const service = registryOf(schemaOf("notes.proto")).getService("Notes")!;
const grpcServer = http2.createServer(connectNodeAdapter({
  routes: (router) =>
    router.service(service, {
      put: (note: any) => (received.push(note.shortText), note),
      async upload(notes: any) {
        for await (const note of notes) received.push(note.shortText);
        return {};
      },
      async *chat(notes: any) {
        yield* notes;
      },
    } as any),
}));
const restServer = http.createServer((request, response) => {
  received.push(request.url!);
  request.pipe(response.setHeader("content-type", "application/json"));
});
const addressOf = (server: { address(): unknown }) => `127.0.0.1:${(server.address() as AddressInfo).port}`;
let channel: Client;

beforeAll(async () => {
  for (const server of [grpcServer, restServer]) await once(server.listen(0, "127.0.0.1"), "listening");
  channel = new Client(addressOf(grpcServer), credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
});
beforeEach(() => void (received = []));
afterAll(() => {
  channel.close();
  grpcServer.close();
  restServer.close().closeAllConnections();
});

async function* notes(...texts: string[]) {
  for (const shortText of texts) yield { shortText };
}

const refusal = (method: string) => ({
  name: "RpcError",
  code: "invalid_argument",
  method,
  description: expect.stringMatching(/^shortText: .* \[string.max_len]$/),
  violations: [{ path: ["shortText"], rule: "string.max_len" }],
});

describe.each<readonly [string, () => Output]>([
  ["the same run", () => generate(schemaOf("note.proto", "notes.proto"), OPTIONS)],
  ...["", "foreignImports=true"].map((more) =>
    [`a mapped module without descriptors ${more}`, () => {
      const out = scratchFolder();
      generate(schemaOf("note.proto"), "emitImportedFiles=false", { out });
      return generate(schemaOf("notes.proto"), `${OPTIONS},Mnote.proto=./note,${more}`, { out });
    }] as const
  ),
])("with a request type from %s", (_, generateOutput) => {
  let client: any, restClient: any, folder: string;
  beforeAll(() => {
    const output = generateOutput();
    folder = output.folder;
    const ours = output.load("notes", "_ts_proto/validate", "_ts_proto/grpc");
    const interceptors = [ours.validateRequests];
    client = new ours.NotesClientImpl(ours.createGrpcTransport(channel, { interceptors }));
    restClient = new ours.NotesHttpClient({ baseUrl: `http://${addressOf(restServer)}`, interceptors });
  });

  test("the output compiles", () => {
    expect(typeErrors(folder, { lib: ["es2020", "dom"], types: ["node"] })).toEqual([]);
  });

  test("only a valid request is sent", async () => {
    for (const each of [client, restClient]) {
      await expect(each.Put({ shortText: "long" })).rejects.toMatchObject(refusal("/Notes/Put"));
      expect(await each.Put({ shortText: "ok" })).toEqual({ shortText: "ok" });
    }
    expect(received).toEqual(["ok", "/notes"]);
  });

  test("a stream stops at an invalid request, which is not sent", async () => {
    await client.Upload(notes("a", "b"));
    expect(received.splice(0)).toEqual(["a", "b"]);
    await expect(client.Upload(notes("a", "long", "c"))).rejects.toMatchObject(refusal("/Notes/Upload"));
    await client.Put({ shortText: "z" });
    expect(received.filter((text) => text !== "a")).toEqual(["z"]);
  });

  test("so does a stream in both directions", async () => {
    const chat = async () => {
      for await (const { shortText } of client.Chat(notes("a", "long"))) expect(shortText).toBe("a");
    };
    await expect(chat()).rejects.toMatchObject(refusal("/Notes/Chat"));
  });
});
