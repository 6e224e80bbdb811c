// What the reference pages show of the plugin's output and options. Their examples run in guides.test.ts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { codeBlocks } from "../support/markdown";

const schema = inlineSchema({ "shop.proto": codeBlocks("docs/generated-code.md", "proto")[0] });

test("the types on the page about generated code are in the real output", async () => {
  const output = (await generateInProcess(schema, "preset=modern")).read("shop.ts");
  const declarations = codeBlocks("docs/generated-code.md", "typescript").flatMap((block) => block.split("\n\n"));
  expect(declarations.length).toBeGreaterThan(2);
  for (const declaration of declarations) expect(output).toContain(declaration);
});

test("the options for a new project work together", async () => {
  const page = readFileSync(join(ROOT, "docs/options.md"), "utf8");
  const options = page.split(/^## /m)[1].match(/(?<=^\| `)[^`]+/gm)!;
  expect(options).toContain("preset=modern");
  expect((await generateInProcess(schema, options.join())).files()).toContain("shop.js");
});
