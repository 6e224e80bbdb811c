// The rows of the option table that bring more of the schema to TypeScript: its descriptors, its rules and its JSON.
import { flag } from "./spec.js";

export const SCHEMA_OPTIONS = {
  outputDescriptors: flag(
    false,
    "Embeds each file's descriptor as `protoDescriptor`, for `descriptorSet` and gRPC server reflection.",
  ),
  outputJsonTypes: flag(false, "Adds `FooJson`, the type of a message's JSON, which `toJSON` returns."),
  outputValidation: flag(
    false,
    "Adds `_ts_proto/validate`, for the rules of `buf.validate`. Needs `@bufbuild/protovalidate` and " +
      "`@bufbuild/protobuf`. Turns on `outputDescriptors`, `outputReflection` and all methods.",
  ),
  outputValidTypes: flag(
    false,
    "Adds `FooValid`, whose required fields cannot be unset. Turns on `outputReflection` where it can, for " +
      "`assertRequired`.",
  ),
};
