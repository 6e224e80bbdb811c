// Generates user.proto into generated/, and runs main.ts against it.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { protocCommand, ROOT } from "../scripts/tools.cjs";

const cwd = join(ROOT, "example");
const out = join(cwd, "generated");
mkdirSync(out, { recursive: true });
execFileSync(...protocCommand({ out, options: "preset=modern", args: ["-I.", "user.proto"] }), {
  cwd,
  stdio: "inherit",
});

const outfile = join(out, "main.js");
buildSync({ entryPoints: [join(cwd, "main.ts")], outfile, bundle: true, platform: "node", packages: "external" });
execFileSync(process.execPath, [outfile], { stdio: "inherit" });
