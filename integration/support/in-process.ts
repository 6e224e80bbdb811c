// Runs the plugin without protoc, for tests that generate one schema under many option sets.
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Output, type Schema, scratchFolder, writeFiles } from "./generate";
import { descriptorSet } from "./protoc";

const { FileDescriptorProto } = require("../../dist/protos/google/protobuf/descriptor.js");
const plugin = require("../../dist/src/plugin/generate.js");

const descriptors = new WeakMap<Schema, unknown[]>();

function descriptorsOf(schema: Schema) {
  if (!descriptors.has(schema)) {
    const { file } = fromBinary(FileDescriptorSetSchema, descriptorSet(schema));
    descriptors.set(schema, file.map((each) => FileDescriptorProto.decode(toBinary(FileDescriptorProtoSchema, each))));
  }
  return descriptors.get(schema);
}

/** Like `generate`. It rejects with the plugin's message if that refuses the options. */
export async function generateInProcess(schema: Schema, options = "", out = scratchFolder()): Promise<Output> {
  const request = { parameter: options, fileToGenerate: schema.files, protoFile: descriptorsOf(schema) };
  const { error, file } = await plugin.generate(request);
  if (error) throw new Error(error);
  return new Output(writeFiles(out, Object.fromEntries(file.map(({ name, content }: any) => [name, content]))));
}
