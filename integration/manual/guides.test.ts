// Compiles and runs the examples of the guides that need no server, and compares what they log with their comments.
import { packageFolder } from "../../scripts/tools.cjs";
import { DocExamples } from "../support/doc-examples";

test.each([
  "any.md",
  "delimited.md",
  "errors.md",
  "exact-types.md",
  "extensions.md",
  "generated-code.md",
  "json.md",
  "native-types.md",
  "reflection.md",
  "text-format.md",
])("the examples of %s compile, and print what they say", async (page) => {
  const docs = new DocExamples(page, "shop.proto", [packageFolder("google-proto-files")]);
  expect(await docs.compile([])).toEqual([]);
  for (const example of docs.examples) expect(await docs.run(example, {})).toEqual(example.promised);
});
