// Builds the linked model of one file from a descriptor, as the plugin does with those that protoc sends.
import { type DeepPartial, FileDescriptorProto } from "../../protos/google/protobuf/descriptor";
import { linkSchema } from "../../src/schema/link";
import type { File } from "../../src/schema/model";

export function linkFile(descriptor: DeepPartial<FileDescriptorProto>): File {
  return linkSchema([FileDescriptorProto.fromPartial({ name: "test.proto", ...descriptor })]).files[0];
}

export function messages(...names: string[]) {
  return names.map((name) => ({ name }));
}

/** The values are numbered from 0, unless they are given with their numbers. */
export function enumOf(name: string, values: string[] | Record<string, number> = ["ZERO"]) {
  const numbered = Array.isArray(values) ? values.map((each, index) => [each, index] as const) : Object.entries(values);
  return { name, value: numbered.map(([name, number]) => ({ name, number })) };
}
