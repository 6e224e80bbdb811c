// Explains an installation that cannot run. It is plain JavaScript, since what is missing may be the build.
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const ROOT = join(__dirname, "..");

/** Only a clone has what it takes to build. An installed package has no compiler, and not all of the source. */
const isClone = existsSync(join(ROOT, "scripts", "build.mjs"));

const BUILD_THE_CLONE = `Run "npm ci" in that folder, without --ignore-scripts.`;

const INSTALL_AGAIN =
  `npm builds a git dependency with its "prepare" script, which --ignore-scripts skips. Do one of these:
- Install again with scripts: "npm ci --ignore-scripts=false".
- Depend on a tarball, which is built already. "npm ci && npm pack" in a clone of the repository writes one.`;

/** A message if the package has not been built. */
function missingBuild() {
  // The build writes this file last.
  if (existsSync(join(ROOT, "dist", "esm", "package.json"))) return undefined;
  return `the package in ${ROOT} has not been built.\n${isClone ? BUILD_THE_CLONE : INSTALL_AGAIN}`;
}

/** A message if the error is about a package that the plugin depends on. */
function missingDependency(error) {
  const name = error.code === "MODULE_NOT_FOUND" && /^Cannot find module '([@\w][^':]*)'/.exec(error.message)?.[1];
  if (!name) return undefined;
  const cure = isClone ? BUILD_THE_CLONE : `Install the plugin with "npm install", which also installs what it needs.`;
  return `the package in ${ROOT} needs ${name}, which is not installed.\n${cure}`;
}

module.exports = { isClone, missingBuild, missingDependency };
