// Builds the application of docs/react.md with the packages of this folder, and uses it in a simulated browser.
import { buildSync } from "esbuild";
import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runTsc } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { codeBlocks } from "../support/markdown";
import { withRules } from "../validation/rules-schema";

const packages = join(__dirname, "node_modules");
const [proto] = codeBlocks("docs/react.md", "proto");
const generate = (text: string, options: string, out?: string) =>
  generateInProcess(
    withRules(inlineSchema({ "todo.proto": text })),
    `preset=modern,outputValidation=true,${options}`,
    out,
  );
let folder: string;

beforeAll(async () => {
  if (!existsSync(packages)) execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: __dirname });
  ({ folder } = await generate(proto, ""));
  symlinkSync(packages, join(folder, "node_modules"), "junction");
  // The first line of each example names its file.
  const examples = codeBlocks("docs/react.md", "tsx").map((code) => [/^\/\/ (.*)/.exec(code)![1], code]);
  const compilerOptions = { module: "preserve", jsx: "react-jsx", strict: true, skipLibCheck: true, noEmit: true };
  writeFiles(folder, {
    ...Object.fromEntries(examples),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: examples.map(([name]) => name) }),
  });
});

test("the examples compile", () => expect(runTsc(folder)).toEqual([]));

test("a user can page through the list, and add to it", async () => {
  // The server has a rule that the form does not know.
  const stricter = proto.replace("string.min_len = 3", "string = { min_len: 3, max_len: 9 }");
  await generate(stricter, "outputServer=true", join(folder, "server"));
  writeFiles(folder, { "visit.jsx": readFileSync(join(__dirname, "visit.jsx.txt"), "utf8") });
  const outfile = join(folder, "visit.mjs");
  const settings = { bundle: true, platform: "node", format: "esm", packages: "external", jsx: "automatic" } as const;
  buildSync({ entryPoints: [join(folder, "visit.jsx")], outfile, ...settings });
  const printed = execFileSync(process.execPath, [outfile], { env: { TZ: "Europe/Berlin" }, encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual({
    title: "two",
    firstPage: ["one", "two"],
    ownErrors: [expect.stringContaining("at least 3"), 'expected an int32, got "1.5"', "", ""],
    serverErrors: [expect.stringContaining("at most 9"), "", "", ""],
    added: { id: "4", title: "four", due: "2030-01-02T02:04:00.000Z" },
    list: ["one", "two", "three", "four"],
  });
});
