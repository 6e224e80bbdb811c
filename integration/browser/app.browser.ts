// npm run test:browser: follows docs/walkthrough.md outside the checkout, and then uses example/app in Chromium.
import { type ChildProcess, execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { freePort } from "../../example/free-port.cjs";
import { packPlugin } from "../../example/pack.cjs";
import { ROOT } from "../../scripts/tools.cjs";
import { codeBlocks } from "../support/markdown";
import { launch } from "./launch";

const WALKTHROUGH = "docs/walkthrough.md";
const [install, generate, check, start, curl] = codeBlocks(WALKTHROUGH, "sh");

const home = mkdtempSync(join(tmpdir(), "ts-proto-app-"));
const app = join(home, "todo");
const env: NodeJS.ProcessEnv = {
  ...process.env,
  // jest sets this to "test", which Vite would pass on to the page.
  NODE_ENV: undefined,
  NO_COLOR: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

let started: ChildProcess | undefined;
let browser: Browser | undefined;
let log = "";
let pageUrl: string;
const pageErrors: Error[] = [];

function run(commands: string): string {
  try {
    return execSync(`set -e\n${commands}`, { cwd: app, env, encoding: "utf8", stdio: "pipe" });
  } catch (error: any) {
    throw new Error(error.message + error.stdout, { cause: error });
  }
}

/** Copies the files that git does not ignore. Inside the checkout, its packages would hide one that the app lacks. */
function copyApp(): void {
  const cwd = join(ROOT, "example/app");
  const names = execFileSync("git", ["ls-files", "-co", "--exclude-standard"], { cwd, encoding: "utf8" });
  mkdirSync(app);
  for (const name of names.trim().split("\n")) cpSync(join(cwd, name), join(app, name));
}

/** Runs the script of `npm run example:app`, which ends in `npm start`, and returns the address that Vite prints. */
function startApp(): Promise<string> {
  const child = spawn(process.execPath, [join(ROOT, "example/start-app.mjs"), app], { env, detached: true });
  started = child;
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        log += chunk;
        const url = /Local: +(\S+)\n/.exec(log)?.[1];
        if (url !== undefined) resolve(url);
      });
    }
    child.on("exit", () => reject(new Error(`The application did not start:\n${log}`)));
  });
}

async function open(): Promise<Page> {
  const page = await browser!.newPage({ locale: "en-GB", timezoneId: "Europe/Berlin" });
  page.on("pageerror", (error) => pageErrors.push(error));
  await page.goto(pageUrl);
  await page.getByText(/\d of \d done/).waitFor();
  return page;
}

async function add(page: Page, title: string, due = ""): Promise<void> {
  await page.getByLabel("Title").fill(title);
  await page.getByLabel("Due").fill(due);
  await page.getByRole("button", { name: "Add" }).click();
}

async function call(method: string, request: object): Promise<any> {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(request) };
  return (await fetch(`http://127.0.0.1:${env.VITE_API_PORT}/todo.v1.Todos/${method}`, init)).json();
}

beforeAll(async () => {
  copyApp();
  run(install.replace("<git URL or tarball>", JSON.stringify(packPlugin(home))));
  run(generate);
  run(check);

  [env.VITE_API_PORT, env.WEB_PORT] = (await Promise.all([freePort(), freePort()])).map(String);
  expect(start).toBe("npm start\n");
  pageUrl = await startApp();
  browser = await launch();
}, 900_000);

afterEach(async () => {
  await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
  expect(pageErrors.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  if (started?.exitCode === null) {
    process.kill(-started.pid!, "SIGINT");
    await once(started, "close");
  }
  rmSync(home, { recursive: true, force: true });
});

test("the shared package is two files, and the application has no cast", () => {
  expect(readdirSync(join(app, "api/generated"))).toEqual(["rules.binpb", "todo.d.ts", "todo.js"]);
  const sources = ["server", "web"].flatMap((folder) =>
    readdirSync(join(app, folder)).filter((name) => /\.tsx?$/.test(name)).map((name) => join(app, folder, name))
  );
  expect(sources.filter((path) => /\b(?:as|any)\b|@ts-|[\w)\]]![^=]/.test(readFileSync(path, "utf8")))).toEqual([]);
});

test("a renamed field fails the type check of the server and of the page", () => {
  const copy = join(home, "renamed");
  const path = join(app, "api/generated/todo.d.ts");
  cpSync(path, copy);
  try {
    writeFileSync(path, readFileSync(path, "utf8").replace("title: string", "name: string"));
    expect(() => run("npx tsc")).toThrow(/server\/todos\.ts[^]*web\/AddTodo\.tsx[^]*web\/TodoList\.tsx/);
  } finally {
    cpSync(copy, path);
  }
});

test("a to-do that one page adds and another finishes shows in both", async () => {
  const [first, second] = [await open(), await open()];
  await add(first, "Water the plants", "2030-01-02T09:30");
  const row = second.locator("label", { hasText: "Water the plants" });
  expect(await row.locator("time").textContent()).toBe("2 Jan 2030, 09:30");
  // Berlin is an hour ahead in winter.
  const { todos } = await call("List", {});
  expect(new Date(todos.at(-1).due)).toEqual(new Date("2030-01-02T08:30:00Z"));

  await row.click();
  await first.getByRole("checkbox", { name: "Water the plants", checked: true }).waitFor();
  expect(await first.getByRole("status").textContent()).toMatch(/^1 of \d done$/);
  expect(await first.getByLabel("Title").inputValue()).toBe("");
});

test("the form applies the schema's rule without a call", async () => {
  const page = await open();
  const calls: string[] = [];
  page.on("request", (request) => calls.push(request.url()));
  await add(page, "no");
  expect(await page.getByRole("alert").textContent()).toBe("must be at least 3 characters");
  expect(calls.filter((url) => url.endsWith("/Add"))).toEqual([]);
});

test("the server applies it too, as the walkthrough shows", async () => {
  await open();
  const error = JSON.parse(run(curl.replace(":8080/", `:${env.VITE_API_PORT}/`)));
  expect(`${error.code}: ${error.message}\n`).toBe(codeBlocks(WALKTHROUGH, "text").at(-1));
});

test("the form shows what the detail of an error says", async () => {
  const page = await open();
  await call("Add", { title: "Buy milk" });
  await add(page, "Buy milk");
  expect(await page.getByRole("alert").textContent()).toBe("already on the list");
});

test("a page follows the server again after that restarts", async () => {
  const page = await open();
  await add(page, "Forget this");
  await page.getByText("Forget this").waitFor();
  appendFileSync(join(app, "server/main.ts"), "\n");
  await page.getByText("Forget this").waitFor({ state: "detached" });
  expect(await page.getByRole("status").textContent()).toBe("0 of 0 done");
});

test("a stream that a page leaves is no error on the server", async () => {
  await (await open()).close();
  await open();
  expect(log).not.toMatch(/AbortError|MaxListeners/);
});
