// A server in a process of its own, under a memory cap: oversized messages, many calls, and abandoned streams.
import { buildSync } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { scratchFolder } from "../support/generate";
import { afterTest, framed } from "./hosts";

const MIB = 1024 * 1024;
const NOTHING = { generators: 0, timers: 0, sockets: 0 };
const script = join(scratchFolder(), "server.cjs");

beforeAll(() => {
  buildSync({ entryPoints: [join(__dirname, "capped-server.ts")], bundle: true, platform: "node", outfile: script });
});

async function start(...flags: string[]) {
  // On Linux, this limit also counts memory that is set aside and never touched.
  const command = ["-c", 'ulimit -d 524288; exec "$@"', "sh", process.execPath, "--expose-gc", script, ...flags];
  const child = spawn("sh", command, { stdio: ["ignore", "inherit", "inherit", "ipc"] });
  afterTest(() => child.kill());
  const [port] = await once(child, "message");
  const agent = new Agent({ keepAlive: true });

  async function state() {
    child.send("state");
    return (await once(child, "message"))[0];
  }

  return {
    post(method: string, headers: Record<string, string>) {
      const path = `/desk.v1.Desk/${method}`;
      return request({ host: "127.0.0.1", port, agent, method: "POST", path, headers }).on("error", () => {});
    },
    /** Closes every connection, and gives the server up to five seconds to notice. */
    async settle() {
      agent.destroy();
      for (let tries = 0; tries < 50 && Object.values((await state()).held).some(Boolean); tries++) await sleep(100);
      return state();
    },
  };
}

async function responseTo(sent: ReturnType<typeof request>): Promise<IncomingMessage> {
  return (await once(sent, "response"))[0];
}

async function textOf(sent: ReturnType<typeof request>) {
  return Buffer.concat(await (await responseTo(sent)).toArray()).toString();
}

function times<T>(count: number, make: (index: number) => T) {
  return Promise.all(Array.from({ length: count }, (_, index) => make(index)));
}

test.each([[[]], [["--without-zlib"]]])("2 GB in gzip are refused within the cap %j", async (flags) => {
  const server = await start(...flags);
  const bomb = gzipSync(Buffer.alloc(256 * MIB));
  const unary = { "content-type": "application/proto", "content-encoding": "gzip" };
  const stream = { "content-type": "application/connect+proto", "connect-content-encoding": "gzip" };
  const texts = await times(8, (index) =>
    textOf(
      index % 2 ? server.post("Say", unary).end(bomb) : server.post("Repeat", stream).end(framed(bomb, 1)),
    ));
  expect(texts).toEqual(Array(8).fill(expect.stringContaining("resource_exhausted")));
  expect((await server.settle()).peakBytes).toBeLessThan(250 * MIB);
  const small = { ...unary, "content-type": "application/json" };
  expect(await textOf(server.post("Say", small).end(gzipSync('{"text":"a"}')))).toBe('{"text":"a"}');
});

test("no memory is set aside for lengths that are only stated", async () => {
  const server = await start();
  await times(400, (index) => {
    const sent = index % 2
      ? server.post("Say", { "content-type": "application/proto", "content-length": String(4 * MIB) })
      : server.post("Repeat", { "content-type": "application/connect+proto" });
    return new Promise((resolve) => sent.write(framed("a", 0, 4 * MIB), resolve));
  });
  expect(await textOf(server.post("Say", { "content-type": "application/json" }).end("{}"))).toBe("{}");
  expect(await server.settle()).toMatchObject({ held: NOTHING, errors: 0 });
});

test("a body without a stated length is refused once it passes the limit, and the rest is not kept", async () => {
  const server = await start();
  const sent = server.post("Say", { "content-type": "application/proto" });
  const status = responseTo(sent).then(({ statusCode }) => statusCode);
  const part = Buffer.alloc(MIB);
  for (let count = 0; count < 600; count++) await new Promise((resolve) => sent.write(part, resolve));
  expect(await status).toBe(429);
  expect((await server.settle()).peakBytes).toBeLessThan(250 * MIB);
});

test(
  "100,000 calls with a tenth failing, and 1,000 abandoned streams, leave memory, timers and sockets level",
  async () => {
    const server = await start();
    const headers = (type: string) => ({ "content-type": `application/${type}`, "connect-timeout-ms": "600000" });
    const bodies = [...Array(27).fill('{"text":"a"}'), '{"text":"bug"}', '{"text":"refuse"}', "{"];

    async function load(calls: number, streams: number) {
      let [started, failed] = [0, 0];
      await times(20, async () => {
        while (started < calls) {
          const response = await responseTo(server.post("Say", headers("json")).end(bodies[started++ % bodies.length]));
          if (response.statusCode !== 200) failed++;
          await once(response.resume(), "end");
        }
      });
      await times(20, async (index) => {
        for (let count = 0; count < streams / 20; count++) {
          const body = framed(JSON.stringify({ text: index % 2 ? "idle" : "busy" }));
          (await responseTo(server.post("Repeat", headers("connect+json")).end(body))).destroy();
        }
      });
      return { failed, ...await server.settle() };
    }

    const warm = await load(6000, 100);
    const after = await load(100_020, 1000);
    expect(after).toMatchObject({ held: NOTHING, failed: 10_002, errors: (6000 + 100_020) / 30 });
    expect(after.bytes - warm.bytes).toBeLessThan(MIB);
  },
  600_000,
);
