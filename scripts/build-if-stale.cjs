// Runs build.mjs, unless dist/ was built from the sources as they are now.
const { execFileSync } = require("node:child_process");
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { hashFiles, sourceFiles } = require("./hash-files.cjs");
const { ROOT } = require("./tools.cjs");

const INPUT_FOLDERS = ["src", "protos", "scripts"];
const INPUT_FILES = ["tsconfig.json", "package.json", "package-lock.json"];

/** Every build starts by removing dist/, so a failed build, or one that did not go through here, leaves no stamp. */
const STAMP = join(ROOT, "dist", ".stamp");

/** Returns the hash of the build's inputs. */
function buildIfStale() {
  const hash = hashFiles([
    ...INPUT_FOLDERS.flatMap((name) => sourceFiles(join(ROOT, name))),
    ...INPUT_FILES.map((name) => join(ROOT, name)),
  ]);
  if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== hash) {
    execFileSync(process.execPath, [join(__dirname, "build.mjs")], { stdio: "inherit" });
    writeFileSync(STAMP, hash);
  }
  return hash;
}

module.exports = { buildIfStale };

if (require.main === module) buildIfStale();
