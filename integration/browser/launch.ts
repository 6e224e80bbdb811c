// Starts headless Chromium.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // The browser reaches nothing but the test's server.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function findChromium(): string {
  const onPath = (process.env["PATH"] ?? "").split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const path = process.env["CHROMIUM"] || onPath.find((each) => existsSync(each));
  if (path === undefined) throw new Error("Chromium is not on PATH: install it, or set CHROMIUM to its path");
  return path;
}

export function launch(): Promise<Browser> {
  // Chromium's sandbox does not start as root.
  const chromiumSandbox = process.getuid?.() !== 0;
  return chromium.launch({ executablePath: findChromium(), args: FLAGS, chromiumSandbox });
}
