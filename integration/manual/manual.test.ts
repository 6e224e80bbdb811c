// The README's example, the links of all pages, and the lists that must be complete. The README's installation
// commands run in package.slow.ts.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scripts } from "../../package.json";
import { ROOT } from "../../scripts/tools.cjs";
import { codeBlocks } from "../support/markdown";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const run = (path: string) => execFileSync(process.execPath, [path], { encoding: "utf8" }).trimEnd().split("\n");
const promisedOutput = (code: string) => [...code.matchAll(/console\.log.*?; \/\/ (.*)/g)].map(([, text]) => text);
const PAGES = [
  "README.markdown",
  ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

test("the README shows the example's schema, output and program, and the example prints what it says", () => {
  const [output, program] = codeBlocks("README.markdown", "ts");
  expect(read("example/user.proto")).toContain(codeBlocks("README.markdown", "proto")[0]);
  expect(read("example/output/user.ts")).toContain(output);
  expect(read("example/main.ts")).toContain(program);
  expect(scripts.example).toBe("node example/run.mjs");
  expect(run(join(ROOT, "example/run.mjs"))).toEqual(promisedOutput(program));
});

test.each(PAGES)("%s links to files and headings that exist, and names scripts that exist", (page) => {
  const anchorsOf = (path: string) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const prose = read(page).replace(/^```[^]*?^```/gm, "").replace(/`.*?`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, target, anchor]) => {
    const path = target === "" ? page : join(dirname(page), target);
    return !existsSync(join(ROOT, path)) || (anchor !== "" && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
  expect([...read(page).matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name).filter((name) => !(name in scripts)))
    .toEqual([]);
});

test("the README's table has every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.markdown").includes(`](${page}) |`))).toEqual([]);
});

test("the API page has every function and class of the index", () => {
  const page = read("docs/api.md");
  const names = Object.keys(require("protoc-gen-ts-proto/runtime"));
  expect(names).toContain("fromJSONString");
  expect(names.filter((name) => !new RegExp(`\`${name}[(\`]`).test(page))).toEqual([]);
});
