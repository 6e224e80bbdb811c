// npm run test:hosts: `createHandler` behind the HTTP servers of Bun, Deno and workerd, called by connect-node.
import { Code, createClient } from "@connectrpc/connect";
import { compressionGzip, createConnectTransport, createGrpcWebTransport } from "@connectrpc/connect-node";
import { buildSync } from "esbuild";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { drain, failure, streamOf } from "../server/hosts";
import { generate, topicSchema, writeFiles } from "../support/generate";
import { registryOf } from "../support/samples";
import { installed, installHosts } from "./hosts";

const schema = topicSchema("server");
const service = registryOf(schema).getService("desk.v1.Desk")!;
const folder = mkdtempSync(join(tmpdir(), "ts-proto-server-"));

const FILES = {
  "bun.mjs": `import desk from "./desk.mjs";
    console.log(JSON.stringify({ port: Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: desk.fetch }).port }));`,
  "deno.mjs": `import desk from "./desk.mjs";
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: (at) => console.log(JSON.stringify(at)) }, desk.fetch);`,
  "workerd.capnp": `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "desk", worker = (
        modules = [(name = "desk", esModule = embed "bundle.mjs")],
        compatibilityDate = "2025-01-01",
        compatibilityFlags = ["enable_request_signal"],
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "desk")],
    );`,
};

/** Each command prints a line of JSON with its port. */
const COMMANDS = {
  Bun: ["bun", "--no-install", "bun.mjs"],
  Deno: ["deno", "run", "--no-remote", "--no-npm", "--allow-net=127.0.0.1", "deno.mjs"],
  workerd: ["workerd", "serve", "--control-fd=1", "workerd.capnp"],
};

beforeAll(() => {
  installHosts();
  generate(schema, "preset=modern,outputServer=true,importSuffix=.ts", { out: folder });
  writeFiles(folder, { ...FILES, "desk.mjs": readFileSync(join(__dirname, "desk.mjs")) });
  buildSync({
    entryPoints: [join(folder, "desk.mjs")],
    bundle: true,
    format: "esm",
    outfile: join(folder, "bundle.mjs"),
  });
}, 900_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(Object.entries(COMMANDS))("on %s", (_, [binary, ...args]) => {
  let child: ChildProcess;
  let baseUrl: string;

  beforeAll(async () => {
    const env = { ...process.env, DENO_DIR: join(folder, ".deno"), DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    child = spawn(installed(".bin", binary), args, { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] });
    baseUrl = `http://127.0.0.1:${JSON.parse((await once(child.stdout!, "data"))[0]).port}`;
  });
  afterAll(() => void child.kill("SIGKILL"));

  describe.each([["Connect", createConnectTransport], ["gRPC-Web", createGrpcWebTransport]])("%s", (name, create) => {
    const connect = (): any =>
      createClient(service, create({ baseUrl, httpVersion: "1.1", sendCompression: compressionGzip }));
    const long = "é".repeat(20_000);

    test("carries messages, compressed and in streams", async () => {
      expect((await connect().say({ text: long })).text).toBe(long);
      expect(await drain(connect().repeat({ tags: ["a", long] }))).toMatchObject([{ text: "a" }, { text: long }]);
      expect((await connect().collect(streamOf({ text: "a" }, { text: long }))).tags).toEqual(["a", long]);
    });

    test("carries errors", async () => {
      expect(await failure(connect().say({ text: "refuse" }))).toMatchObject({
        code: Code.NotFound,
        rawMessage: "100% é",
      });
      expect((await failure(connect().say({ text: long.repeat(100) }))).code).toBe(Code.ResourceExhausted);
    });

    test("ends the generator of a client that leaves", async () => {
      const controller = new AbortController();
      await connect().repeat({ text: name }, { signal: controller.signal })[Symbol.asyncIterator]().next();
      controller.abort();
      const events = async () => (await connect().peek({})).tags;
      for (let tries = 0; tries < 50 && !(await events()).includes(name); tries++) await sleep(100);
      expect(await events()).toContain(name);
    });
  });

  test("plain fetch gets Twirp's answer with its cookies, and Connect's deadline", async () => {
    const headers = { "content-type": "application/json", "connect-timeout-ms": "50" };
    const post = (prefix: string, body: string) =>
      fetch(`${baseUrl}${prefix}/desk.v1.Desk/Say`, { method: "POST", headers, body });
    const response = await post("/twirp", '{"bigNumber":"9007199254740993"}');
    expect([await response.json(), response.headers.getSetCookie()]).toEqual([{ bigNumber: "9007199254740993" }, [
      "a=1",
      "b=2",
    ]]);
    expect((await post("", '{"text":"hang"}')).status).toBe(504);
  });
});
