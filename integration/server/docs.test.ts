// The examples of docs/servers.md.
import { DocExamples } from "../support/doc-examples";

const page = new DocExamples("servers.md", "desk.proto");

beforeAll(async () => expect(await page.compile([])).toEqual([]));

test.each(page.examples)("example %#", async (example) => {
  expect(await page.run(example, {})).toEqual(example.promised);
});
