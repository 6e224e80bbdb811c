// Generates each implementation's code for the payloads, and bundles it with the worker.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles, sourceFiles } from "../../scripts/hash-files.cjs";
import { exportOf, generate, PROTOBUF_ES, TS_PROTO, VARIANTS } from "../plugins.mjs";
import { BENCH, benchPackage, cachedFolder } from "../tools.mjs";
import { fullName, SCHEMAS } from "./payloads.mjs";

export const BINARY = ["decode", "encode"];
export const OPERATIONS = [...BINARY, "fromJSON", "toJSON", "fromJSONString", "toJSONString"];

// An implementation's `adapter` gives the source of an expression. `use(path)` imports a module, and gives its name.

function generatedType(plugin, payload, options, use) {
  const schema = SCHEMAS[payload.package];
  const folder = generate(`codec/${payload.package}-${payload.long}`, plugin, schema, options);
  const [name, module] = exportOf(plugin, schema.file, payload.type);
  return [`${use(join(folder, module))}.${name}`, folder];
}

/** `exactPresence` is the option under which the plugin keeps proto2 fields that are set to their defaults. */
function optionsFor(payload, exactPresence) {
  return `forceLong=${payload.long},oneof=unions${SCHEMAS[payload.package].isProto2 ? `,${exactPresence}` : ""}`;
}

/** Gives the path of the module that a peer's command prints for a schema, after `edit` has adapted its text. */
function compiled(label, payload, [command, ...flags], edit = (text) => text) {
  const source = edit(readFileSync(SCHEMAS[payload.package].path, "utf8"));
  const folder = cachedFolder(`codec/${payload.package}/${label}`, [source, flags], (out) => {
    writeFileSync(join(out, "schema.proto"), source);
    const args = [benchPackage(command), ...flags, join(out, "schema.proto")];
    writeFileSync(
      join(out, "index.js"),
      execFileSync(process.execPath, args, { maxBuffer: Infinity, encoding: "utf8" }),
    );
  });
  return join(folder, "index.js");
}

function pbjs(target, payload) {
  return compiled(target, payload, ["protobufjs-cli/bin/pbjs", "-t", target, "-w", "esm", "-r", payload.package]);
}

function configureProtobufJs(long) {
  return `
    import protobuf from "protobufjs/minimal.js";
    import Long from "long";
    protobuf.util.Long = ${long};
    protobuf.configure();`;
}

/** pbf's parser refuses the declarations in descriptor.proto's extension ranges, which mean nothing to its codec. */
const withoutExtensionRanges = (text) => text.replace(/^\s*extensions \d[^;]*;/gm, "");

function oneofsIn(descriptor) {
  const oneofs = [descriptor, ...descriptor.nestedMessages].flatMap((message) => message.oneofs);
  return Object.fromEntries(oneofs.map(({ name, fields }) => [name, fields.map((field) => field.name)]));
}

const ours = (variant) => ({
  ...variant,
  operations: OPERATIONS,
  adapter(payload, use) {
    // The preset is timed as it is, so it has bigints even where the peers have numbers.
    const options = variant.options.includes("preset=modern") ? "" : optionsFor(payload, "proto2Presence=exact");
    const [type, folder] = generatedType(variant, payload, options, use);
    return `adapters.ours(${type}, ${use(join(folder, "_ts_proto/index.ts"))})`;
  },
});

export const IMPLEMENTATIONS = [
  ...VARIANTS.map(ours),
  {
    name: "protobuf.js",
    operations: BINARY,
    // It has no bigints in messages. Long is its way to hold all 64 bits, and without Long it gives numbers.
    setUp: (long) => configureProtobufJs(long === "number" ? "null" : "Long"),
    adapter: (payload, use) => `adapters.protobufJs(${use(pbjs("static-module", payload))}.${fullName(payload)})`,
  },
  {
    // Its ProtoJSON works only on reflected types and with Long, so that has a script of its own.
    name: "protobuf.js",
    operations: OPERATIONS.filter((operation) => !BINARY.includes(operation)),
    setUp: () => configureProtobufJs("Long"),
    adapter(payload, use) {
      const type = `${use(pbjs("json-module", payload))}.default.lookupType("${fullName(payload)}")`;
      return `adapters.protobufJsJson(${type}, ${use("protobufjs/ext/protojson.js")}.default)`;
    },
  },
  {
    name: "pbf",
    operations: BINARY,
    // It holds 64-bit values in doubles, so it stands only beside the others' numbers.
    onlyNumbers: true,
    adapter(payload, use) {
      const module = use(compiled("pbf", payload, ["pbf/bin/pbf"], withoutExtensionRanges));
      const functions = `${module}.read${payload.type}, ${module}.write${payload.type}`;
      return `adapters.pbf(${functions}, ${use("pbf")}, ${JSON.stringify(oneofsIn(payload.descriptor))})`;
    },
  },
  {
    name: TS_PROTO.name,
    operations: OPERATIONS,
    adapter(payload, use) {
      return `adapters.tsProto(${
        generatedType(TS_PROTO, payload, optionsFor(payload, "noDefaultsForOptionals=true"), use)[0]
      })`;
    },
  },
  {
    name: PROTOBUF_ES.name,
    operations: OPERATIONS,
    adapter(payload, use) {
      return `adapters.protobufEs(${generatedType(PROTOBUF_ES, payload, "", use)[0]}, ${use("@bufbuild/protobuf")})`;
    },
  },
];

/** Gives the path of a script that serves these payloads, which all have one 64-bit type, on "node" or in a "browser". */
export function buildWorker(implementation, payloads, platform) {
  const { long } = payloads[0];
  const modules = new Map();
  const use = (path) => modules.get(path) ?? modules.set(path, `module${modules.size}`).get(path);
  const codecs = new Map(payloads.map((each) => [fullName(each), implementation.adapter(each, use)]));
  const contents = [
    'import * as adapters from "./codec/adapters.mjs";',
    'import { serve } from "./codec/worker.mjs";',
    ...[...modules].map(([path, name]) => `import * as ${name} from ${JSON.stringify(path)};`),
    implementation.setUp?.(long) ?? "",
    `serve({ ${[...codecs].map(([type, adapter]) => `"${type}": () => ${adapter}`).join(",\n")} });`,
  ].join("\n");
  const schemas = Object.values(SCHEMAS).map(({ hash }) => hash);
  const inputs = [implementation, contents, schemas, hashFiles(sourceFiles(import.meta.dirname))];
  const label = [implementation.name, implementation.operations[0], long, platform].join("-");
  const folder = cachedFolder(`workers/${label}`, inputs, (out) => {
    buildSync({
      stdin: { contents, resolveDir: BENCH },
      outfile: join(out, "worker.cjs"),
      bundle: true,
      platform,
      format: "iife",
      banner: { js: '"use strict";' },
      logLevel: "error",
    });
  });
  return join(folder, "worker.cjs");
}
