// Times whole protoc runs.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PLUGIN, PROTOC, protocCommand } from "../scripts/tools.cjs";
import { PROTOBUF_ES, TS_PROTO } from "./plugins.mjs";
import { AIPLATFORM, COMPUTE, googleApi } from "./schemas.mjs";
import { BENCH, emptyFolder, median, selected, takeTurns } from "./tools.mjs";

const GENERATORS = [
  { name: "modern", path: PLUGIN, options: "preset=modern" },
  { name: "default", path: PLUGIN, options: "" },
  TS_PROTO,
  PROTOBUF_ES,
  { name: "protoc alone" },
];

const SCHEMAS = [
  { name: "one small file", args: [`-I${join(BENCH, "codec")}`, "payloads.proto"] },
  { name: "aiplatform", ...googleApi(AIPLATFORM) },
  { name: "compute", ...googleApi(COMPUTE), isSlowForPeers: true },
];

function runOnce({ path: plugin, options }, args) {
  const out = emptyFolder("generator");
  const memoryFile = join(out, "peak-memory");
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${JSON.stringify(join(BENCH, "peak-memory.cjs"))}`,
    PEAK_MEMORY_FILE: memoryFile,
  };
  const command = plugin
    ? protocCommand({ out, options, args, plugin })
    : [PROTOC, [`-o${join(out, "set.binpb")}`, "--include_imports", "--include_source_info", ...args]];
  const start = performance.now();
  execFileSync(...command, { env, stdio: "pipe" });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, mebibytes: plugin ? Number(readFileSync(memoryFile, "utf8")) / 1024 : 0 };
}

/** The peers take minutes on compute, so they run on it once, and only if `slow` is set. */
export async function measureGenerators({ rounds = 5, slow, payload, implementation }) {
  const generators = selected(GENERATORS, implementation);
  const rows = [];
  for (const { name: schema, args, isSlowForPeers } of selected(SCHEMAS, payload)) {
    const isSlow = (each) => isSlowForPeers && (each === TS_PROTO || each === PROTOBUF_ES);
    const run = (each) => runOnce(each, args);
    const samples = [
      ...await takeTurns(generators.filter((each) => !isSlow(each)), rounds, run),
      ...await takeTurns(slow ? generators.filter(isSlow) : [], 1, run),
    ];
    rows.push(...samples.map(([{ name }, runs]) => ({
      schema,
      generator: name,
      seconds: median(runs.map(({ seconds }) => seconds)),
      mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
    })));
  }
  return rows;
}
