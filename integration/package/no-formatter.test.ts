// The plugin on a platform for which dprint-node has no binary.
import {
  CodeGeneratorRequestSchema,
  CodeGeneratorResponseSchema,
  FileDescriptorSetSchema,
} from "@bufbuild/protobuf/wkt";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.cjs";
import { inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { descriptorSet } from "../support/protoc";

const schema = inlineSchema({ "a.proto": `syntax = "proto3"; message A { string ${"long_".repeat(20)}name = 1; }` });
const preload = join(
  writeFiles(scratchFolder(), { "arch.cjs": 'Object.defineProperty(process, "arch", { value: "vax" });' }),
  "arch.cjs",
);

function runPlugin(parameter: string, ...nodeFlags: string[]) {
  const protoFile = fromBinary(FileDescriptorSetSchema, descriptorSet(schema)).file;
  const request = create(CodeGeneratorRequestSchema, { parameter, fileToGenerate: schema.files, protoFile });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, join(ROOT, "bin/protoc-gen-ts_proto")],
    {
      input: toBinary(CodeGeneratorRequestSchema, request),
    },
  );
  const files = fromBinary(CodeGeneratorResponseSchema, stdout).file.map(({ name, content }) => [name, content]);
  return { status, stderr: stderr.toString(), files: Object.fromEntries(files) };
}

const unformatted = runPlugin("format=false");

test("under format=false, it makes no difference", () => {
  expect(unformatted.files["a.ts"]).toContain("export interface A {");
  expect(runPlugin("format=false", "--require", preload)).toEqual({ status: 0, stderr: "", files: unformatted.files });
});

test.each(["", `dprintConfig=${join(ROOT, "dprint.json")}`])("under %j, it warns and does not format", (options) => {
  expect(runPlugin(options, "--require", preload)).toEqual({
    status: 0,
    stderr: expect.stringMatching(
      /^protoc-gen-ts_proto: warning: dprint-node does not load on \w+-vax, .*not formatted.*\n$/,
    ),
    files: unformatted.files,
  });
});
