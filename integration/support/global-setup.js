// jest runs this once before the integration tests. It prepares what the selected tests need, and nothing else.
const { execSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { buildIfStale } = require("../../scripts/build-if-stale.cjs");
const { generateTopics } = require("./generate-topics.js");
const { startScratchRun } = require("./scratch.js");
const { INTEGRATION, needsOf, selectedTests } = require("./test-needs.js");

/** ts-proto has a folder of its own, since its binary has the same name as ours. */
function installPeer() {
  const cwd = join(INTEGRATION, "peer");
  if (!existsSync(join(cwd, "node_modules"))) execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd });
}

module.exports = async (globalConfig) => {
  const { topics, peer } = needsOf(selectedTests(globalConfig));
  startScratchRun();
  if (peer) installPeer();
  await generateTopics(topics.map((topic) => join(INTEGRATION, topic)), buildIfStale());
};
