// The rules that both back ends print, as docs/options.md describes the options that change them.
import { FileDescriptorProto } from "../../protos/google/protobuf/descriptor";
import { FileScope } from "../../src/mapping/file-scope";
import { planMessage } from "../../src/mapping/messages";
import { Project } from "../../src/mapping/project";
import { parseOptions } from "../../src/options/parse";
import { linkSchema } from "../../src/schema/link";
import type { Message } from "../../src/schema/model";

const [OPTIONAL, REQUIRED, REPEATED] = [1, 2, 3];
const [INT64, STRING, MESSAGE] = [3, 9, 11];

const FIELDS = {
  implicit: { syntax: "proto3", field: { type: INT64, label: OPTIONAL } },
  optional: { syntax: "proto3", field: { type: INT64, label: OPTIONAL, proto3Optional: true, oneofIndex: 0 } },
  message: { syntax: "proto3", field: { type: MESSAGE, label: OPTIONAL, typeName: ".M" } },
  list: { syntax: "proto3", field: { type: STRING, label: REPEATED } },
  required: { syntax: "proto2", field: { type: INT64, label: REQUIRED } },
  proto2: { syntax: "proto2", field: { type: INT64, label: OPTIONAL } },
  mapValue: { syntax: "proto3", field: { type: STRING, label: OPTIONAL, number: 2 } },
};

function plan(name: keyof typeof FIELDS, options: string) {
  const { syntax, field } = FIELDS[name];
  const schema = linkSchema([FileDescriptorProto.fromPartial({
    name: "test.proto",
    syntax,
    messageType: [{
      name: "M",
      field: [{ name: "f", number: 1, ...field }],
      oneofDecl: name === "optional" ? [{ name: "_f" }] : [],
      options: { mapEntry: name === "mapValue" },
    }],
  })]);
  const [file] = schema.files;
  const project = new Project(schema, parseOptions(options));
  return planMessage(new FileScope(project, file), file.types[0] as Message).fields[0];
}

test.each(
  [
    ["implicit", "", "default", "default"],
    ["list", "", "default", "default"],
    ["message", "", "undefined", "undefined"],
    ["message", "useNullAsOptional", "null", "null"],
    ["optional", "useNullAsOptional", "null", "undefined"],
    ["list", "useOptionals=all,initializeFieldsAsUndefined=false", "undefined", "undefined"],
    ["proto2", "initializeFieldsAsUndefined=false", "undefined", "undefined"],
    ["proto2", "initializeFieldsAsUndefined=false,unsetKeys=ts-proto", "undefined", "default"],
  ] as const,
)("the %s field under %j starts as %s, and as %s in fromPartial", (name, options, usual, fromPartial) => {
  expect(plan(name, options).initial).toEqual({ decode: usual, fromJSON: usual, fromPartial });
});

test.each(
  [
    ["implicit", "", "ifNotDefault", "ifNotDefault"],
    ["implicit", "emitDefaultValues=json-methods", "ifNotDefault", "ifPresent"],
    ["optional", "", "ifPresent", "ifPresent"],
    ["list", "emitDefaultValues=json-methods", "ifNotEmpty", "ifNotEmpty"],
    ["required", "", "ifPresent", "ifPresent"],
    ["required", "requiredInJson=nondefault", "ifPresent", "ifNotDefault"],
    ["required", "requiredInJson=nondefault,emitDefaultValues=json-methods", "ifPresent", "ifPresent"],
    ["mapValue", "", "always", "ifNotDefault"],
    ["mapValue", "mapEntries=sparse", "ifNotDefault", "ifNotDefault"],
  ] as const,
)("the %s field under %j is written %s in binary, and %s in JSON", (name, options, binary, json) => {
  expect(plan(name, options).written).toEqual({ binary, json });
});

test.each([["", true], ["forceLong=bigint", false], ["looseValues", false]])(
  "whether an int64 under %j has the support modules' kind is %s",
  (options, isShared) => {
    expect(plan("implicit", options).kind.shared !== undefined).toBe(isShared);
  },
);
