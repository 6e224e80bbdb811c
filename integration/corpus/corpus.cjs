// Generates the APIs in google-proto-files and type-checks the result. An API is a folder with .proto files.
const { spawnSync } = require("node:child_process");
const { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } = require("node:fs");
const { join, posix, sep } = require("node:path");
const { ROOT, packageFolder, protocCommand } = require("../../scripts/tools.cjs");
const strictest = require("../support/strictest.json");

const CORPUS = packageFolder("google-proto-files");

/** How many bytes of schema go into one run of the compiler. */
const BATCH_SIZE = 3_000_000;

/** Maps each API to its files. */
function listApis() {
  const apis = new Map();
  for (const found of readdirSync(CORPUS, { recursive: true }).sort()) {
    const file = found.replaceAll(sep, "/");
    if (!file.endsWith(".proto") || /^(?:node_modules|build)\//.test(file)) continue;
    apis.set(posix.dirname(file), [...apis.get(posix.dirname(file)) ?? [], file]);
  }
  return apis;
}

/** Joins lists of files into longer ones. */
function inBatches(lists) {
  const batches = [];
  let size = Infinity;
  for (const files of lists) {
    if (size >= BATCH_SIZE) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1).push(...files);
    for (const file of files) size += statSync(join(CORPUS, file)).size;
  }
  return batches;
}

/** Files that protoc refuses together are tried in halves, until each that it refuses is alone. */
function generate(files, out, options, result) {
  const { status, stderr } = spawnSync(...protocCommand({ out, options, args: [`-I${CORPUS}`, ...files] }), {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (status === 0) {
    result.generated += files.length;
    return;
  }
  const complaints = stderr.split("\n").filter((line) => line !== "" && !line.includes(": warning: "));
  if (stderr.includes("--ts_proto_out:")) {
    result.errors.push(`${files[0]} and ${files.length - 1} more: ${complaints.join(" ")}`);
  } else if (files.length === 1) {
    result.rejected.push(`${files[0]}: ${complaints[0]}`);
  } else {
    generate(files.slice(0, files.length >> 1), out, options, result);
    generate(files.slice(files.length >> 1), out, options, result);
  }
}

function typeCheck(folder) {
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: strictest, include: ["**/*.ts"] }));
  const tsc = join(packageFolder("typescript7"), "bin", "tsc");
  const run = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (run.status === 0) return [];
  const errors = (run.stdout + run.stderr).split("\n").filter((line) => /^\S/.test(line));
  return errors.length > 0 ? errors : [`tsc ended with ${run.status ?? run.signal}`];
}

/** Gives how many of the files were generated, those that protoc itself rejects, and the errors that are ours. */
function checkFiles(files, options) {
  mkdirSync(join(ROOT, ".tmp"), { recursive: true });
  const out = mkdtempSync(join(ROOT, ".tmp", "corpus-"));
  try {
    const result = { generated: 0, rejected: [], errors: [] };
    generate(files, out, options, result);
    if (result.generated > 0) result.errors = result.errors.concat(typeCheck(out));
    return result;
  } finally {
    rmSync(out, { recursive: true });
  }
}

module.exports = { CORPUS, checkFiles, inBatches, listApis };
