// How each codec is generated, and how it is called.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PROTOC_INCLUDE } from "../../scripts/tools.cjs";
import { BENCH, emptyFolder, generate, outputFolder, PLUGINS } from "../tools.mjs";

const require = createRequire(import.meta.url);
const PAYLOADS = [`-I${join(BENCH, "codec")}`, "payloads.proto"];
const DESCRIPTOR = ["google/protobuf/descriptor.proto"];

/** Compiles generated TypeScript into one CommonJS file. */
function bundle(name, files) {
  const contents = files.map((file) => `export * from ${JSON.stringify(file)};`).join("\n");
  const outfile = join(outputFolder(name), "index.cjs");
  buildSync({
    stdin: { contents, resolveDir: BENCH },
    outfile,
    bundle: true,
    platform: "node",
    packages: "external",
    logLevel: "error",
  });
}

const load = (name) => require(join(outputFolder(name), "index.cjs"));

/** `exact` is the option under which the plugin keeps proto2 fields that are set to their defaults. */
function tsProtoStyle(plugin, exact) {
  return {
    prepare(name, long) {
      const options = `forceLong=${long},oneof=unions,exportCommonSymbols=false`;
      bundle(name, [
        join(generate(name, plugin, options, PAYLOADS), "payloads.ts"),
        join(generate(`${name}/proto2`, plugin, `${options},${exact}`, DESCRIPTOR), "google/protobuf/descriptor.ts"),
      ]);
    },
    codec(name, _long, typeName) {
      const type = load(name)[typeName];
      return {
        decode: (bytes) => type.decode(bytes),
        encode: (message) => type.encode(message).finish(),
        fromJSON: (json) => type.fromJSON(json),
        toJSON: (message) => type.toJSON(message),
      };
    },
  };
}

export const IMPLEMENTATIONS = {
  ours: tsProtoStyle(PLUGINS.ours, "proto2Presence=exact"),
  "ts-proto": tsProtoStyle(PLUGINS["ts-proto"], "noDefaultsForOptionals=true"),

  "protobuf.js": {
    prepare(name) {
      const sources = [join(BENCH, "codec/payloads.proto"), join(PROTOC_INCLUDE, DESCRIPTOR[0])];
      const flags = ["-t", "static-module", "-w", "commonjs", "-o", join(emptyFolder(name), "index.cjs")];
      execFileSync(process.execPath, [join(BENCH, "node_modules/protobufjs-cli/bin/pbjs"), ...flags, ...sources]);
    },
    codec(name, long, typeName) {
      // It has no bigint mode. Long is its way to hold all 64 bits, and without Long it gives numbers.
      const protobuf = require("protobufjs/minimal");
      if (long === "number") protobuf.util.Long = null;
      protobuf.configure();
      const root = load(name);
      const type = root.bench[typeName] ?? root.google.protobuf[typeName];
      return { decode: (bytes) => type.decode(bytes), encode: (message) => type.encode(message).finish() };
    },
  },

  "protobuf-es": {
    prepare(name) {
      const folder = generate(name, PLUGINS["protoc-gen-es"], "target=ts", PAYLOADS);
      writeFileSync(join(folder, "wkt.ts"), 'export { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";');
      bundle(name, [join(folder, "payloads_pb.ts"), join(folder, "wkt.ts")]);
    },
    codec(name, _long, typeName) {
      const { fromBinary, fromJson, toBinary, toJson } = require("@bufbuild/protobuf");
      const schema = load(name)[`${typeName}Schema`];
      return {
        decode: (bytes) => fromBinary(schema, bytes),
        encode: (message) => toBinary(schema, message),
        fromJSON: (json) => fromJson(schema, json),
        toJSON: (message) => toJson(schema, message),
      };
    },
  },
};
