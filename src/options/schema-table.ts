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
    "Adds `_ts_proto/validate`, which checks messages against the rules of `buf.validate`. It needs the packages " +
      "`@bufbuild/protovalidate` and `@bufbuild/protobuf`, and turns on `outputDescriptors`, `outputReflection` and " +
      "the methods that `nestJs` turns off.",
  ),
  outputValidTypes: flag(
    false,
    "Adds `FooValid`, in which the fields that the schema marks as required cannot be unset. Where messages have a " +
      "constant with methods, it turns `outputReflection` on, for `assertRequired`.",
  ),
};
