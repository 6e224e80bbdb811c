// The hosts. Each runs `work.mjs` in a folder of generated code, and gives the text that it returns.
import { transformSync } from "@swc/core";
import { buildSync } from "esbuild";
import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { packageFolder } from "../../scripts/tools.cjs";
import { writeFiles } from "../support/generate";

export const installed = (...path: string[]) => join(__dirname, "node_modules", ...path);

/** The hosts take 750 MB, so they are a package of their own. Their install scripts put the binaries in place. */
export function installHosts(): void {
  if (!existsSync(installed())) execSync("npm ci --no-audit --no-fund", { cwd: __dirname });
}

function run(cwd: string, file: string, ...args: string[]): string {
  const env = { ...process.env, DENO_DIR: join(cwd, ".deno"), DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  return execFileSync(file, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** Runs the TypeScript files as they are. */
function runDirectly(folder: string, binary: string, ...args: string[]): string {
  writeFiles(folder, { "main.mjs": 'import { work } from "./work.mjs"; console.log(work());' });
  return run(folder, installed(".bin", binary), ...args, "main.mjs");
}

/** A script that passes the result to a global `print`. */
function script(folder: string): string {
  const stdin = { contents: 'import { work } from "./work.mjs"; print(work());', resolveDir: folder };
  return buildSync({ stdin, bundle: true, target: "es2020", write: false }).outputFiles[0].text;
}

function runInRealm(prelude: string, folder: string): string {
  let result = "";
  runInNewContext(`${prelude};\n${script(folder)}`, { print: (text: string) => result = text });
  return result;
}

const QUICKJS_SHELL = `
  require(${JSON.stringify(installed("quickjs-emscripten"))}).getQuickJS().then((engine) => {
    const code = require("node:fs").readFileSync("script.js", "utf8");
    console.log(engine.evalCode("var result; function print(text) { result = text; }" + code + "result"));
  });`;

const JSDOM_TEST = `
  import { work } from "./work.mjs";
  test("work", () => {
    expect(navigator.userAgent).toContain("jsdom");
    require("node:fs").writeFileSync("result.json", work());
  });`;

export const HOSTS: Record<string, (folder: string) => string> = {
  "a current Node, which strips the types": (folder) => runDirectly(folder, "node"),
  "Bun": (folder) => runDirectly(folder, "bun", "--no-install"),
  "Deno": (folder) => runDirectly(folder, "deno", "run", "--no-remote", "--no-npm"),

  "jest's jsdom environment"(folder) {
    const config = {
      testEnvironment: installed("jest-environment-jsdom"),
      transform: { "\\.(?:ts|mjs)$": packageFolder("@swc/jest") },
      cache: false,
    };
    writeFiles(folder, { "jest.config.json": JSON.stringify(config), "jsdom.test.ts": JSDOM_TEST });
    run(folder, process.execPath, join(packageFolder("jest"), "bin", "jest.js"), "--runInBand");
    return readFileSync(join(folder, "result.json"), "utf8");
  },

  "QuickJS"(folder) {
    writeFiles(folder, { "script.js": script(folder), "shell.cjs": QUICKJS_SHELL });
    return run(folder, process.execPath, "shell.cjs");
  },

  // Hermes has no classes, so React Native compiles them away.
  "Hermes"(folder) {
    const { code } = transformSync(script(folder), { jsc: { target: "es5" }, isModule: false, swcrc: false });
    writeFiles(folder, { "es5.js": code });
    const binaries = { darwin: "osx-bin", win32: "win64-bin" }[process.platform as string] ?? "linux64-bin";
    return run(folder, installed("hermes-engine-cli", binaries, "hermes"), "-w", "es5.js");
  },

  "an engine with the polyfill fast-text-encoding": (folder) =>
    runInRealm(readFileSync(join(packageFolder("fast-text-encoding"), "text.min.js"), "utf8"), folder),
};
