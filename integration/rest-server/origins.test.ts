// What pages of other origins can run. The headers are those that the Fetch and Fetch Metadata standards prescribe.
import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { ran, serveDepot } from "./depot";
import type { CorsOptions } from "./generated/modern/_ts_proto/server";

const origin = "https://other.example";
const link = { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" };
const form = (type: string) => ({ ...link, origin, "content-type": type });
const script = { "sec-fetch-site": "cross-site", "sec-fetch-mode": "cors", origin };

/** Node's `fetch` would set `sec-fetch-mode` itself. */
async function send(line: string, headers: Record<string, string>, cors?: CorsOptions) {
  const { baseUrl } = await serveDepot({}, { cors });
  const [method, path] = line.split(" ");
  const sent = request(baseUrl + path, { method, headers: { host: "api.example", ...headers } }).end();
  return (await once(sent, "response") as [IncomingMessage])[0].resume();
}

type Case = [what: string, line: string, headers: Record<string, string>, cors?: CorsOptions];

test.each<Case>([
  ["a link", "GET /v1/crates/7", link],
  ["a link to a route for any method", "GET /v1/custom", link],
  ["an image on a sibling host", "GET /v1/crates/7", { "sec-fetch-site": "same-site", "sec-fetch-mode": "no-cors" }],
  ["a link over plain HTTP", "GET /v1/crates/7", { referer: `${origin}/api.example` }],
  ["a form to a route without a body", "POST /v1/crates/7:seal", form("application/x-www-form-urlencoded")],
  ["a form to an HttpBody", "POST /v1/mirror", form("multipart/form-data; boundary=a")],
  ["a text form to an HttpBody", "POST /v1/uploads/a", form("TEXT/plain")],
  ["a form over plain HTTP", "POST /v1/crates/7:seal", { origin, "content-type": "text/plain" }],
  ["a sandboxed frame", "POST /v1/crates/7:seal", { origin: "null" }],
  ["a script's POST without a body", "POST /v1/crates", script],
  ["a script that cors does not list", "POST /v1/crates", script, { origins: ["https://app.example"] }],
  ["a form, though cors lets in any script", "POST /v1/mirror", form("text/plain"), { origins: ["*"] }],
  ["cookies that cors does not allow", "POST /v1/crates", { ...script, cookie: "a=b" }, { origins: ["*"] }],
])("%s runs nothing", async (_, line, headers, cors = undefined) => {
  expect((await send(line, headers, cors)).statusCode).toBe(403);
  expect(ran).toEqual([]);
});

test.each<Case>([
  ["a program", "POST /v1/crates/7:seal", {}],
  ["the address bar", "GET /v1/crates/7", { ...link, "sec-fetch-site": "none" }],
  ["the site's own form", "POST /v1/mirror", { ...form("text/plain"), "sec-fetch-site": "same-origin" }],
  ["the site's own page over plain HTTP", "POST /v1/crates/7:seal", { origin: "http://api.example" }],
  ["a link to a method without side effects", "GET /v1/files/a", link],
  ["a script that cors lists", "GET /v1/crates/7", script, { origins: [origin] }],
  ["its cookies", "POST /v1/crates", { ...script, cookie: "a=b" }, { origins: [origin], credentials: true }],
])("%s is served", async (_, line, headers, cors = undefined) => {
  expect((await send(line, headers, cors)).statusCode).toBe(200);
  expect(ran).toHaveLength(1);
});

test("a preflight request learns the HTTP methods of its path, and runs nothing", async () => {
  const preflight = { origin, "access-control-request-method": "PATCH" };
  const { headers } = await send("OPTIONS /v1/crates/7", preflight, { origins: [origin] });
  expect(headers["access-control-allow-methods"]).toBe("GET, PUT, PATCH");
  expect((await send("OPTIONS /v1/custom", preflight)).statusCode).toBe(403);
  expect(ran).toEqual([]);
});
