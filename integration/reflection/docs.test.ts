import { DocExamples } from "../support/doc-examples";

describe.each(["reflection.md", "text-format.md"])("%s", (page) => {
  test("the examples compile, and print what they say", async () => {
    const docs = new DocExamples(page, "shop.proto");
    expect(await docs.compile([])).toEqual([]);
    for (const example of docs.examples) expect(await docs.run(example, {})).toEqual(example.promised);
  });
});
