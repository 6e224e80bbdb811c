// Compiles and runs each example of docs/conformance.md, and compares what it logs with its comments.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { RULES } from "../fuzz/rules";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, writeFiles } from "../support/generate";
import { codeBlocks } from "../support/markdown";

const page = readFileSync(join(ROOT, "docs", "conformance.md"), "utf8");
const [proto] = codeBlocks("docs/conformance.md", "proto");
const examples = codeBlocks("docs/conformance.md", "ts");
const output = generate(inlineSchema({ "order.proto": proto }), "preset=lossless");
writeFiles(output.folder, Object.fromEntries(examples.map((code, index) => [`example${index}.ts`, code])));

test("the examples compile", () => {
  expect(typeErrors(output.folder, { lib: ["es2020", "dom"] })).toEqual([]);
});

test.each(examples.map((code, index) => ({ code, index })))("example $index logs what it says", ({ code, index }) => {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  output.load(`example${index}`);
  const lines = log.mock.calls.map(String);
  log.mockRestore();
  expect(lines).toEqual([/; \/\/ (.*)/.exec(code)![1]]);
});

test("the page lists each rule of the fuzzer", () => {
  expect(RULES.filter(({ name }) => !page.includes(`| ${name} |`))).toEqual([]);
});
