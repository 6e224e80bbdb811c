// `customType` for well-known types, whose JSON is not an object of their fields.
import { typeErrors } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const TYPES = ["Value", "Struct", "StringValue", "FieldMask", "Duration", "Any"];
const schema = inlineSchema({
  "known.proto": `
    syntax = "proto3";
    ${
    ["struct", "wrappers", "field_mask", "duration", "any"].map((name) => `import "google/protobuf/${name}.proto";`)
      .join("")
  }
    message Known { ${TYPES.map((name, index) => `google.protobuf.${name} f${index} = ${index + 1};`).join(" ")} }`,
});
const BYTES = protocEncode(
  schema,
  "Known",
  `f0 { null_value: NULL_VALUE } f1 { fields { key: "a" value { number_value: 1 } } } f2 {} f3 { paths: "a_b" }
  f4 { seconds: 1 } f5 { [type.googleapis.com/Known] { f2 { value: "x" } } }`,
);
const JSON_FORM = {
  f0: null,
  f1: { a: 1 },
  f2: "",
  f3: "aB",
  f4: "1s",
  f5: { "@type": "type.googleapis.com/Known", f2: "x" },
};
// The export's name is one that generated functions have for a parameter.
const CONVERTER = `
  export const value = {
    fromMessage: (message: unknown): [unknown] => [message],
    toMessage: ([message]: [unknown]): any => message,
  };`;
const OPTIONS = [
  "outputTypeRegistry=true,useDuration=milliseconds",
  ...TYPES.map((name) => `customType=google.protobuf.${name}=value@./own`),
].join();

test.each(["speed", "size"])("optimizeFor=%s converts the message, and keeps its JSON", async (mode) => {
  const output = await generateInProcess(schema, `${OPTIONS},optimizeFor=${mode}`);
  writeFiles(output.folder, { "own.ts": CONVERTER });
  expect(typeErrors(output.folder)).toEqual([]);
  const { Known, fromJSONString } = output.load("known", "_ts_proto/index");
  const known = Known.decode(BYTES);
  expect(known).toMatchObject({ f0: [{ nullValue: 0 }], f2: [{ value: "" }], f4: [{ seconds: 1 }] });
  expect(Known.toJSON(known)).toEqual(JSON_FORM);
  expect(hex(Known.encode(fromJSONString(Known, JSON.stringify(JSON_FORM))).finish())).toBe(hex(BYTES));
});
