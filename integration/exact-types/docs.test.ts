// Compiles each example of docs/exact-types.md, runs it, and compares what it logs with its comments.
import { packageFolder } from "../../scripts/tools.cjs";
import { DocExamples } from "../support/doc-examples";

const page = new DocExamples("exact-types.md", "shop.proto", [packageFolder("google-proto-files")]);

beforeAll(async () => expect(await page.compile([])).toEqual([]));

test.each(page.examples)("$options", async (example) => {
  expect(await page.run(example, {})).toEqual(example.promised);
});
