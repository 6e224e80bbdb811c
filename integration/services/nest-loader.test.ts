// What `nestJsCodec=loader` warns of, and whom its wrappers touch.
import { fromJSON, loadSync } from "@grpc/proto-loader";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { register as registerForms } from "../../src/runtime/rpc/nest/nest-wrappers";
import { inlineSchema, type Schema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { protocDecode, protocEncode } from "../support/protoc";
import { warningsOf } from "./warnings";

/** A message M with these fields, which the service S carries. */
function schemaOf(fields: string, { name = "a", syntax = "proto3" } = {}) {
  const imports = ["any", "duration", "field_mask", "struct", "timestamp", "wrappers"]
    .map((each) => `import "google/protobuf/${each}.proto";`).join(" ");
  return inlineSchema({
    "a.proto": `syntax = "${syntax}"; package ${name}; ${imports}
      message M { ${fields.replaceAll("wkt.", "google.protobuf.")} }
      message Unsent { optional string line_1 = 1; }
      enum E { E_NONE = 0; E_ONE = 1; }
      service S { rpc Call(M) returns (M); }`,
  });
}

function loadedMethod(schema: Schema, name = "a", options = {}) {
  return (loadSync(join(schema.include[0]!, "a.proto"), options)[`${name}.S`] as any).Call;
}

let packages = 0;

/** Whether a value of the generated type crosses the loader whole, in both directions. */
async function crossesLoader(fields: string, options: string, text: string, value: object, loader = {}) {
  const name = `p${packages++}`;
  const schema = schemaOf(fields, { name, syntax: fields.includes("group") ? "proto2" : "proto3" });
  const output = await generateInProcess(schema, `nestJs=client,${options}`);
  output.load("a");
  const { requestSerialize, requestDeserialize } = loadedMethod(schema, name, loader);
  const warnings = output.warnings.map((line) => line.replaceAll(`${name}.`, ""));
  const received = requestDeserialize(Buffer.from(protocEncode(schema, `${name}.M`, text)));
  try {
    const sent = protocDecode(schema, `${name}.M`, requestSerialize(value));
    return { warnings, isWhole: sent === text && isDeepStrictEqual(structuredClone(received), structuredClone(value)) };
  } catch (error) {
    expect(String(error)).toContain("object expected");
    return { warnings, isWhole: false };
  }
}

test.each<[string, string, string, object, string]>([
  ["string address_1 = 1;", "", 'address_1: "a"', { address1: "a" }, "a.proto: M.address_1: "],
  ["string sha_256_sum = 1;", "", 'sha_256_sum: "a"', { sha256Sum: "a" }, "only as sha_256Sum"],
  ["string user_ID = 1;", "", 'user_ID: "a"', { userID: "a" }, "drops userID"],
  ["optional group MyGroup = 1 {}", "", "MyGroup { }", { mygroup: {} }, "only as myGroup"],
  ["wkt.Any a = 1;", "", 'a { type_url: "t" }', { a: { typeUrl: "t" } }, "google.protobuf.Any.type_url: "],
  ["string a_b = 1;", "snakeToCamel=false", 'a_b: "a"', { a_b: "a" }, "keepCase: true"],
  ['string a = 1 [json_name = "b"];', "useJsonName=true", 'a: "a"', { b: "a" }, "useJsonName=true"],
  ["oneof o { int32 a = 1; }", "oneof=unions", "a: 1", { o: { $case: "a", a: 1 } }, "oneof=unions: "],
  ["map<int32, int32> a = 1;", "useMapType=true", "a { key: 1 value: 2 }", { a: new Map([[1, 2]]) }, "useMapType=true"],
  ["map<bool, int32> a = 1;", "", "a { key: true value: 2 }", { a: new Map([[true, 2]]) }, "M.a: "],
  ["map<int64, int32> a = 1;", "", "a { key: 1 value: 2 }", { a: { 1: 2 } }, "64-bit keys"],
  ["wkt.StringValue a = 1;", "", 'a { value: "a" }', { a: "a" }, "M.a: NestJS's loader knows StringValue"],
  ["repeated wkt.FieldMask a = 1;", "", 'a { paths: "p" }', { a: [["p"]] }, "M.a: NestJS's loader knows FieldMask"],
  ["map<string, wkt.Value> a = 1;", "", 'a { key: "k" value { bool_value: true } }', { a: { k: true } }, "M.a: "],
  ["wkt.Timestamp a = 1;", "useDate=string", "a { seconds: 1 }", { a: "1970-01-01T00:00:01.000Z" }, "useDate=string"],
])("%s under %j loses data, and gets a warning", async (fields, options, text, value, warning) => {
  const { warnings, isWhole } = await crossesLoader(fields, options, text, value);
  expect(isWhole).toBe(false);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(warnings[0]).toMatch(/; set nestJsCodec=generated$/);
});

test.each<[string, string, string, object, object?]>([
  ["string user_id = 1;", "oneof=unions,useMapType=true,useJsonName=true", 'user_id: "a"', { userId: "a" }],
  ["oneof o { int32 a = 1; }", "snakeToCamel=false", "a: 1", { a: 1 }],
  ["map<int32, int32> a = 1;", "", "a { key: 1 value: 2 }", { a: { 1: 2 } }],
  ["wkt.Struct a = 1;", "oneof=unions", 'a { fields { key: "k" value { bool_value: true } } }', { a: { k: true } }],
  ["wkt.Timestamp a = 1;", "useDate=true", "a { seconds: 1 }", { a: new Date(1000) }],
  ["int64 a = 1;", "forceLong=bigint", "a: 9007199254740993", { a: 9007199254740993n }, { longs: BigInt }],
  ["E a = 1;", "stringEnums=true,removeEnumPrefix=true", "a: E_ONE", { a: "E_ONE" }, { enums: String }],
])("%s under %j crosses whole, and gets none", async (fields, options, text, value, loader = {}) => {
  expect(await crossesLoader(fields, options, text, value, loader)).toEqual({ warnings: [], isWhole: true });
});

test("options that NestJS cannot follow get a warning each, and the cure ends all warnings", () => {
  const schema = schemaOf("string address_1 = 1;");
  const options = "unknownFields=true,context=true,useAsyncIterable=true";
  expect(warningsOf(schema, `nestJs=true,${options}`))
    .toEqual([...options.split(","), "address_1"].map((cause) => expect.stringContaining(`${cause}: `)));
  expect(warningsOf(schema, `nestJs=true,nestJsCodec=generated,${options}`)).toEqual([]);
  expect(warningsOf(schema, options)).toEqual([]);
});

describe("the wrappers", () => {
  const protobuf = require(require.resolve("protobufjs", { paths: [require.resolve("@grpc/proto-loader")] }));
  const { wrappers } = protobuf;
  const fields = "wkt.Struct s = 1; wkt.Timestamp t = 2; wkt.FieldMask m = 3;";
  const text = 's { fields { key: "k" value { bool_value: true } } } t { nanos: 1000000 } m { paths: "p" }';
  const asMessages = { s: { fields: { k: { boolValue: true } } }, t: { nanos: 1e6 }, m: { paths: ["p"] } };
  const asNatives = { ...asMessages, s: { k: true }, t: new Date(1) };
  const register = async (name: string, options: string) =>
    (await generateInProcess(schemaOf(fields, { name }), `nestJs=client,${options}`)).load("a");
  const expectForm = (name: string, value: object) => {
    const schema = schemaOf(fields, { name });
    const { requestSerialize, requestDeserialize } = loadedMethod(schema, name);
    expect(requestDeserialize(protocEncode(schema, `${name}.M`, text))).toEqual(value);
    expect(protocDecode(schema, `${name}.M`, requestSerialize(value))).toBe(text);
  };

  test("leave other schemas alone, even one with a service of the same name in a deeper package", async () => {
    await register("ours", "useDate=true");
    expectForm("ours", asNatives);
    expectForm("theirs", asMessages);
    expectForm("theirs.ours", asMessages);
  });

  test("give each generated schema its own forms", async () => {
    await register("dates", "useDate=true");
    await register("messages", "useDate=false");
    await register("later", "useDate=true");
    expectForm("dates", asNatives);
    expectForm("messages", { ...asNatives, t: asMessages.t });
  });

  test("apply to every schema if code from release 0.1.0 registers them, which names no services", () => {
    try {
      registerForms({ fromJSON, createRequire, protobuf }, { struct: "deep" });
      expectForm("unnamed", { ...asMessages, s: asNatives.s });
    } finally {
      delete wrappers[".google.protobuf.Struct"];
    }
  });

  test("keep another library's wrapper for other schemas", async () => {
    wrappers[".google.protobuf.Timestamp"] = {
      fromObject: ({ ms }: any) => ({ nanos: ms * 1e6 }),
      toObject: ({ nanos }: any) => ({ ms: nanos / 1e6 }),
    };
    try {
      await register("beside", "useDate=true");
      expectForm("beside", asNatives);
      expectForm("theirs", { ...asMessages, t: { ms: 1 } });
    } finally {
      delete wrappers[".google.protobuf.Timestamp"];
    }
  });
});
