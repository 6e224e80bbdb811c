// Times whole protoc runs.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROTOC, protocCommand } from "../scripts/tools.cjs";
import { AIPLATFORM, apiArguments, COMPUTE } from "./google-apis.mjs";
import { BENCH, emptyFolder, median, PLUGINS } from "./tools.mjs";

const GENERATORS = {
  ours: [PLUGINS.ours, ""],
  "ours, format=false": [PLUGINS.ours, "format=false"],
  "ts-proto": [PLUGINS["ts-proto"], ""],
  "protoc-gen-es": [PLUGINS["protoc-gen-es"], "target=ts"],
  "protoc alone": [],
};

const SCHEMAS = {
  "one small file": [`-I${join(BENCH, "codec")}`, "payloads.proto"],
  aiplatform: apiArguments(AIPLATFORM),
  compute: apiArguments(COMPUTE),
};

function runOnce([plugin, options], args) {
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
export function measureGenerators({ rounds, slow }) {
  return Object.entries(SCHEMAS).flatMap(([schema, args]) => {
    const samples = new Map();
    for (let round = 0; round < rounds; round++) {
      for (const [generator, settings] of Object.entries(GENERATORS)) {
        const isSlow = schema === "compute" && settings.length > 0 && settings[0] !== PLUGINS.ours;
        if (isSlow && (!slow || round > 0)) continue;
        samples.set(generator, [...samples.get(generator) ?? [], runOnce(settings, args)]);
      }
    }
    return [...samples].map(([generator, runs]) => ({
      schema,
      generator,
      seconds: median(runs.map(({ seconds }) => seconds)),
      mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
    }));
  });
}
