// The schemas that are too large to write by hand, and Google's APIs.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashFiles } from "../scripts/hash-files.cjs";
import { packageFolder, PROTOC, PROTOC_INCLUDE } from "../scripts/tools.cjs";
import { execFileSync } from "node:child_process";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { cachedFolder, times } from "./tools.mjs";

export const AIPLATFORM = "google/cloud/aiplatform/v1";
export const COMPUTE = "google/cloud/compute/v1";

/** One API of google-proto-files. `args` make protoc compile it. */
export function googleApi(folder) {
  const root = packageFolder("google-proto-files");
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".proto")).sort()
    .map((name) => `${folder}/${name}`);
  return { files, args: [`-I${root}`, ...files] };
}

/** A schema of one file. */
export function schemaAt(folder, file) {
  const path = join(folder, file);
  return { file, path, args: [`-I${folder}`, file], hash: hashFiles([path]) };
}

function written(name, lines) {
  const text = ['syntax = "proto3";', `package ${name};`, ...lines, ""].join("\n");
  const folder = cachedFolder(`schemas/${name}`, text, (out) => writeFileSync(join(out, `${name}.proto`), text));
  return schemaAt(folder, `${name}.proto`);
}

export const WIDE_TYPES = ["string", "int32", "bool", "double", "Part", "repeated string"];

/** A message `Row` whose fields cycle through `WIDE_TYPES`, and a list of those. */
export function wideSchema(fields) {
  return written(`wide${fields}`, [
    "message Part { int32 id = 1; }",
    "message Row {",
    ...times(fields, (index) => `  ${WIDE_TYPES[index % WIDE_TYPES.length]} field${index} = ${index + 1};`),
    "}",
    "message Rows { repeated Row rows = 1; }",
  ]);
}

/** A message `Envelope` with one oneof, each of whose members has a message type of its own. */
export function oneofSchema(members) {
  return written(`oneof${members}`, [
    ...times(members, (index) => `message Member${index} { int32 id = 1; string note = 2; }`),
    "message Envelope {",
    "  oneof content {",
    ...times(members, (index) => `    Member${index} member${index} = ${index + 1};`),
    "  }",
    "}",
  ]);
}

/** The bytes of protoc's FileDescriptorSet for a schema and its imports. */
export function descriptorSet(label, { args, hash }, ...flags) {
  const folder = cachedFolder(`descriptors/${label}`, [args, hash, flags], (out) => {
    const all = [`-o${join(out, "set.binpb")}`, "--include_imports", ...flags, ...args, `-I${PROTOC_INCLUDE}`];
    execFileSync(PROTOC, all, { stdio: "pipe" });
  });
  return Uint8Array.from(readFileSync(join(folder, "set.binpb")));
}

/** protobuf-es's view of a schema, which writes the inputs and judges the results. */
export function registryOf(label, schema) {
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(label, schema)));
}
