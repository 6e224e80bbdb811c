// Compiles each example of docs/descriptors.md, runs it, and compares what it logs with its comments.
import { freeAddress } from "../services/peer-server";
import { DocExamples } from "../support/doc-examples";

const page = new DocExamples("descriptors.md", "shop.proto");

beforeAll(async () => expect(await page.compile(["freeAddress"])).toEqual([]));

test.each(page.examples)("$options", async (example) => {
  expect(await page.run(example, { freeAddress: await freeAddress() })).toEqual(example.promised);
});
