// `M` options: how their modules are spelled, and modules that ts-proto itself generated.
import { join } from "node:path";
import { typeErrors } from "../support/compile";
import { generatePeer } from "../support/differential";
import { inlineSchema, type Output, scratchFolder, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const { include } = inlineSchema({
  "shared.proto": `syntax = "proto2";
    enum Size { SMALL = 0; LARGE = 5; }
    message Money { optional int32 cents = 1; optional string currency = 2; extensions 10 to 20; }`,
  "shop/v1/order.proto": `edition = "2023";
    import "shared.proto";
    message Order {
      Money total = 1;
      repeated Money parts = 2;
      map<string, Money> by_name = 3;
      Size size = 4;
      repeated Size sizes = 5 [features.repeated_field_encoding = PACKED];
      oneof tip { Money amount = 6; }
    }
    message Grouped { Money money = 1 [features.message_encoding = DELIMITED]; int32 after = 2; }
    extend Money { Size coin = 10; }
    service Shop { rpc Pay(Money) returns (Money); }`,
});
const shared = { include, files: ["shared.proto"] };
const order = { include, files: ["shop/v1/order.proto"] };

test.each(["../lib/a", "../../a", "./lib/a", "./shop/a", "./../a", "@org/a"])(
  "the module %s is imported as ts-proto imports it",
  async (module) => {
    const options = `Mshared.proto=${module},metadataType=Meta@${module}-meta,onlyTypes=true`;
    const modulesOf = (output: Output) => output.read("shop/v1/order.ts").match(/(?<=from )".*"/g)!.sort();
    expect(modulesOf(await generateInProcess(order, `preset=ts-proto,${options}`)))
      .toEqual(modulesOf(generatePeer(order, options)));
  },
);

describe.each([
  "",
  "optimizeFor=size",
  "outputStandaloneFunctions=true,stringEnums=true",
  "outputExtensions=true,unknownFields=true,oneof=unions,outputSchema=no-file-descriptor",
])("code that imports the output of ts-proto, under %j", (options) => {
  let output: Output;
  let method: (type: string, name: string) => (value: unknown) => any;

  beforeAll(async () => {
    const folder = scratchFolder();
    const library = generatePeer(shared, options, join(folder, "library"));
    writeFiles(library.folder, { "shared.ts": `// @ts-nocheck\n${library.read("shared.ts")}` });
    output = await generateInProcess(order, `preset=ts-proto,Mshared.proto=./library/shared,${options}`, folder);
    const exports = output.load("shop/v1/order");
    method = (type, name) =>
      exports[type]?.[name] ?? exports[type.toLowerCase() + name[0]!.toUpperCase() + name.slice(1)];
  });

  test("compiles", () => {
    expect(typeErrors(output.folder, { isolatedDeclarations: false, lib: ["es2020", "dom"] })).toEqual([]);
  });

  test("reads, writes, converts and copies its messages and enums", () => {
    const text =
      `total { cents: 5 } parts { cents: 1 } parts { currency: "EUR" } by_name { key: "a" value { cents: 2 } }
      size: LARGE sizes: [SMALL, LARGE] amount { cents: 3 }`;
    const json = {
      total: { cents: 5 },
      parts: [{ cents: 1 }, { currency: "EUR" }],
      byName: { a: { cents: 2 } },
      size: "LARGE",
      sizes: ["SMALL", "LARGE"],
      amount: { cents: 3 },
    };
    const bytes = protocEncode(order, "Order", text);
    const decoded = method("Order", "decode")(bytes);
    expect(method("Order", "toJSON")(decoded)).toEqual(json);
    for (const message of [decoded, method("Order", "fromPartial")(decoded), method("Order", "fromJSON")(json)]) {
      expect(hex(method("Order", "encode")(message).finish())).toBe(hex(bytes));
    }
  });

  test("reads and writes such a message as a group", () => {
    const bytes = protocEncode(order, "Grouped", 'money { cents: 5 currency: "EUR" } after: 7');
    const decoded = method("Grouped", "decode")(bytes);
    expect(decoded).toMatchObject({ money: { cents: 5, currency: "EUR" }, after: 7 });
    expect(hex(method("Grouped", "encode")(decoded).finish())).toBe(hex(bytes));
  });
});

test.each(["string", "long", "bigint"])("long numbers in JSON text reach its code, with forceLong=%s", async (long) => {
  const { include } = inlineSchema({
    "inner.proto": 'syntax = "proto3"; message Inner { double ratio = 1; repeated int64 ids = 2; }',
    "outer.proto": 'syntax = "proto3"; import "inner.proto"; message Outer { Inner inner = 1; }',
  });
  const folder = scratchFolder();
  const outer = { include, files: ["outer.proto"] };
  generatePeer({ include, files: ["inner.proto"] }, `forceLong=${long}`, join(folder, "library"));
  const output = await generateInProcess(outer, "foreignImports=true,Minner.proto=./library/inner", folder);
  const { Inner, Outer, fromJSONString } = output.load("outer", "library/inner", "_ts_proto/index");
  const inner = '{"ratio":0.12345678901234566,"ids":[1e3,9007199254740993]}';
  const expected = protocEncode(outer, "Outer", "inner { ratio: 0.12345678901234566 ids: [1000, 9007199254740993] }");
  expect(hex(Outer.encode(fromJSONString(Outer, `{"inner":${inner}}`)).finish())).toBe(hex(expected));
  expect(fromJSONString(Inner, '{"ratio":1e-7}').ratio).toBe(1e-7);
  expect(() => fromJSONString(Outer, '{"inner":{"nope":1e3}}')).toThrow("at inner.nope: unknown field");
});
