// The output and its support modules under each TypeScript version and module setting, with the strictest flags.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc, STRICTEST } from "../support/compile";
import { type Output, type Schema, scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

/** Module settings bear only on imports and exports, so the large schemas are compiled under one of them. */
const small = { include: [join(ROOT, "integration", "options")], files: ["shop.proto"] };
const parcel = { include: [join(ROOT, "integration", "hosts")], files: ["parcel.proto"] };

/** The usual streams would bring in rxjs, and with it the types of the DOM. */
const ALWAYS = "importSuffix=.js,format=false,useAsyncIterable=true";

const ERASABLE = "enumsAsLiterals=true,esModuleInterop=true,forceLong=long,oneof=unions-value,outputSchema=const," +
  "outputTypeRegistry=true,outputExtensions=true,unknownFields=true,globalThisPolyfill=true";

const folder = scratchFolder();
const outputs: Output[] = [];

beforeAll(async () => {
  const add = async (name: string, schema: Schema, options: string) =>
    outputs.push(await generateInProcess(schema, `${ALWAYS},${options}`, join(folder, name)));
  await add("large/shapes", topicSchema("shapes"), "");
  await add("large/names", topicSchema("names"), "preset=lossless,bigIntLiteral=false");
  await add("usual", small, "");
  await add("erasable", small, ERASABLE);
  await add("required", small, "forceLong=long,outputJsonMethods=false,outputPartialMethods=false");
  await add("node", small, "env=node,forceLong=string,outputStandaloneFunctions=true");
  await add("temporal", small, "useDate=temporal");
  await add("modern", parcel, "preset=modern,bigIntLiteral=false");
  await add("bufbuild", small, "wire=bufbuild");
  await add("nest", small, "nestJs=true");
});

const SETTINGS = {
  bundler: { type: "module", module: "esnext", moduleResolution: "bundler", include: ["usual", "large"] },
  "nodenext, as ES modules": {
    type: "module",
    module: "nodenext",
    moduleResolution: "nodenext",
    include: ["usual", "erasable", "modern"],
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
  const asked = {
    types: ["node"],
    lib: ["es2020", "esnext.temporal"],
    skipLibCheck: true,
    include: ["node", "temporal"],
  };
  expect(check(version, { ...SETTINGS["nodenext, as ES modules"], ...asked })).toEqual([]);
});

test("TypeScript 5 compiles it in an older Node project, which is not strict and targets ES2017", () => {
  const compilerOptions = { target: "es2017", module: "commonjs", types: ["node"], noEmit: true, skipLibCheck: true };
  const include = ["usual", "large", "node", "required", "nest"];
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions, include }) });
  expect(runTsc(folder, 5)).toEqual([]);
});

test("TypeScript 5 compiles it for ES5, given the types of ES2020's library", () => {
  const include = ["usual", "large", "erasable", "modern", "bufbuild", join(ROOT, "src", "runtime")];
  // TypeScript 5 has no types for Temporal.
  const exclude = [join(ROOT, "src", "runtime", "kinds", "*temporal.ts")];
  const compilerOptions = { ...STRICTEST, target: "es5", types: ["node"] };
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions, include, exclude }) });
  expect(runTsc(folder, 5)).toEqual([]);
});

test("no output or support module silences the compiler", () => {
  const runtime = join(ROOT, "src", "runtime");
  const texts = [
    ...outputs.flatMap((output) => output.files().map((file) => output.read(file))),
    ...readdirSync(runtime, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => readFileSync(join(runtime, file), "utf8")),
  ];
  expect(texts.filter((text) => /@ts-(?:nocheck|ignore|expect-error)/.test(text))).toEqual([]);
});
