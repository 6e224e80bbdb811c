// Compiles each example of docs/services.md, runs it as a native ES module, and compares what it logs with its comments.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc } from "../support/compile";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { freeAddress, peerServer } from "./peer-server";

const page = readFileSync(join(ROOT, "docs", "services.md"), "utf8");
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code!);
const examples = blocks("ts").map((code, index) => ({ code, index, options: /^\/\/ Options: (.*)/.exec(code)![1]! }));
const server = peerServer();
const folder = scratchFolder();

beforeAll(async () => {
  const proto = { "echo.proto": blocks("proto")[0]! };
  const schema = inlineSchema(proto);
  for (const { code, index, options } of examples) {
    const out = join(folder, String(index));
    await generateInProcess(schema, `${options},importSuffix=.js,esModuleInterop=true`, out);
    writeFiles(out, {
      ...proto,
      "main.ts": `const { address = "", baseUrl = "", freeAddress = "" } = process.env;\n${code}`,
    });
  }
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
  };
  writeFiles(folder, { "package.json": '{ "type": "module" }', "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(runTsc(folder)).toEqual([]);
});

test.each(examples)("$options", async ({ code, index }) => {
  const env = { address: server.address, baseUrl: server.url, freeAddress: await freeAddress() };
  const { stdout } = await promisify(execFile)(process.execPath, ["main.js"], {
    cwd: join(folder, String(index)),
    env,
  });
  expect(stdout.trim()).toBe(/console\.log.*; \/\/ (.*)/.exec(code)![1]);
});
