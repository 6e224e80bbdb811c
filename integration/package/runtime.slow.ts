// The package protoc-gen-ts-proto-runtime, in a project outside the checkout that has no other package.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { runTsc, type TypeScriptVersion } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocEncode } from "../support/protoc";

const NAME = "protoc-gen-ts-proto-runtime";
const schema = inlineSchema({
  "user.proto": "syntax = 'proto3'; message User { int64 id = 1; } service Users { rpc Get(User) returns (User); }",
});

const project = writeFiles(mkdtempSync(join(tmpdir(), "ts-proto-runtime-")), { "package.json": "{}" });
const installed = join(project, "node_modules", NAME);
const run = (file: string, ...args: string[]) => execFileSync(file, args, { cwd: project, encoding: "utf8" });
let packed: { filename: string; unpackedSize: number };

beforeAll(() => {
  mkdirSync(join(project, "vendor"));
  const forPack = ["--json", "--pack-destination", "vendor"];
  [packed] = JSON.parse(run("npm", "run", "--silent", "--prefix", ROOT, "pack:runtime", "--", ...forPack));
  run("npm", "install", "--offline", "--no-audit", "--no-fund", `./vendor/${packed.filename}`);
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

test("it has the plugin's version, is under 3 MB, and installs nothing else", () => {
  expect(packed.filename).toBe(`${NAME}-${require("../../package.json").version}.tgz`);
  expect(packed.unpackedSize).toBeLessThan(3e6);
  expect(readdirSync(join(project, "node_modules"))).toEqual([".package-lock.json", NAME]);
});

test("the packages that it imports are optional peers", () => {
  const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  const peers = ["@bufbuild/protobuf", "@bufbuild/protovalidate", "@grpc/grpc-js", "long", "protobufjs"];
  expect(Object.keys(manifest.peerDependencies)).toEqual(peers);
  expect(manifest.peerDependenciesMeta).toEqual(Object.fromEntries(peers.map((name) => [name, { optional: true }])));
});

test("it has every support module in both formats, with types", () => {
  const files = readdirSync(join(ROOT, "src/runtime"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => [".js", ".d.ts"].map((extension) => basename(path, ".ts") + extension));
  for (const folder of [installed, join(installed, "esm")]) {
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(files));
  }
});

test.each<[TypeScriptVersion, string, string, string]>([
  ["5.0", "commonjs", "commonjs", ""],
  ["5.0", "module", "nodenext", ".js"],
  [7, "commonjs", "nodenext", ""],
  [7, "module", "nodenext", ".js"],
])("TypeScript %s compiles a program of type %s with module=%s, and it runs", async (version, type, module, suffix) => {
  const folder = join(project, `${version}-${type}`);
  const output = await generateInProcess(schema, `preset=modern,runtimeImport=${NAME},importSuffix=${suffix}`, folder);
  expect(output.files()).toEqual(["user.ts"]);
  const compilerOptions = { module, target: "es2020", lib: ["es2020", "dom"], types: [], strict: true };
  writeFiles(folder, {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "main.ts": `import { toJSONString } from "${NAME}";
      import { createConnectTransport } from "${NAME}/connect";
      import { User, UsersClientImpl } from "./user.js";
      export const client = new UsersClientImpl(createConnectTransport({ baseUrl: "http://127.0.0.1" }));
      console.log(toJSONString(User, { id: 300n }), User.encode({ id: 300n }).finish().join());`,
  });
  expect(runTsc(folder, version)).toEqual([]);
  expect(run(process.execPath, join(folder, "main.js"))).toBe(
    `{"id":"300"} ${protocEncode(schema, "User", "id: 300").join()}\n`,
  );
});

test("a bundle has only what the program imports", () => {
  const stdin = { contents: `export { toJSONString } from "${NAME}";`, resolveDir: project };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles;
  expect(text).toContain("function toJSONString");
  expect(text).not.toContain("function fromText");
});
