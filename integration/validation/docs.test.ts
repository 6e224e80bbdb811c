// Follows docs/validation.md: runs its script for validate.proto, then compiles and runs each example.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { freeAddress } from "../services/peer-server";
import { runTsc } from "../support/compile";
import { DocExamples } from "../support/doc-examples";
import { generate, scratchFolder, writeFiles } from "../support/generate";
import { codeBlocks } from "../support/markdown";

const page = new DocExamples("validation.md", "users.proto");
const home = writeFiles(scratchFolder(), { "rules.mjs": codeBlocks("docs/validation.md", "js")[0] });
const compilerOptions = { target: "es2022", module: "nodenext", types: ["node"], strict: true, skipLibCheck: true };

beforeAll(() => void execFileSync(process.execPath, ["rules.mjs"], { cwd: home }));

test.each(page.examples)("$options", async (example) => {
  const out = writeFiles(example.folder, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "main.ts": `const { baseUrl = "" } = process.env;\n${example.code}`,
  });
  const files = [`--descriptor_set_in=${join(home, "rules.binpb")}`, ...page.schema.files];
  generate({ ...page.schema, files }, `${example.options},importSuffix=.js,esModuleInterop=true`, { out });
  expect(runTsc(out)).toEqual([]);
  expect(await page.run(example, { baseUrl: `http://${await freeAddress()}` })).toEqual(example.promised);
});
