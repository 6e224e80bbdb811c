// npm run test:browser: generated code in headless Chromium, under a policy that forbids eval.
import { fromBinary, fromJsonString } from "@bufbuild/protobuf";
import { buildSync } from "esbuild";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { bodyOf, departure, listen, type Listening, probeHandler } from "../fetch/servers";
import { SHELF_SCHEMA } from "../rest/schema";
import { protocEncode } from "../support/protoc";
import { registryOf } from "../support/samples";
import { launch } from "./launch";
import type { checks } from "./page";

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:";
/** Only an isolated page has SharedArrayBuffer. */
const ISOLATION = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const HTML = '<!doctype html><link rel="icon" href="data:,"><script src="/page.js"></script>';

let server: Listening;
let browser: Browser;
let page: Page;
const complaints: string[] = [];

beforeAll(async () => {
  const [script] = buildSync({ entryPoints: [join(__dirname, "page.ts")], bundle: true, write: false }).outputFiles;
  server = await listen(async (request, response) => {
    const url = request.url!;
    const send = (type: string, body: string) =>
      response.writeHead(200, { "content-type": type, "content-security-policy": POLICY, ...ISOLATION }).end(body);
    if (url === "/") send("text/html", HTML);
    else if (url === "/page.js") send("text/javascript", script.text);
    else if (url.startsWith("/moved/")) response.writeHead(302, { location: "/" }).end();
    else if (!url.startsWith("/v1/")) probeHandler(request, response);
    else send("application/json", JSON.stringify({ fullTitle: `${request.method} ${url} ${await bodyOf(request)}` }));
  });
  browser = await launch();
  page = await browser.newPage();
  page.on("pageerror", (error) => complaints.push(error.message));
  await page.goto(server.baseUrl);
});

afterEach(() => expect(complaints).toEqual([]));

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

/** Runs a check in a task of the page's own, where the policy holds. */
function run<Name extends keyof typeof checks>(name: Name, ...args: Parameters<(typeof checks)[Name]>): Promise<any> {
  return page.evaluate(
    `new Promise((resolve) => setTimeout(resolve)).then(() => checks.${name}(...${JSON.stringify(args)}))`,
  );
}

test("the page has neither eval nor Buffer", async () => {
  expect(await run("host")).toEqual({ evalFailure: "EvalError", buffer: "undefined" });
});

test("binary and JSON round trips agree with protoc and protobuf-es", async () => {
  const text = `
    shelf_id: "é \u{1f600}" page_size: -1 tags: ["a", "${"plain ".repeat(200)}", "${"größer ".repeat(200)}"]
    genres: [GENRE_DRAMA, GENRE_POETRY] filter { years: [1, 300, -5] labels { key: "k" value: "v" } }
    since_time { seconds: 1700000000 nanos: 5000000 } max_age { seconds: 3 } read_mask { paths: "a_b" } in_print {}
    page_token: "${"\\000\\377".repeat(20)}" min_rating: -0.0 max_words: -9223372036854775807 at_random: false
    extra { fields { key: "n" value { number_value: 0.1 } } }`;
  const bytes = [...protocEncode(SHELF_SCHEMA, "shelf.v1.Search", text)];
  const json = await run("binaryToJson", bytes);
  const type = registryOf(SHELF_SCHEMA).getMessage("shelf.v1.Search")!;
  expect(fromJsonString(type, json)).toEqual(fromBinary(type, Uint8Array.from(bytes)));
  expect(await run("jsonToBinary", json)).toEqual(bytes);
});

describe.each(["protobufjs", "bufbuild", "builtin"] as const)("under wire=%s", (wire) => {
  test("text is decoded from shared and from resizable memory", async () => {
    for (const name of ["Zoë", "Zoë ".repeat(500)]) {
      // The first field of Search is a string, as is that of the page's message.
      const bytes = [...protocEncode(SHELF_SCHEMA, "shelf.v1.Search", `shelf_id: "${name}"`)];
      expect(await run("decodeFrom", wire, "shared", bytes)).toEqual({ isRefused: true, name });
      expect(await run("decodeFrom", wire, "resizable", bytes)).toMatchObject({ name });
    }
  });

  test("transferring one result harms no other", async () => {
    expect(await run("transfer", wire)).toEqual({ sentLength: 0, others: [[10, 1, 97], [10, 1, 99]] });
  });
});

describe.each(["binary", "json"] as const)("in %s", (format) => {
  test.each(["Connect", "gRPC-Web", "Twirp"] as const)("%s makes a call", async (protocol) => {
    const values = { text: "é \u{1f600}", bigNumber: "9007199254740993", ratio: 0.1, blob: "AP8=" };
    expect(await run("say", { protocol, format }, values)).toEqual(values);
  });

  test.each(["Connect", "gRPC-Web"] as const)("%s reads a stream up to its error", async (protocol) => {
    expect(await run("repeat", { protocol, format })).toEqual({
      texts: ["0", "1"],
      code: "not_found",
      hints: ["wait"],
      trailer: "one, two",
    });
  });

  test.each(["Connect", "gRPC-Web"] as const)("%s cancels a stream that is under way", async (protocol) => {
    const gone = departure();
    expect(await run("abort", { protocol, format })).toBe("canceled");
    await gone;
  });
});

test("a REST client makes a call, and follows no redirect", async () => {
  const change = { theBook: { name: "shelves/%2e%2e/books/a\\b?", fullTitle: "é" }, updateMask: "fullTitle" };
  expect(await run("updateBook", "", change)).toBe(
    'PATCH /v1/shelves/%252e%252e/books/a%5Cb%3F?updateMask=fullTitle {"fullTitle":"é"}',
  );
  expect(await run("updateBook", "/moved", change)).toContain("a redirect, which is not followed");
});
