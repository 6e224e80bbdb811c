// Generates a topic's .proto files once for each entry of its options.json, into generated/<entry>. An entry is the
// options, or { options, args } if protoc needs other arguments than those files.
const { execFile } = require("node:child_process");
const { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { availableParallelism } = require("node:os");
const { join, relative, resolve } = require("node:path");
const { promisify } = require("node:util");
const { hashFiles, sourceFiles } = require("../../scripts/hash-files.cjs");
const { protocCommand } = require("../../scripts/tools.cjs");

function protosIn(folder) {
  return sourceFiles(folder).filter((path) => path.endsWith(".proto"));
}

function jobsOf(folder) {
  const ownProtos = protosIn(folder).map((path) => relative(folder, path));
  return Object.entries(JSON.parse(readFileSync(join(folder, "options.json"), "utf8"))).map(([name, entry]) => {
    const { options, args = ownProtos } = typeof entry === "string" ? { options: entry } : entry;
    return { folder, out: join(folder, "generated", name), options, args: ["-I.", ...args] };
  });
}

async function generateIfStale({ folder, out, options, args }, buildHash) {
  // Schemas from installed packages need no hash of their own, since the build's covers the lockfile.
  const includes = args.filter((arg) => arg.startsWith("-I") && !arg.includes("node_modules"));
  const schemaHash = hashFiles(includes.flatMap((arg) => protosIn(resolve(folder, arg.slice("-I".length)))));
  const stamp = join(out, ".stamp");
  const state = JSON.stringify([buildHash, schemaHash, options, args]);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === state) return;
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  await promisify(execFile)(...protocCommand({ out, options, args }), { cwd: folder });
  writeFileSync(stamp, state);
}

/** Skips each output that came from the same build of the plugin, schema and options. */
async function generateTopics(folders, buildHash) {
  const jobs = folders.flatMap(jobsOf);
  const work = async () => {
    while (jobs.length > 0) await generateIfStale(jobs.pop(), buildHash);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

module.exports = { generateTopics };
