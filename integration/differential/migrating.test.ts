// Runs each example in docs/migrating.md against the output of both plugins.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { runTsc } from "../support/compile";
import { generatePeer } from "../support/differential";
import { inlineSchema, type Output, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex } from "../support/protoc";

const page = readFileSync(join(__dirname, "../../docs/migrating.md"), "utf8");
const sections = page.split(/^(?=#)/m);
const blocks = sections.flatMap((section) =>
  [...section.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map(([, language, text]) => {
    const note = (name: string) => new RegExp(`^// ${name}: (.*)`, "m").exec(text!)?.[1];
    return { title: section.split("\n")[0]!, language, text: text!, note };
  })
);
const sources = blocks.filter(({ language }) => language === "proto");
const schema = inlineSchema(Object.fromEntries(sources.map(({ text }) => [/\w+\.proto/.exec(text)![0], text])));
const examples = blocks.filter(({ language }) => language !== "proto");

const outputs = new Map<string, Output>();

async function outputOf(plugin: string, options: string): Promise<Output> {
  const key = `${plugin} ${options}`;
  if (!outputs.has(key)) {
    outputs.set(
      key,
      plugin === "now" ? await generateInProcess(schema, `${options},format=false`) : generatePeer(schema, options),
    );
  }
  return outputs.get(key)!;
}

/** The last line of an example is its result. */
function run(output: Output, code: string, file: string | undefined): string {
  const exports = output.load(
    ...file ? [file] : ["user", "legacy", "modern", "google/protobuf/struct", "google/protobuf/timestamp"],
  );
  const scope = { ...exports, bytes: fromHex, hex: (writer: any) => hex(writer.finish()) };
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

test("every difference has an example", () => {
  const titles = page.match(/^### .*/gm)!;
  expect(titles.filter((title) => !examples.some((example) => example.title === title))).toEqual([]);
});

test.each(examples.map((example) => [example.title, example] as const))("%s", async (_, { language, text, note }) => {
  const code = text.replace(/^\/\/.*\n/gm, "").trim();
  for (const plugin of ["ts-proto", "now"]) {
    const outcome = async () => {
      const output = await outputOf(plugin, note("options") ?? "");
      return language === "ts" ? compile(output, code) : run(output, code, note("file"));
    };
    const [, message] = /^throws (.*)/.exec(note(plugin)!) ?? [];
    if (message) await expect(outcome()).rejects.toThrow(message);
    else expect(`${plugin}: ${await outcome()}`).toBe(`${plugin}: ${note(plugin)}`);
  }
});
