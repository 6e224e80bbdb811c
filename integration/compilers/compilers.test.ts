// The output and its support modules under each TypeScript version and module setting, with the strictest flags.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc, STRICTEST } from "../support/compile";
import { type Output, scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const [shapes, names] = [topicSchema("shapes"), topicSchema("names")];

/** The service is left out, since its streams bring in rxjs and with it the types of the DOM. */
const ALWAYS = "importSuffix=.js,format=false,outputServices=none";

const ERASABLE = "enumsAsLiterals=true,esModuleInterop=true,forceLong=long,oneof=unions-value,outputSchema=const," +
  "outputTypeRegistry=true,outputExtensions=true,unknownFields=true,globalThisPolyfill=true";

const folder = scratchFolder();
const outputs: Output[] = [];

beforeAll(async () => {
  const add = async (name: string, schema: typeof shapes, options: string) =>
    outputs.push(await generateInProcess(schema, `${ALWAYS},${options}`, join(folder, name)));
  await add("usual/shapes", shapes, "");
  await add("usual/names", names, "preset=lossless");
  await add("erasable", shapes, ERASABLE);
  await add("required", names, "forceLong=long,outputJsonMethods=false,outputPartialMethods=false");
  await add("asking", shapes, "env=node,useDate=temporal,forceLong=string,outputStandaloneFunctions=true");
});

const SETTINGS = {
  bundler: { type: "module", module: "esnext", moduleResolution: "bundler", include: ["usual", "erasable"] },
  "nodenext, as ES modules": {
    type: "module",
    module: "nodenext",
    moduleResolution: "nodenext",
    include: ["usual", "erasable"],
  },
  // TypeScript forbids ES syntax in a CommonJS file under verbatimModuleSyntax, whatever the file holds.
  "nodenext, as CommonJS": {
    type: "commonjs",
    module: "nodenext",
    moduleResolution: "nodenext",
    verbatimModuleSyntax: false,
    include: ["usual", "erasable", "required"],
  },
};

function check(version: 5 | 6 | 7, { type, include, ...changes }: { type: string; include: string[] }): string[] {
  writeFiles(folder, {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICTEST, skipLibCheck: false, ...changes }, include }),
  });
  return runTsc(folder, version);
}

describe.each([5, 6, 7] as const)("TypeScript %i", (version) => {
  test.each(Object.entries(SETTINGS))("compiles it under %s, without DOM or Node types", (_, settings) => {
    expect(check(version, settings)).toEqual([]);
  });

  test("compiles enumsAsLiterals under erasableSyntaxOnly", () => {
    const settings = { ...SETTINGS.bundler, erasableSyntaxOnly: true, include: ["erasable"] };
    expect(check(version, settings)).toEqual([]);
  });
});

test.each([6, 7] as const)("TypeScript %i compiles the options that ask for Node's types and Temporal", (version) => {
  const asked = { types: ["node"], lib: ["es2020", "esnext.temporal"], skipLibCheck: true, include: ["asking"] };
  expect(check(version, { ...SETTINGS["nodenext, as ES modules"], ...asked })).toEqual([]);
});

test("no output or support module silences the compiler", () => {
  const runtime = join(ROOT, "src", "runtime");
  const texts = [
    ...outputs.flatMap((output) => output.files().map((file) => output.read(file))),
    ...readdirSync(runtime).map((file) => readFileSync(join(runtime, file), "utf8")),
  ];
  expect(texts.filter((text) => /@ts-(?:nocheck|ignore|expect-error)/.test(text))).toEqual([]);
});
