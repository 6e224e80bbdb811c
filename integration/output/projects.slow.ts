// Whole projects: `outputJs=true` beside the other options, the monorepo of docs/output.md, and the runtime's package.
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { version } from "../../package.json";
import { packageFolder, PLUGIN, ROOT } from "../../scripts/tools.cjs";
import { allHold, cover } from "../pairwise/covering";
import { spell } from "../pairwise/levels";
import { runTsc, typeErrors } from "../support/compile";
import { generate, inlineSchema, scratchFolder, topicSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { codeBlocks } from "../support/markdown";

const NODE_NEXT = { module: "nodenext", moduleResolution: "nodenext", skipLibCheck: false };

/** These are fixed by `outputJs`, make the run slow, hide errors, or need files from elsewhere. */
const LEFT_OUT = [
  ...["outputJs", "importSuffix", "esModuleInterop", "format", "dprintConfig", "tsNoCheck"],
  ...["importMappings", "emitImportedFiles", "runtimeImport", "metadataType", "customType"],
];

test("under each value of the other options, all the files load on Node, and the declarations compile", async () => {
  const rows = cover(20240229).map((row) => row.filter(({ option }) => !LEFT_OUT.includes(option))).filter(allHold);
  // The first row that has each value.
  const needed = [...new Set(rows.flat().map((level) => rows.find((row) => row.includes(level))!))];
  const shapes = topicSchema("shapes");
  const schema = {
    include: [...shapes.include, join(__dirname, "../pairwise")],
    files: [...shapes.files, "service.proto"],
  };
  const folder = scratchFolder();
  const imports = ['import "temporal-polyfill/global";', 'import "reflect-metadata";'];
  for (const [index, row] of needed.entries()) {
    const output = await generateInProcess(schema, `${spell(row)},outputJs=true`, join(folder, String(index)));
    imports.push(
      ...output.files().filter((name) => name.endsWith(".js")).map((name) => `import "./${index}/${name}";`),
    );
  }
  expect(imports.length).toBeGreaterThan(500);
  writeFiles(folder, { "package.json": '{ "type": "module" }', "main.js": imports.join("\n") });
  const errors = typeErrors(folder, { ...NODE_NEXT, lib: ["esnext", "dom"], types: ["node"] });
  expect(errors.filter((line) => !/^[^(]*node_modules/.test(line))).toEqual([]);
  execFileSync(process.execPath, ["main.js"], { cwd: folder, stdio: "pipe" });
});

test("the manual's monorepo works without a build", () => {
  const [[bufGen], [manifest], [program]] = ["yaml", "json", "ts"].map((each) => codeBlocks("docs/output.md", each));
  const root = writeFiles(mkdtempSync(join(tmpdir(), "ts-proto-monorepo-")), {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    "packages/api/package.json": manifest,
    "packages/api/buf.gen.yaml": bufGen,
    "packages/api/proto/acme/user.proto": 'syntax = "proto3"; package acme; message User { string name = 1; }',
    "packages/api/proto/acme/shop/order.proto":
      'syntax = "proto3"; package acme; import "acme/user.proto"; message Order { int64 id = 1; User buyer = 2; }',
    "packages/app/package.json": JSON.stringify({ name: "app", type: "module", dependencies: { "@acme/api": "*" } }),
    "packages/app/tsconfig.json": JSON.stringify({
      compilerOptions: { ...NODE_NEXT, strict: true, declaration: true },
    }),
    "packages/app/bill.proto": 'syntax = "proto3"; import "acme/user.proto"; message Bill { acme.User payer = 1; }',
    "packages/app/main.ts": `${program}
      import { Bill } from "./bill.js";
      export const types = { Order, parse: User.decode };
      console.log(Bill.decode(Bill.encode({ payer: order.buyer }).finish()).payer?.name);`,
  });
  try {
    const run = (command: string) => execSync(command, { cwd: root, encoding: "utf8", stdio: "pipe" });
    run("npm install --offline --no-audit --no-fund");
    // The links that installing the plugin and buf at the root would make.
    mkdirSync(join(root, "node_modules/.bin"));
    symlinkSync(PLUGIN, join(root, "node_modules/.bin/protoc-gen-ts_proto"));
    symlinkSync(join(packageFolder("@bufbuild/buf"), "bin/buf"), join(root, "node_modules/.bin/buf"));
    run("npm -w @acme/api run generate");

    const app = join(root, "packages/app");
    const [mapping] = /(?<=these messages with `)[^`]+/.exec(readFileSync(join(ROOT, "docs/output.md"), "utf8"))!;
    const bill = { include: [app, join(root, "packages/api/proto")], files: ["bill.proto"] };
    generate(bill, `preset=modern,outputJs=true,${mapping}`, { out: app });
    expect(runTsc(app)).toEqual([]);
    expect(run("node packages/app/main.js")).toBe(`${/; \/\/ (.*)/.exec(program)![1]}\nadmin\n`);
  } finally {
    rmSync(root, { recursive: true });
  }
});

test("the runtime's package serves importSuffix=.ts and outputJs=true", async () => {
  const name = "protoc-gen-ts-proto-runtime";
  const project = writeFiles(scratchFolder(), { "package.json": '{ "type": "module" }' });
  const run = (file: string, ...args: string[]) => execFileSync(file, args, { cwd: project, stdio: "pipe" }).toString();
  run("npm", "run", "--prefix", ROOT, "pack:runtime");
  run("npm", "install", "--offline", "--no-audit", "--no-fund", `./${name}-${version}.tgz`);
  const schema = inlineSchema({ "user.proto": 'syntax = "proto3"; message User { int64 id = 1; }' });
  await generateInProcess(schema, `preset=modern,runtimeImport=${name},importSuffix=.ts`, join(project, "ts"));
  await generateInProcess(schema, `preset=modern,runtimeImport=${name},outputJs=true`, join(project, "js"));
  expect(typeErrors(project, { ...NODE_NEXT, allowImportingTsExtensions: true })).toEqual([]);
  writeFiles(project, {
    "main.js": 'import { User } from "./js/user.js"; console.log(User.fromJSON({ id: "7" }).id);',
  });
  expect(run(process.execPath, "main.js")).toBe("7n\n");
});
