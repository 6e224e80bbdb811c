// Packs the plugin as a user gets it.
const { execSync } = require("node:child_process");
const { cpSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const manifest = require("../package.json");
const { buildIfStale } = require("../scripts/build-if-stale.cjs");
const { ROOT } = require("../scripts/tools.cjs");

/**
 * Writes the plugin's tarball into a folder, and returns its path. It packs a copy that has no `prepare` script, which
 * npm 10 runs even under --ignore-scripts, and which would delete dist/ while tests are using it.
 */
function packPlugin(folder) {
  buildIfStale();
  const copy = mkdtempSync(join(tmpdir(), "ts-proto-pack-"));
  try {
    const topLevel = new Set(["LICENSE", "README.markdown", ...manifest.files.map((pattern) => pattern.split("/")[0])]);
    for (const name of topLevel) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    writeFileSync(
      join(copy, "package.json"),
      JSON.stringify({ ...manifest, scripts: { ...manifest.scripts, prepare: undefined } }),
    );
    return join(folder, execSync(`npm pack --silent "${copy}"`, { cwd: folder, encoding: "utf8" }).trim());
  } finally {
    rmSync(copy, { recursive: true });
  }
}

module.exports = { packPlugin };
