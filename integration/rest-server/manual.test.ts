import { packageFolder } from "../../scripts/tools.cjs";
import { DocExamples } from "../support/doc-examples";

test("the example of rest-server.md compiles, and prints what it says", async () => {
  const docs = new DocExamples("rest-server.md", "shop.proto", [packageFolder("google-proto-files")]);
  expect(await docs.compile([])).toEqual([]);
  expect(docs.examples).toHaveLength(1);
  expect(await docs.run(docs.examples[0]!, {})).toEqual(docs.examples[0]!.promised);
});
