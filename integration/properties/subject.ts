// The two implementations that the properties and the fuzzer compare, both for the schemas in integration/shapes.
import { createFileRegistry, type DescMessage, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { buildSync } from "esbuild";
import { runInNewContext } from "node:vm";
import { type Output, type Schema, topicSchema } from "../support/generate";
import { descriptorSet } from "../support/protoc";

export const LOSSLESS = "preset=lossless,outputTypeRegistry=true,outputExtensions=true";

export const SHAPES: Schema = {
  include: topicSchema("shapes").include,
  files: ["proto3.proto", "proto2.proto", "editions.proto", "well_known.proto"],
};

/** protobuf-es's view of the schemas. */
export const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(SHAPES)));

export const MESSAGES: DescMessage[] = [...registry]
  .filter((type) => type.kind === "message")
  .filter(({ typeName }) => /^shapes\.\w+$/.test(typeName));

/** Our generated code. */
export interface Subject {
  type(typeName: string): any;
  fromJSONString(type: any, text: string, options?: object): any;
  toJSONString(type: any, message: unknown): string;
}

const MODULES = [...SHAPES.files.map((name) => name.replace(".proto", "")), "_ts_proto/json"];

function subjectOf(exports: Record<string, any>): Subject {
  const types = new Map(Object.values(exports).map((type) => [type.$name, type]));
  return {
    type: (name) => types.get(name),
    fromJSONString: exports.fromJSONString,
    toJSONString: exports.toJSONString,
  };
}

export function load(output: Output): Subject {
  return subjectOf(output.load(...MODULES));
}

/** Runs generated modules, and protobufjs, in a realm that has the language, the two text coders and nothing else. */
export function runWithoutBuffer(output: Output, modules: string[]): any {
  const contents = modules.map((name) => `export * from "./${name}.ts";`).join("\n");
  const stdin = { contents, resolveDir: output.folder };
  const [{ text }] =
    buildSync({ stdin, bundle: true, write: false, globalName: "bundle", logLevel: "silent" }).outputFiles;
  const code = `if (typeof Buffer !== "undefined") throw new Error("Buffer exists");\n${text}\nbundle`;
  return runInNewContext(code, { TextDecoder, TextEncoder });
}

export function loadWithoutBuffer(output: Output): Subject {
  return subjectOf(runWithoutBuffer(output, MODULES));
}
