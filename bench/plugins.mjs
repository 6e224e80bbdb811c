// The protoc plugins that are compared: our variants, and the peers.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildIfStale } from "../scripts/build-if-stale.cjs";
import { PLUGIN, protocCommand } from "../scripts/tools.cjs";
import { registryOf } from "./schemas.mjs";
import { benchPackage, cachedFolder } from "./tools.mjs";

const build = buildIfStale();
const ours = (name, options) => ({ name, options, path: PLUGIN, build, isOurs: true });

/** Every part of the benchmark but `large` and `generator` reports each of these. */
export const VARIANTS = [
  ours("modern", "preset=modern"),
  ours("size", "preset=modern,optimizeFor=size"),
  ours("default", ""),
];

/** Only the compiler's time differs from that of the default. */
export const UNCHECKED = ours("tsNoCheck", "tsNoCheck=true");

export const TS_PROTO = { name: "ts-proto", options: "", path: join(benchPackage(".bin"), "protoc-gen-ts_proto") };
export const PROTOBUF_ES = {
  name: "protobuf-es",
  options: "target=ts",
  path: join(benchPackage(".bin"), "protoc-gen-es"),
};

export const PLUGINS = [...VARIANTS, TS_PROTO, PROTOBUF_ES];

/**
 * Gives the folder of a plugin's code for a schema. `args` are protoc's, and `hash` stands for those files that no
 * package installs. `options` are in ts-proto's terms, so protobuf-es does not get them.
 */
export function generate(label, plugin, schema, options = "") {
  const { args, hash } = schema;
  const all = [plugin.options, plugin === PROTOBUF_ES ? "" : options].filter(Boolean).join(",");
  return cachedFolder(`${label}/${plugin.name}`, [plugin.build, all, args, hash], (out) => {
    const files = plugin === PROTOBUF_ES ? [...new Set([...args, ...importsOf(label, schema)])] : args;
    execFileSync(...protocCommand({ out, options: all, args: files, plugin: plugin.path }), { stdio: "pipe" });
  });
}

/** protobuf-es generates only the files that it is given, and has the well-known ones in its package. */
function importsOf(label, schema) {
  const names = [...registryOf(label, schema).files].map(({ proto }) => proto.name);
  return names.filter((name) => !name.startsWith("google/protobuf/"));
}

/** The name that a plugin exports a top-level message under, and the module that has it. */
export function exportOf(plugin, protoFile, message) {
  const stem = protoFile.replace(/\.proto$/, "");
  return plugin === PROTOBUF_ES ? [`${message}Schema`, `${stem}_pb.ts`] : [message, `${stem}.ts`];
}
