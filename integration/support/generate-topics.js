// Before the tests run, generates each topic's .proto files once for each entry of its options.json, into
// generated/<entry>. An entry is the options, or { options, args } if protoc needs other arguments than those files.
const { execFile, execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const { dirname, join } = require("node:path");
const { promisify } = require("node:util");
const { ROOT, protocCommand } = require("../../scripts/tools.cjs");

function filesIn(folder, pattern) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => pattern.test(path) && !/(?:^|[\\/])(?:generated|node_modules)[\\/]/.test(path))
    .sort();
}

function hashOf(folder, pattern) {
  const hash = createHash("sha256");
  for (const path of filesIn(folder, pattern)) hash.update(path).update(readFileSync(join(folder, path)));
  return hash.digest("hex");
}

/** ts-proto has a folder of its own, since its binary has the same name as ours. */
function installPeer() {
  const cwd = join(ROOT, "integration", "peer");
  if (!existsSync(join(cwd, "node_modules"))) execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd });
}

async function generate({ topic, name, options, args }, inputsHash) {
  const out = join(topic, "generated", name);
  const stamp = join(out, ".stamp");
  const state = JSON.stringify([inputsHash, options, args]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === state) return;
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  await promisify(execFile)(...protocCommand({ out, options, args: ["-I.", ...args] }), { cwd: topic });
  writeFileSync(stamp, state);
}

module.exports = async () => {
  installPeer();
  const integration = join(ROOT, "integration");
  const inputsHash = hashOf(join(ROOT, "dist"), /\.js$/) + hashOf(join(ROOT, "src/runtime"), /\.ts$/) +
    hashOf(integration, /\.proto$/);
  const jobs = filesIn(integration, /(?:^|[\\/])options\.json$/).flatMap((path) => {
    const topic = dirname(join(integration, path));
    return Object.entries(JSON.parse(readFileSync(join(integration, path), "utf8"))).map(([name, entry]) => {
      const { options, args = filesIn(topic, /\.proto$/) } = typeof entry === "string" ? { options: entry } : entry;
      return { topic, name, options, args };
    });
  });
  const work = async () => {
    while (jobs.length > 0) await generate(jobs.pop(), inputsHash);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  rmSync(join(ROOT, ".tmp", "tests"), { recursive: true, force: true });
};
