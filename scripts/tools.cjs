// Explicit paths to the tools that scripts and tests run. Other packages install binaries of the same names.
const { dirname, join } = require("node:path");

const ROOT = join(__dirname, "..");
const packageFolder = (name) => join(ROOT, "node_modules", name);

const PROTOC_BINARIES = {
  "linux-x64": "protoc-linux-x86_64",
  "linux-arm64": "protoc-linux-aarch_64",
  "darwin-x64": "protoc-osx-x86_64",
  "darwin-arm64": "protoc-osx-aarch_64",
  "win32-x64": "protoc-win64.exe",
};

const PROTOC = join(packageFolder("protoc"), "bin", PROTOC_BINARIES[`${process.platform}-${process.arch}`] ?? "protoc");
const PROTOC_INCLUDE = join(dirname(PROTOC), "..", "include");
const PLUGIN = join(ROOT, "bin", process.platform === "win32" ? "protoc-gen-ts_proto.cmd" : "protoc-gen-ts_proto");

/** The file and the arguments that run protoc with a plugin, which is ours unless it is given. */
function protocCommand({ out, options = "", args, plugin = PLUGIN }) {
  const flags = [`--plugin=protoc-gen-ts_proto=${plugin}`, `--ts_proto_out=${out}`, `--ts_proto_opt=${options}`];
  return [PROTOC, [...flags, ...args, `-I${PROTOC_INCLUDE}`]];
}

module.exports = { PLUGIN, PROTOC, PROTOC_INCLUDE, ROOT, packageFolder, protocCommand };
