// What generated code costs once it ships: the size of a bundle, and the time to the first decoded message.
import { fromJson, toBinary } from "@bufbuild/protobuf";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { HOSTS } from "./hosts.mjs";
import { exportOf, generate, PLUGINS, PROTOBUF_ES } from "./plugins.mjs";
import { AIPLATFORM, googleApi, registryOf, schemaAt } from "./schemas.mjs";
import { BENCH, emptyFolder, medians, selected } from "./tools.mjs";

const API = googleApi(AIPLATFORM);
const ARTIFACT = [`${AIPLATFORM}/artifact.proto`, "Artifact"];
/** protobuf-es's schemas have no methods, so its bundles get the functions that do the same work. */
const ES_FUNCTIONS = { binary: "fromBinary, toBinary", json: "fromJson, toJson" };

const generateApi = (plugin) => generate("messages/aiplatform", plugin, API, "outputServices=none");

function allMessages(plugin, folder) {
  return API.files.map((file) => exportOf(plugin, file, "")[1]).filter((module) => existsSync(join(folder, module)))
    .map((module, index) => `export * as file${index} from "./${module}";`).join("\n");
}

function oneMessage(plugin, file, message) {
  const [name, module] = exportOf(plugin, file, message);
  return `export { ${name} as Type } from "./${module}";`;
}

function bundle(plugin, resolveDir, exports, formats, platform) {
  const functions = ["create", ...formats.map((format) => ES_FUNCTIONS[format])];
  const contents = plugin === PROTOBUF_ES ? `${exports}\nexport { ${functions} } from "@bufbuild/protobuf";` : exports;
  const options = { bundle: true, minify: true, format: platform === "node" ? "cjs" : "esm", platform };
  return buildSync({ stdin: { contents, resolveDir }, ...options, write: false, logLevel: "error" }).outputFiles[0]
    .contents;
}

function smallMessage(label, options, formats) {
  return (plugin) => {
    const folder = generate(`messages/${label}`, plugin, schemaAt(join(BENCH, "codec"), "payloads.proto"), options);
    return [folder, oneMessage(plugin, "payloads.proto", "Request"), formats];
  };
}

const BOTH = ["binary", "json"];
const BUNDLES = [
  {
    name: "aiplatform",
    title: "All aiplatform messages",
    entry: (plugin) => [generateApi(plugin), allMessages(plugin, generateApi(plugin)), BOTH],
  },
  {
    name: "artifact",
    title: "`Artifact`",
    entry: (plugin) => [generateApi(plugin), oneMessage(plugin, ...ARTIFACT), BOTH],
  },
  { name: "small", title: "One small message", entry: smallMessage("small", "", BOTH) },
  {
    name: "binary",
    title: "The same, binary only",
    entry: smallMessage("binary", "outputJsonMethods=false", ["binary"]),
  },
  { name: "json", title: "The same, JSON only", entry: smallMessage("json", "outputEncodeMethods=false", ["json"]) },
];

export function measureBundles({ payload, implementation }) {
  const plugins = selected(PLUGINS, implementation);
  return selected(BUNDLES, payload).map(({ title, entry }) => {
    const kilobytes = (plugin) => gzipSync(bundle(plugin, ...entry(plugin), "browser")).length / 1000;
    return { name: title, values: Object.fromEntries(plugins.map((plugin) => [plugin.name, kilobytes(plugin)])) };
  });
}

const FIRST_MESSAGE = {
  name: "projects/1/locations/us-central1/metadataStores/default/artifacts/7",
  labels: { team: "search" },
  createTime: "2024-03-01T10:00:00Z",
  state: "LIVE",
  metadata: { rows: 1200 },
};

/** A program that loads all of the API, decodes one message, checks it, and prints the milliseconds. */
function startupProgram(plugin, bytes) {
  const folder = generateApi(plugin);
  const out = emptyFolder(`startup/${plugin.name}`);
  const exports = `${allMessages(plugin, folder)}\n${oneMessage(plugin, ...ARTIFACT)}`;
  writeFileSync(join(out, "api.cjs"), bundle(plugin, folder, exports, BOTH, "node"));
  const program = `
    const bytes = Buffer.from([${bytes}]);
    const start = performance.now();
    const { Type, fromBinary } = require("./api.cjs");
    const message = ${plugin === PROTOBUF_ES ? "fromBinary(Type, bytes)" : "Type.decode(bytes)"};
    const elapsed = performance.now() - start;
    const { name, labels, state, metadata } = message;
    require("node:assert").deepEqual({ name, labels, state, metadata }, ${
    JSON.stringify({ ...FIRST_MESSAGE, createTime: undefined, state: 2 })
  });
    console.log(elapsed);`;
  writeFileSync(join(out, "main.cjs"), program);
  return join(out, "main.cjs");
}

export async function measureStartup({ rounds = 7, host, implementation }) {
  const type = registryOf("aiplatform", API).getMessage("google.cloud.aiplatform.v1.Artifact");
  const bytes = toBinary(type, fromJson(type, FIRST_MESSAGE));
  const programs = selected(PLUGINS, implementation).map((each) => ({
    name: each.name,
    path: startupProgram(each, bytes),
  }));
  const rows = [];
  for (const { open } of selected(HOSTS.filter(({ platform }) => platform === "node"), host)) {
    const { title, execPath } = open();
    const run = ({ path }) => Number(execFileSync(execPath, [path], { encoding: "utf8" }));
    rows.push({ name: title, values: await medians(programs, rounds, run) });
  }
  return rows;
}
