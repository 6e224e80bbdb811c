// Generates user.proto into generated/, and runs main.ts against it.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { protocCommand, ROOT } from "../scripts/tools.cjs";
import { freePort } from "./free-port.cjs";

const cwd = join(ROOT, "example");
const out = join(cwd, "generated");
mkdirSync(out, { recursive: true });
execFileSync(...protocCommand({ out, options: "preset=modern,outputServer=true", args: ["-I.", "user.proto"] }), {
  cwd,
  stdio: "inherit",
});

const outfile = join(out, "main.mjs");
buildSync({ entryPoints: [join(cwd, "main.ts")], outfile, bundle: true, platform: "node", format: "esm" });
execFileSync(process.execPath, [outfile], { stdio: "inherit", env: { ...process.env, PORT: await freePort() } });
