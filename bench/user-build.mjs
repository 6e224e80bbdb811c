// What generated code costs its user: the time of tsc, and the size of a bundle.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packageFolder } from "../scripts/tools.cjs";
import { AIPLATFORM, apiArguments } from "./google-apis.mjs";
import { BENCH, generate, median, PLUGINS } from "./tools.mjs";

const COMPILERS = { "TypeScript 6": "typescript", "TypeScript 7": "typescript7" };
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: "es2022",
  module: "preserve",
  types: [],
};
const GENERATORS = ["ours", "ts-proto"];

function secondsToCheck(compiler, folder) {
  const start = performance.now();
  execFileSync(process.execPath, [join(packageFolder(compiler), "bin/tsc"), "-p", folder], { stdio: "inherit" });
  return (performance.now() - start) / 1000;
}

export function measureTypeChecks({ rounds }) {
  const folders = GENERATORS.map((generator) => {
    const folder = generate(`tsc/${generator}`, PLUGINS[generator], "", apiArguments(AIPLATFORM));
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    return folder;
  });
  return Object.entries(COMPILERS).map(([name, compiler]) => {
    const samples = Array.from({ length: rounds }, () => folders.map((folder) => secondsToCheck(compiler, folder)));
    return {
      name,
      ...Object.fromEntries(
        GENERATORS.map((generator, index) => [generator, median(samples.map((each) => each[index]))]),
      ),
    };
  });
}

function gzippedKilobytes(folder, contents) {
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false, logLevel: "error" };
  return gzipSync(buildSync({ stdin: { contents, resolveDir: folder }, ...options }).outputFiles[0].contents).length /
    1000;
}

export function measureBundles() {
  const sizes = GENERATORS.map((generator) => {
    const plugin = PLUGINS[generator];
    const api = generate(`bundle/${generator}`, plugin, "outputServices=none", apiArguments(AIPLATFORM));
    const everything = readdirSync(join(api, AIPLATFORM)).map((name, index) =>
      `export * as file${index} from "./${AIPLATFORM}/${name}";`
    );
    const oneMessage = (name, options) =>
      gzippedKilobytes(
        generate(`bundle/${generator}-${name}`, plugin, options, [`-I${join(BENCH, "codec")}`, "payloads.proto"]),
        'export { Request } from "./payloads";',
      );
    return {
      "All aiplatform messages": gzippedKilobytes(api, everything.join("\n")),
      "One message": oneMessage("one", ""),
      "One message, binary only": oneMessage("binary", "outputJsonMethods=false"),
      "One message, JSON only": oneMessage("json", "outputEncodeMethods=false"),
    };
  });
  const protobufjs = gzippedKilobytes(BENCH, 'export { Writer } from "protobufjs/minimal.js";');
  return [
    ...Object.keys(sizes[0]).map((name) => ({ name, ours: sizes[0][name], "ts-proto": sizes[1][name] })),
    { name: "Of ours: `protobufjs/minimal` with `long`", ours: protobufjs },
  ];
}
