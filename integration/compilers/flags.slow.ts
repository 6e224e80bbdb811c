// Every support module, and generated code, from the oldest supported TypeScript on and with the strict flags off and on.
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc, STRICTEST, type TypeScriptVersion } from "../support/compile";
import { scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = { include: [join(ROOT, "integration", "options")], files: ["shop.proto"] };

const OPTION_SETS = [
  "useAsyncIterable=true",
  "preset=ts-proto,forceLong=long,outputServices=grpc-js,outputServices=nice-grpc,outputServices=generic-definitions",
  "preset=modern,outputReflection=true,outputDescriptors=true,outputJsonTypes=true,outputValidTypes=true",
  "preset=lossless,optimizeFor=size,outputStandaloneFunctions=true,outputClientImpl=grpc-web",
];

const folder = scratchFolder();
const runtime = join(ROOT, "src", "runtime");

beforeAll(async () => {
  // TypeScript 5 has no types for Temporal.
  writeFiles(folder, { "temporal.ts": 'import "temporal-polyfill/types/global";' });
  for (const [index, options] of OPTION_SETS.entries()) {
    await generateInProcess(schema, `${options},esModuleInterop=true,format=false`, join(folder, String(index)));
  }
});

/** Each of these changes what TypeScript infers, so one alone can fail where both or neither pass. */
const INFERENCE_FLAGS = {
  "only noImplicitAny": { noImplicitAny: true },
  "only strictNullChecks": { strictNullChecks: true },
};

// TypeScript 5.0 does not know `isolatedDeclarations`.
const FLAGS = {
  "the strictest flags": { ...STRICTEST, isolatedDeclarations: undefined },
  "no strict flag": {},
  ...INFERENCE_FLAGS,
};

function check(version: TypeScriptVersion, flags: object, host: object = { lib: ["es2020"], types: [] }): string[] {
  const modules = { module: "esnext", moduleResolution: "bundler", verbatimModuleSyntax: false };
  const compilerOptions = {
    target: "es2020",
    strict: false,
    noEmit: true,
    skipLibCheck: true,
    ...flags,
    ...modules,
    ...host,
  };
  const exclude = ["*/_ts_proto"];
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions, include: [".", runtime], exclude }) });
  return runTsc(folder, version);
}

describe.each(["5.0", "5.5", 5, 7] as const)("TypeScript %s", (version) => {
  test.each(Object.entries(FLAGS))("compiles it with %s", (_, flags) => {
    expect(check(version, flags)).toEqual([]);
  });

  test("compiles it with the types of the DOM and of Node", () => {
    expect(check(version, { strict: true }, { lib: ["es2022", "dom", "dom.iterable"], types: ["node"] })).toEqual([]);
  });
});
