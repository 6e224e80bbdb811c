// The examples of docs/servers.md and docs/testing.md.
import { DocExamples } from "../support/doc-examples";

describe.each(["servers.md", "testing.md"])("%s", (name) => {
  const page = new DocExamples(name, "desk.proto");

  beforeAll(async () => expect(await page.compile([])).toEqual([]));

  test.each(page.examples)("example %#", async (example) => {
    expect(await page.run(example, {})).toEqual(example.promised);
  });
});
