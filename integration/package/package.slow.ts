// The package as users get it: installed outside the checkout, and started by protoc and by buf.
import { buildSync } from "esbuild";
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import appLockfile from "../../example/app/package-lock.json";
import { freePort } from "../../example/free-port.cjs";
import { packageFolder, PROTOC, PROTOC_INCLUDE, ROOT } from "../../scripts/tools.cjs";
import { typeErrors } from "../support/compile";
import { writeFiles } from "../support/generate";
import { codeBlocks } from "../support/markdown";

const TIMEOUT = 900_000;
const OPTIONS = ["oneof=unions", "useOptionals=messages"];
const PROTOS = {
  "proto/base/money.proto": "syntax = 'proto3'; package base; message Money { int64 cents = 1; }",
  "proto/shop/order.proto": `syntax = 'proto3'; package shop;
    import 'base/money.proto'; import 'google/protobuf/timestamp.proto';
    message Order { base.Money total = 1; google.protobuf.Timestamp placed = 2; oneof buyer { string email = 3; } }`,
};

const PLUGIN_FOLDER = "node_modules/protoc-gen-ts-proto";
const QUIET = ["--prefer-offline", "--no-audit", "--no-fund"];
const OFFLINE = { ...process.env, npm_config_prefer_offline: "true", npm_config_audit: "false" };
const NODE_NEXT = { module: "nodenext", moduleResolution: "nodenext", verbatimModuleSyntax: false };

const home = mkdtempSync(join(tmpdir(), "ts-proto-package-"));
const source = join(home, "source");

function run(cwd: string, file: string, ...args: string[]): string {
  const env = {
    ...process.env,
    PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH,
    BUF_CACHE_DIR: join(home, "buf"),
  };
  return execFileSync(file, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

// A repository with the working tree's files, so that changes count before they are committed.
beforeAll(() => {
  const names = run(ROOT, "git", "ls-files", "-z", "-co", "--exclude-standard").split("\0");
  for (const name of names.filter((each) => each !== "" && existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, name), join(source, name));
  }
  run(source, "git", "init");
  run(source, "git", "add", "-A");
  run(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Test",
  );
});

afterAll(() => rmSync(home, { recursive: true, force: true }));

let packed: string | undefined;

function tarball(): string {
  return packed ??= pack();
}

function pack(): string {
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"), "junction");
  return join(home, run(source, "npm", "pack", "--pack-destination", home).trim().split("\n").at(-1)!);
}

const SOURCES: [name: string, specifier: () => string][] = [
  ["tarball", tarball],
  ["git-url", () => `git+${pathToFileURL(source)}`],
];

describe.each(SOURCES)("installed from a %s", (name, specifier) => {
  const project = join(home, name);

  beforeAll(() => {
    writeFiles(project, { ...PROTOS, "package.json": "{}", "buf.yaml": "{ version: v2, modules: [{ path: proto }] }" });
    run(project, "npm", "install", ...QUIET, specifier());
  }, TIMEOUT);

  /** Type-checks a program against the output, runs it, and asks protoc what it wrote. */
  function expectWorking(folder: string, moduleType = "commonjs") {
    const out = writeFiles(join(project, folder), {
      "package.json": JSON.stringify({ type: moduleType }),
      "main.ts": `import { Order } from "./shop/order.js";
        declare const process: { stdout: { write(bytes: Uint8Array): void } };
        process.stdout.write(Order.encode({ total: { cents: 5 }, buyer: { $case: "email", email: "a" } }).finish());`,
    });
    const settings = { ...NODE_NEXT, noEmit: false, rootDir: ".", outDir: "js" };
    expect(typeErrors(out, settings)).toEqual([]);
    const input = execFileSync(process.execPath, [join(out, "js/main.js")]);
    const args = ["-Iproto", `-I${PROTOC_INCLUDE}`, "--decode=shop.Order", "shop/order.proto"];
    expect(execFileSync(PROTOC, args, { cwd: project, input, encoding: "utf8" })).toBe(
      'total {\n  cents: 5\n}\nemail: "a"\n',
    );
  }

  function runProtoc(folder: string, options: string[]) {
    mkdirSync(join(project, folder));
    run(
      project,
      PROTOC,
      "-Iproto",
      `-I${PROTOC_INCLUDE}`,
      `--ts_proto_out=${folder}`,
      `--ts_proto_opt=${options.join()}`,
      "shop/order.proto",
    );
  }

  test("it runs under protoc", () => {
    runProtoc("by-protoc", OPTIONS);
    expectWorking("by-protoc");
  });

  test.each([{}, { strategy: "all" }])("it runs under buf with %j", (settings) => {
    const out = `by-buf-${settings.strategy ?? "default"}`;
    const plugins = [{ local: "protoc-gen-ts_proto", out, opt: OPTIONS, ...settings }];
    writeFiles(project, { "buf.gen.yaml": JSON.stringify({ version: "v2", plugins }) });
    run(project, process.execPath, join(packageFolder("@bufbuild/buf"), "bin/buf"), "generate");
    expectWorking(out);
  });

  test.each(["commonjs", "module"])("it exports the support modules for runtimeImport, as %s", (moduleType) => {
    const folder = `shared-${moduleType}`;
    runProtoc(folder, [
      ...OPTIONS,
      "runtimeImport=protoc-gen-ts-proto/runtime",
      ...moduleType === "module" ? ["importSuffix=.js"] : [],
    ]);
    expect(existsSync(join(project, folder, "_ts_proto"))).toBe(false);
    expectWorking(folder, moduleType);
    const outfile = join(project, folder, "bundle.js");
    buildSync({ entryPoints: [join(project, folder, "main.ts")], bundle: true, outfile, logLevel: "silent" });
    expect(readFileSync(outfile, "utf8")).not.toContain("function fromJSONString");
  });

  test("the documented commands give one file, which runs without the plugin", () => {
    const app = writeFiles(join(home, `runtime-${name}`), {
      "user.proto": "syntax = 'proto3'; message User { string name = 1; }",
    });
    // A copy saves building the git dependency again.
    cpSync(join(project, "node_modules"), join(app, "node_modules"), { recursive: true, verbatimSymlinks: true });
    for (const file of ["package.json", "package-lock.json"]) cpSync(join(project, file), join(app, file));
    run(app, "npm", "install", "--save-dev", ...QUIET, "protoc");
    const commands = codeBlocks("docs/runtime-package.md", "sh")[0];
    for (const command of commands.trim().split("\n")) execSync(command, { cwd: app, env: OFFLINE, stdio: "pipe" });
    expect(readdirSync(app).filter((file) => !/\.(?:json|tgz|proto)$/.test(file))).toEqual(["node_modules", "user.ts"]);

    run(app, "npm", "uninstall", ...QUIET, "protoc-gen-ts-proto", "protoc");
    const installed = readdirSync(join(app, "node_modules")).filter((folder) => /^\w/.test(folder));
    expect(installed).toEqual(["protoc-gen-ts-proto-runtime"]);
    writeFiles(app, {
      "main.ts": `import { User } from "./user.js";
        declare const console: { log(text: string): void };
        console.log(User.encode({ name: "a" }).finish().join());`,
    });
    expect(typeErrors(app, { ...NODE_NEXT, noEmit: false })).toEqual([]);
    // Field 1 with a length of 1, and the letter.
    expect(run(app, process.execPath, "main.js")).toBe("10,1,97\n");
  }, TIMEOUT);
});

test("after npm ci --ignore-scripts of a git dependency, the plugin says what to do, and that works", () => {
  const project = writeFiles(join(home, "no-scripts"), { ...PROTOS, "package.json": "{}" });
  run(project, "npm", "install", "--package-lock-only", "--ignore-scripts", ...QUIET, `git+${pathToFileURL(source)}`);
  run(project, "npm", "ci", "--ignore-scripts", ...QUIET);
  const generate = () => run(project, PROTOC, "-Iproto", "--ts_proto_out=.", "base/money.proto");
  const explanation = /has not been built\.\n.*--ignore-scripts[^]*"npm ci --ignore-scripts=false"/;
  expect(generate).toThrow(explanation);
  expect(() => run(project, "npm", "run", "--prefix", PLUGIN_FOLDER, "pack:runtime")).toThrow(explanation);

  run(project, "npm", "ci", "--ignore-scripts=false", ...QUIET);
  generate();
  expect(existsSync(join(project, "base/money.ts"))).toBe(true);
}, TIMEOUT);

test.each(SOURCES)("the README's commands work in an empty project, from a %s", async (name, specifier) => {
  const [bufGen, buf] = codeBlocks("README.markdown", "yaml");
  const project = writeFiles(join(home, `readme-${name}`), {
    "package.json": "{}",
    "user.proto": codeBlocks("README.markdown", "proto")[0],
    "buf.gen.yaml": bufGen,
    "buf.yaml": buf,
  });
  for (const command of codeBlocks("README.markdown", "sh")[1].trim().split("\n")) {
    execSync(command.replace("<git URL or tarball>", JSON.stringify(specifier())), {
      cwd: project,
      env: OFFLINE,
      stdio: "pipe",
    });
  }
  const expectFiles = () => {
    const listed = codeBlocks("README.markdown", "text")[0].match(/^\S+/gm)!;
    expect(listed.filter((path) => !existsSync(join(project, path)))).toEqual([]);
    // buf does not tell the plugin a version of protoc.
    const withoutVersion = (path: string) => readFileSync(path, "utf8").replace(/^\/\/ +protoc .*\n/m, "");
    expect(withoutVersion(join(project, "generated/user.ts"))).toBe(
      withoutVersion(join(ROOT, "example/output/user.ts")),
    );
    expect(typeErrors(project)).toEqual([]);
  };
  expectFiles();
  rmSync(join(project, "generated"), { recursive: true });
  run(project, process.execPath, join(packageFolder("@bufbuild/buf"), "bin/buf"), "generate");
  expectFiles();

  // The version of tsx that the example application has.
  run(project, "npm", "install", ...QUIET, `tsx@${appLockfile.packages["node_modules/tsx"].version}`);
  writeFiles(project, { "main.mts": codeBlocks("README.markdown", "ts")[0] });
  const env = { ...OFFLINE, PORT: String(await freePort()), FORCE_COLOR: "0" };
  expect(execSync("npx tsx main.mts", { cwd: project, env, encoding: "utf8" })).toBe("Ann\n7n\n");
}, TIMEOUT);
