import { create, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { file_buf_validate_validate as rules } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { mkdirSync, writeFileSync } from "node:fs";

const file = [...rules.dependencies, rules].map(({ proto }) => proto);
mkdirSync("generated", { recursive: true });
writeFileSync("generated/rules.binpb", toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file })));
