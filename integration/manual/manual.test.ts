// The README's example, the links of all pages, and the lists that must be complete. The README's installation
// commands run in package.slow.ts, and the walkthrough's in browser/app.browser.ts.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scripts as appScripts } from "../../example/app/package.json";
import { scripts } from "../../package.json";
import { ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { codeBlocks } from "../support/markdown";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const run = (path: string) => execFileSync(process.execPath, [path], { encoding: "utf8" }).trimEnd().split("\n");
const promisedOutput = (code: string) => [...code.matchAll(/console\.log.*?; \/\/ (.*)/g)].map(([, text]) => text);
const PAGES = [
  "README.markdown",
  ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];
const readmeSchema = inlineSchema({ "user.proto": read("example/user.proto") });
const readmeOptions = /--ts_proto_opt=(\S+)/.exec(read("README.markdown"))![1];

test("the README shows the example's whole schema and program, and the example prints what it says", () => {
  const [program] = codeBlocks("README.markdown", "ts");
  expect(codeBlocks("README.markdown", "proto")).toEqual([read("example/user.proto")]);
  expect(program).toBe(read("example/main.ts"));
  expect(scripts.example).toBe("node example/run.mjs");
  expect(run(join(ROOT, "example/run.mjs"))).toEqual(promisedOutput(program));
});

test("the README's program type-checks against the output of the README's options", async () => {
  const project = writeFiles(scratchFolder(), { "main.ts": read("example/main.ts") });
  await generateInProcess(readmeSchema, readmeOptions, join(project, "generated"));
  const settings = { types: ["node"], module: "preserve", moduleResolution: "bundler" };
  expect(typeErrors(project, { ...settings, noPropertyAccessFromIndexSignature: false })).toEqual([]);
});

test("the README says how many files land in a repository, and how to make that one", async () => {
  const readme = read("README.markdown");
  const output = await generateInProcess(readmeSchema, readmeOptions);
  const support = output.files().filter((path) => path.startsWith("_ts_proto/"));
  const stated = Number(/about (\d+) support modules/.exec(readme)![1]);
  expect(Math.abs(support.length - stated)).toBeLessThanOrEqual(15);
  const forOneFile = /`(runtimeImport=.*?)`/.exec(readme)![1];
  expect((await generateInProcess(readmeSchema, `${readmeOptions},${forOneFile}`)).files()).toEqual(["user.ts"]);
});

test("the walkthrough shows or links each file of the application, as it is", () => {
  const page = read("docs/walkthrough.md");
  const shown = [...page.matchAll(/^`(\S+)`:\n\n```\w+\n([^]*?)^```/gm)];
  for (const [, name, code] of shown) expect(code).toBe(read(`example/app/${name}`));
  const linked = [...page.matchAll(/\(\.\.\/example\/app\/(.+?)\)/g)];
  const inApp = { cwd: join(ROOT, "example/app"), encoding: "utf8" } as const;
  const files = execFileSync("git", ["ls-files", "-co", "--exclude-standard", ":!package-lock.json"], inApp);
  expect([...shown, ...linked].map(([, name]) => name).sort()).toEqual(files.trim().split("\n").sort());
  expect(scripts["example:app"]).toBe("node example/start-app.mjs");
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
  const known = page === "docs/walkthrough.md" ? { ...scripts, ...appScripts } : scripts;
  expect([...read(page).matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name).filter((name) => !(name in known)))
    .toEqual([]);
});

test("the README's table has every page", () => {
  const [, table] = read("README.markdown").split("## Docs");
  expect(PAGES.slice(1).filter((page) => !table.includes(`](${page})`))).toEqual([]);
});

test("the API page has every function and class of the index", () => {
  const page = read("docs/api.md");
  const names = Object.keys(require("protoc-gen-ts-proto/runtime"));
  expect(names).toContain("fromJSONString");
  expect(names.filter((name) => !new RegExp(`\`${name}[(\`]`).test(page))).toEqual([]);
});
