// buf/validate/validate.proto for protoc. The package has it only as a descriptor.
import { create, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { file_buf_validate_validate } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { join } from "node:path";
import { type Schema, scratchFolder, writeFiles } from "../support/generate";

const file = [...file_buf_validate_validate.dependencies, file_buf_validate_validate].map(({ proto }) => proto);
const bytes = toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));
const path = join(writeFiles(scratchFolder(), { "rules.binpb": bytes }), "rules.binpb");

/** Lets a schema import buf/validate/validate.proto. */
export function withRules({ include, files }: Schema): Schema {
  return { include, files: [`--descriptor_set_in=${path}`, ...files] };
}
