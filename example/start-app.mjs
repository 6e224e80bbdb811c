// Installs and starts the application in app/, or a copy of it in the folder that is given. The plugin and the runtime
// are packed from this clone. Their hashes change with every build, so the application's lockfile leaves them out.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../scripts/tools.cjs";
import { packPlugin } from "./pack.cjs";

const inApp = { cwd: process.argv[2] ?? join(ROOT, "example", "app"), stdio: "inherit", shell: true };

const packed = mkdtempSync(join(tmpdir(), "ts-proto-packed-"));
try {
  packPlugin(packed);
  execSync(`npm run --silent --prefix "${ROOT}" pack:runtime`, { cwd: packed });
  const tarballs = readdirSync(packed).map((name) => `"${join(packed, name)}"`);
  execSync(`npm install --no-save --no-audit --no-fund ${tarballs.join(" ")}`, inApp);
} finally {
  rmSync(packed, { recursive: true });
}

process.exitCode = spawnSync("npm start", inApp).status ?? 1;
