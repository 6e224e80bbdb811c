// npm run test:browser: a page calls our server from another origin, through connect-web.
import { buildSync } from "esbuild";
import { createServer } from "node:http";
import type { Browser } from "playwright-core";
import { RpcError } from "../server/generated/modern/_ts_proto/rpc-error";
import {
  afterTest,
  type DeskHandlers,
  echo,
  latch,
  listen,
  optionsFor,
  serveHttp1,
  type Settings,
} from "../server/hosts";
import { topicSchema } from "../support/generate";
import { descriptorSet } from "../support/protoc";
import { launch } from "./launch";

const PAGE_SCRIPT = `
  import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
  import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
  import { createClient } from "@connectrpc/connect";
  import * as web from "@connectrpc/connect-web";

  const files = fromBinary(FileDescriptorSetSchema, Uint8Array.of(${[...descriptorSet(topicSchema("server"))]}));
  const service = createFileRegistry(files).getService("desk.v1.Desk");
  globalThis.connect = (create, baseUrl, credentials) =>
    createClient(service, web[create]({ baseUrl, useHttpGet: true, fetch: (url, init) => fetch(url, { ...init, credentials }) }));`;

let browser: Browser;
let script: string;

beforeAll(async () => {
  const stdin = { contents: PAGE_SCRIPT, resolveDir: __dirname };
  script = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;
  browser = await launch();
});
afterAll(() => browser?.close());

/** Opens a page, and a server on another port, which makes it another origin. */
async function open(handlers: DeskHandlers, settingsFor: (origin: string) => Settings) {
  const origin = await listen(createServer((_, response) => response.setHeader("content-type", "text/html").end()));
  const baseUrl = await serveHttp1(optionsFor(handlers, settingsFor(origin)));
  const page = await browser.newPage();
  afterTest(() => page.close());
  await page.goto(origin);
  await page.addScriptTag({ content: script });
  return { page, baseUrl };
}

describe.each(["createConnectTransport", "createGrpcWebTransport"])("through %s", (create) => {
  async function run(handlers: DeskHandlers, settingsFor: (origin: string) => Settings, steps: string) {
    const { page, baseUrl } = await open(handlers, settingsFor);
    return page.evaluate(`(async (client) => { ${steps} })(connect("${create}", "${baseUrl}", "include"))`);
  }
  const allowed = (origin: string) => ({ cors: { origins: [origin], credentials: true } });

  test("an allowed page sends cookies, and reads headers, trailers, errors and a large response", async () => {
    const say: DeskHandlers["say"] = (_, { setHeader, setTrailer, headers }) => {
      setHeader("set-cookie", "user=ann");
      setHeader("x-first", headers["authorization"]!);
      setTrailer("x-last", "z");
      return { text: "x".repeat(100_000) };
    };
    const peek: DeskHandlers["peek"] = (_, { headers }) =>
      Promise.reject(new RpcError("not_found", `é ${headers["cookie"]}`));
    const steps = `
      const seen = [];
      const { text } = await client.say({}, {
        headers: { authorization: "token" },
        timeoutMs: 60000,
        onHeader: (headers) => seen.push(headers.get("x-first"), headers.get("content-encoding")),
        onTrailer: (trailers) => seen.push(trailers.get("x-last")),
      });
      return [...seen, text.length, await client.peek({}).catch((error) => error.message)];`;
    expect(await run({ say, peek }, allowed, steps)).toEqual(["token", "gzip", "z", 100_000, "[not_found] é user=ann"]);
  });

  test("a stream arrives as it is sent, and ends when the page leaves it", async () => {
    const ended = latch<boolean>();
    const repeat: DeskHandlers["repeat"] = async function* (_, { signal }) {
      yield { text: "first" };
      signal.addEventListener("abort", () => ended.open(true));
      await ended.opened;
    };
    const steps = `
      const controller = new AbortController();
      for await (const { text } of client.repeat({}, { signal: controller.signal })) return controller.abort(), text;`;
    expect([await run({ repeat }, allowed, steps), await ended.opened]).toEqual(["first", true]);
  });

  test.each([{}, { cors: { origins: ["https://app.example.com"] } }])(
    "another page runs no handler under %j",
    async (settings) => {
      const say = jest.fn(echo.say);
      expect(await run({ say }, () => settings, "return client.say({}).catch((error) => error.message);")).toContain(
        "Failed to fetch",
      );
      expect(say).not.toHaveBeenCalled();
    },
  );
});

test("a form, a link or a beacon of another origin runs no method with side effects", async () => {
  const say = jest.fn(echo.say);
  const { page, baseUrl } = await open({ say }, () => ({}));
  const statusAfter = async (steps: string) => {
    const [response] = await Promise.all([page.context().waitForEvent("response"), page.evaluate(steps)]);
    return response.status();
  };
  const url = `${baseUrl}/desk.v1.Desk/Say`;
  const form = `<iframe name="f"></iframe><form target="f" method="post" enctype="text/plain" action="${url}">
    <input name='{"text":"' value='"}'></form><a target="f" href="${url}?encoding=json&message={}"></a>`;
  await page.setContent(form);
  expect([
    await statusAfter("document.forms[0].submit()"),
    await statusAfter("document.links[0].click()"),
    await statusAfter(`void navigator.sendBeacon("${url}")`),
  ]).toEqual([415, 405, 415]);
  expect(say).not.toHaveBeenCalled();
});
