// Formats the hand-written code with the settings in dprint.json. With --check, it only fails if any would change.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import dprint from "dprint-node";
import { ROOT } from "./tools.cjs";

const { typescript, ...globals } = JSON.parse(readFileSync(join(ROOT, "dprint.json"), "utf8"));
const patterns = [
  "*.ts",
  "*.tsx",
  "*.js",
  "*.mjs",
  "*.cjs",
  ":!protos",
  ":!example/output",
  ":!integration/released/*/*",
];
const listing = execFileSync("git", ["ls-files", "-z", "-co", "--exclude-standard", ...patterns], { cwd: ROOT });

for (const name of listing.toString().split("\0").filter((each) => each !== "" && existsSync(join(ROOT, each)))) {
  const text = readFileSync(join(ROOT, name), "utf8");
  const formatted = dprint.format(name, text, { ...globals, ...typescript });
  if (formatted === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${name} is not formatted; run npm run format`);
    process.exitCode = 1;
  } else {
    writeFileSync(join(ROOT, name), formatted);
  }
}
