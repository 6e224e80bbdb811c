// A REST client against a real grpc-gateway, in front of @connectrpc/connect-node as the gRPC server. It needs Go, so
// `npm test` leaves it out. docs/evidence.md has the commands.
import { ConnectError } from "@connectrpc/connect";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { packageFolder, PROTOC, PROTOC_INCLUDE } from "../../../scripts/tools.cjs";
import { drain, failure } from "../../fetch/calls";
import { scratchFolder, writeFiles } from "../../support/generate";
import { registryOf } from "../../support/samples";
import { FeedHttpClient, type Post, Query, Tone } from "../generated/default/feed";
import { SHELF_SCHEMA } from "../schema";

/** Builds the gateway from Debian's Go packages, which predate modules and Go's present protobuf library. */
function buildGateway(): string {
  const cwd = writeFiles(scratchFolder(), {
    "feed.proto": `${readFileSync(join(__dirname, "../feed.proto"), "utf8")}option go_package = "main";`,
    "main.go": readFileSync(join(__dirname, "main.go"), "utf8"),
  });
  const imports = "Mgoogle/protobuf/field_mask.proto=google.golang.org/genproto/protobuf/field_mask," +
    "Mgoogle/protobuf/wrappers.proto=github.com/golang/protobuf/ptypes/wrappers";
  execFileSync(PROTOC, [
    ...[".", packageFolder("google-proto-files"), PROTOC_INCLUDE].map((folder) => `-I${folder}`),
    `--go_out=plugins=grpc,${imports}:.`,
    `--grpc-gateway_out=allow_repeated_fields_in_body=true,${imports}:.`,
    "feed.proto",
  ], { cwd });
  const env = { GOPATH: "/usr/share/gocode", ...process.env, GO111MODULE: "off", CGO_ENABLED: "0" };
  execFileSync("go", ["build", "-o", "gateway", "."], { cwd, env });
  return join(cwd, "gateway");
}

const service = registryOf(SHELF_SCHEMA).getService("feed.v1.Feed")!;
let received: { method: string; request: any } | undefined;

const handlers = Object.fromEntries(service.methods.map(({ name, localName, methodKind }) => {
  function note(request: any) {
    received = { method: name, request };
    return {};
  }
  async function* stream({ limit, tone }: any) {
    for (let index = 0n; index < limit; index++) yield { id: `é${index}`, viewCount: 2n ** 60n + index };
    if (tone !== 0) throw new ConnectError("too loud", 9);
  }
  return [localName, methodKind === "unary" ? note : stream];
}));
const backend = createServer(connectNodeAdapter({ routes: (router) => router.service(service, handlers as any) }));

let gateway: ChildProcess | undefined;
let client: FeedHttpClient;
let withoutDialect: FeedHttpClient;
beforeAll(async () => {
  const program = buildGateway();
  await once(backend.listen(0, "127.0.0.1"), "listening");
  gateway = spawn(program, [`127.0.0.1:${(backend.address() as AddressInfo).port}`]);
  const baseUrl = `http://${String((await once(gateway.stdout!, "data"))[0]).trim()}`;
  client = new FeedHttpClient({ baseUrl, dialect: "grpc-gateway" });
  withoutDialect = new FeedHttpClient({ baseUrl });
}, 600_000);
beforeEach(() => received = undefined);
afterAll(() => {
  gateway?.kill();
  backend.close();
});

const LOUD = Tone.TONE_LOUD;
const digest = Uint8Array.of(0xfb, 0xff);

test.each<[string, object, object?]>([
  ["Get", { id: "1", readMask: ["display_name"] }, { readMask: { paths: ["display_name"] } }],
  ["Find", { digest }],
  ["SetTone", { tone: LOUD }],
  ["SetTones", { tones: [LOUD, LOUD] }],
  ["SetUsers", { toneByUser: { a: LOUD } }],
  ["SetLimit", { limit: 2n ** 60n + 1n }],
])("%s arrives whole only with the dialect", async (method, fields, request = fields) => {
  await (withoutDialect as any)[method](Query.create(fields)).catch(() => {});
  expect(received ?? {}).not.toMatchObject({ method, request });
  await (client as any)[method](Query.create(fields));
  expect(received).toMatchObject({ method, request });
});

test("a slash in a path value runs another method, unless the dialect refuses it", async () => {
  const query = Query.create({ id: "bob/keys" });
  expect((await failure(client.Get(query))).code).toBe("invalid_argument");
  await withoutDialect.Get(query);
  expect(received?.method).toBe("ListKeys");
});

test("so does a custom verb", async () => {
  const query = Query.create({ id: "bob:watch", tone: LOUD });
  expect((await failure(client.Get(query))).code).toBe("invalid_argument");
  expect((await failure(withoutDialect.Get(query))).description).toBe("too loud");
});

test.each([0, 3])("a stream of %i messages ends with success or with its error", async (count) => {
  const query = Query.create({ id: "1", limit: BigInt(count) });
  const expected = [0n, 1n, 2n].slice(0, count).map((index) => ({ id: `é${index}`, viewCount: 2n ** 60n + index }));
  expect(await drain(client.Watch(query))).toMatchObject(expected);
  const posts: Post[] = [];
  const error = await failure(drain(client.Watch({ ...query, tone: LOUD }), posts));
  expect([error.code, error.description, posts]).toMatchObject(["failed_precondition", "too loud", expected]);
});
