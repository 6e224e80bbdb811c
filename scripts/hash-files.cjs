const { createHash } = require("node:crypto");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

/** The paths of the files below a folder, sorted, without generated code and installed packages. */
function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return [path];
    return entry.name === "generated" || entry.name === "node_modules" ? [] : sourceFiles(path);
  }).sort();
}

/** A hash that changes when one of the files is edited or renamed, or when the list changes. */
function hashFiles(paths) {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(`${path}\0`).update(readFileSync(path)).update("\0");
  return hash.digest("hex");
}

module.exports = { hashFiles, sourceFiles };
