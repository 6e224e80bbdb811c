// Compiles each example of docs/services.md, runs it, and compares what it logs with its comments.
import { DocExamples } from "../support/doc-examples";
import { freeAddress, peerServer } from "./peer-server";

const page = new DocExamples("services.md", "echo.proto");
const server = peerServer();

beforeAll(async () => expect(await page.compile(["address", "baseUrl", "freeAddress"])).toEqual([]));

test.each(page.examples)("$options", async (example) => {
  const env = { address: server.address, baseUrl: server.url, freeAddress: await freeAddress() };
  expect(await page.run(example, env)).toEqual(example.promised);
});
