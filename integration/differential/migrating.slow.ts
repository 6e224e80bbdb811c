// Runs an example of each difference in docs/migrating.md, on the output of both plugins.
import Long from "long";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { runTsc } from "../support/compile";
import { generatePeer } from "../support/differential";
import { inlineSchema, type Output, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex } from "../support/protoc";
import { DEFAULTS, SCHEMAS } from "./defaults";
import { type Example, EXCEPTIONS, EXTRA_SCHEMAS } from "./exceptions";

const page = readFileSync(join(__dirname, "../../docs/migrating.md"), "utf8");
const schema = inlineSchema({ ...SCHEMAS, ...EXTRA_SCHEMAS });

const outputs = new Map<string, Output>();

async function outputOf(plugin: string, options: string): Promise<Output> {
  const key = `${plugin} ${options}`;
  if (!outputs.has(key)) {
    outputs.set(
      key,
      plugin === "ours" ? await generateInProcess(schema, `${options},format=false`) : generatePeer(schema, options),
    );
  }
  return outputs.get(key)!;
}

/** The last line of an example is its result. */
function run(output: Output, code: string, file: string | undefined): string {
  const exports = output.load(
    ...file
      ? [file]
      : ["user", "legacy", "modern", "extra", "blob", "google/protobuf/struct", "google/protobuf/timestamp"],
  );
  const scope = { ...exports, Long, bytes: fromHex, hex: (writer: any) => hex(writer.finish()) };
  const result = new Function(...Object.keys(scope), code.replace(/.*$/, "return $&"))(...Object.values(scope));
  return inspect(result, { breakLength: Infinity, depth: null, compact: true });
}

function compile(output: Output, code: string): string {
  const from = JSON.stringify(join(output.folder, "user"));
  const folder = writeFiles(scratchFolder(), {
    "example.ts": `import { Job, User } from ${from};\n${code}`,
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, noEmit: true, module: "preserve", types: [] } }),
  });
  return runTsc(folder).some((line) => line.includes("example.ts")) ? "does not compile" : "compiles";
}

async function expectOutcome(
  plugin: string,
  options: string,
  example: Omit<Example, "peer" | "ours">,
  expected: string,
) {
  const outcome = async () => {
    const output = await outputOf(plugin, options);
    return example.language === "ts" ? compile(output, example.code) : run(output, example.code, example.file);
  };
  const [, message] = /^throws (.*)/.exec(expected) ?? [];
  if (message) await expect(outcome()).rejects.toThrow(message);
  else expect(`${plugin} ${options}: ${await outcome()}`).toBe(`${plugin} ${options}: ${expected}`);
}

test("every default and every exception has an example", () => {
  expect([...new Set(DEFAULTS.map(({ title }) => title))]).toEqual(page.match(/(?<=^\| \*\*).*?(?=\*\*)/gm));
  // The differences for services need a transport or a server, so integration/services tests them.
  const withoutServices = page.replace(/^### Services$[^]*?(?=^##)/m, "");
  expect(EXCEPTIONS.map(({ title }) => title)).toEqual(withoutServices.match(/(?<=^- \*\*).*?(?=\.?\*\*)/gm));
});

test.each(DEFAULTS.map((example) => [example.title, example] as const))("%s", async (title, example) => {
  const { options = "", peer, ours } = example;
  const row = page.split("\n").find((line) => line.startsWith(`| **${title}**`))!;
  const [, remedy] = /`([^`]+)` \|$/.exec(row)!;
  await expectOutcome("ts-proto", options, example, peer);
  await expectOutcome("ours", options, example, ours);
  await expectOutcome("ours", `${remedy},${options}`, example, peer);
  await expectOutcome("ours", `preset=ts-proto,${options}`, example, peer);
});

test.each(EXCEPTIONS.map((example) => [example.title, example] as const))(
  "under the preset: %s",
  async (_, example) => {
    const { options = "", peer, ours } = example;
    await expectOutcome("ts-proto", options, example, peer);
    await expectOutcome("ours", `preset=ts-proto,${options}`, example, ours);
  },
);
