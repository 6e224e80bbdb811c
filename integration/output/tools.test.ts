// What the user's compiler, bundler and git make of the output.
import { transformSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { typeErrors } from "../support/compile";
import { generate, inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";

const schema = inlineSchema({ "user.proto": 'syntax = "proto3"; message User { string name = 1; }' });

test("git marks the support modules as generated, and no other file", async () => {
  const { folder } = await generateInProcess(schema);
  const git = (...args: string[]) => execFileSync("git", args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  git("init");
  expect(git("check-attr", "linguist-generated", "_ts_proto/index.ts", "user.ts").trim().split("\n")).toEqual([
    "_ts_proto/index.ts: linguist-generated: true",
    "user.ts: linguist-generated: unspecified",
  ]);
});

test("with the runtime's package, one schema gives one file", async () => {
  const output = await generateInProcess(schema, "preset=modern,runtimeImport=protoc-gen-ts-proto-runtime");
  expect(output.files()).toEqual(["user.ts"]);
});

test("importSuffix=.ts finds the modules in the plugin's package", async () => {
  const output = await generateInProcess(schema, "runtimeImport=protoc-gen-ts-proto/runtime,importSuffix=.ts");
  expect(typeErrors(output.folder, { allowImportingTsExtensions: true })).toEqual([]);
  expect(output.load("user").User.fromJSON({ name: "a" })).toEqual({ name: "a" });
});

test("under tsNoCheck, the compiler skips every generated file, and still checks their use", async () => {
  // No generated code compiles without a standard library for ES2015.
  const errorsWith = async (options: string) => {
    const { folder } = await generateInProcess(schema, `preset=modern,outputIndex=true,outputTypeRegistry,${options}`);
    writeFiles(folder, { "main.ts": 'import { User } from "./index"; User.create().age;' });
    return typeErrors(folder, { lib: ["es5"], declaration: false, isolatedDeclarations: false });
  };
  expect((await errorsWith("")).join()).toContain("_ts_proto/");
  expect(await errorsWith("tsNoCheck=true")).toEqual([expect.stringMatching(/main\.ts.*Property 'age' does not/)]);
});

describe("a directive in a comment of the schema is only text", () => {
  const commented = inlineSchema({
    "@internal/notes.proto": `syntax = "proto3";
      // @internal
      message Note {
        string text = 1; // Ask ops@internal.example.com.
        // @internalOnly
        Kind kind = 2;
      }
      // \\@internal, #__PURE__, @__PURE__, @__NO_SIDE_EFFECTS__
      enum Kind { PLAIN = 0; /* @internal */ }
      // @internal
      service Notes { /* @internal */ rpc Add(Note) returns (Note); }`,
  });
  // protoc would take a name that starts with @ for a file of arguments.
  commented.files = [`${commented.include[0]}/@internal/notes.proto`];

  test.each([5, 7] as const)("to stripInternal in TypeScript %i", (version) => {
    const declarations = (stripInternal: boolean) => {
      const output = generate(commented, "onlyTypes=true");
      const settings = { stripInternal, noEmit: false, emitDeclarationOnly: true };
      expect(typeErrors(output.folder, settings, version)).toEqual([]);
      return output.read("@internal/notes.d.ts");
    };
    const stripped = declarations(true);
    expect(stripped).toContain("interface Note {");
    expect(stripped).toBe(declarations(false));
  });

  test("to a bundler", () => {
    const comment = /^\/\*\*.*__PURE__.*$/m.exec(generate(commented).read("@internal/notes.ts"))![0];
    expect(transformSync(`${comment} register();`, { minify: true }).code).toBe("register();\n");
  });
});
