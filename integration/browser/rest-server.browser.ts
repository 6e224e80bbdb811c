// npm run test:browser: what a page of another origin can run on the REST routes of our server.
import { createServer } from "node:http";
import type { Browser } from "playwright-core";
import { ran, serveDepot } from "../rest-server/depot";
import { listen } from "../server/hosts";
import { launch } from "./launch";

let browser: Browser;

beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

/** Opens a page, and a server on another port, which makes it another origin. */
async function open(isAllowed: boolean) {
  const origin = await listen(createServer((_, response) => response.setHeader("content-type", "text/html").end()));
  const { baseUrl } = await serveDepot({}, isAllowed ? { cors: { origins: [origin] } } : {});
  const page = await browser.newPage();
  await page.goto(origin);
  return { page, baseUrl };
}

test("a form, a link or a beacon runs only a method without side effects", async () => {
  const { page, baseUrl } = await open(false);
  await page.setContent(`<iframe name="f"></iframe>
    <form target="f" method="post" action="${baseUrl}/v1/crates/7:seal"></form>
    <form target="f" method="post" action="${baseUrl}/v1/mirror" enctype="multipart/form-data"></form>
    <a target="f" rel="noreferrer" href="${baseUrl}/v1/crates/7"></a>
    <a target="f" href="${baseUrl}/v1/files/a"></a>`);
  const statuses = [];
  for (
    const step of [
      "document.forms[0].submit()",
      "document.forms[1].submit()",
      "document.links[0].click()",
      `void navigator.sendBeacon("${baseUrl}/v1/crates")`,
      "document.links[1].click()",
    ]
  ) {
    const answered = page.context().waitForEvent("response", (response) => response.url().includes("/v1/"));
    await page.evaluate(step);
    statuses.push((await answered).status());
  }
  expect(statuses).toEqual([403, 403, 403, 403, 200]);
  expect(ran).toEqual(["Find"]);
});

test.each([[true, ["Get", "Seal", "Update"]], [false, []]])(
  "a script, where cors allows it: %s",
  async (isAllowed, names) => {
    const { page, baseUrl } = await open(isAllowed);
    for (const [method, path] of [["GET", "7"], ["POST", "7:seal"], ["PATCH", "7"]]) {
      const call = `fetch("${baseUrl}/v1/crates/${path}", { method: "${method}" }).then(({ ok }) => ok, () => false)`;
      expect(await page.evaluate(call)).toBe(isAllowed);
    }
    expect(ran).toEqual(names);
  },
);
