// The values that `setExtension` takes, and the numbers that extensions may have.
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "ext.proto": `
    syntax = "proto2";
    import "google/protobuf/struct.proto";
    import "google/protobuf/timestamp.proto";
    import "google/protobuf/wrappers.proto";
    message Host { extensions 1 to 100; }
    message Item { optional int32 id = 1; }
    message Bare {}
    extend Host {
      optional Item item = 1;
      optional Bare bare = 2;
      optional int32 count = 3;
      optional google.protobuf.Timestamp time = 4;
      optional google.protobuf.StringValue label = 5;
      optional google.protobuf.Value dynamic = 6;
      repeated string tags = 7;
      repeated int32 steps = 8;
      repeated int32 sizes = 9 [packed = true];
      repeated Item items = 10;
      optional google.protobuf.Struct settings = 11;
    }
    message Bag { option message_set_wire_format = true; extensions 4 to max; }
    extend Bag {
      optional Item billion = 1000000000;
      optional Item last = 2147483646;
      optional Item low = 463129088;
    }`,
});
const load = async (options: string) =>
  (await generateInProcess(schema, `outputExtensions=true,unknownFields=true,format=false,${options}`)).load("ext");

let generated: any;
beforeAll(async () => generated = await load(""));

function written(name: string, ...values: unknown[]) {
  const { Host, [name]: extension } = generated;
  const message = Host.create();
  for (const value of values) Host.setExtension(message, extension, value);
  return hex(Host.encode(message).finish());
}

test("the extensions of a MessageSet keep numbers of up to 31 bits", () => {
  const { Bag, billion, last, low } = generated;
  const bytes = protocEncode(schema, "Bag", "[low] { id: 3 } [billion] { id: 1 } [last] { id: 2 }");
  const message = Bag.create();
  Bag.setExtension(message, low, { id: 3 });
  Bag.setExtension(message, billion, { id: 1 });
  Bag.setExtension(message, last, { id: 2 });
  expect(hex(Bag.encode(message).finish())).toBe(hex(bytes));
  expect([billion, last, low].map((each) => Bag.getExtension(Bag.decode(bytes), each).id)).toEqual([1, 2, 3]);
  expect([billion.number, last.number]).toEqual([1000000000, 2147483646]);
});

describe.each(["", "useNullAsOptional=true", "outputJsonMethods=false"])("null, under the options %j", (options) => {
  test("clears an extension, but is a value of google.protobuf.Value", async () => {
    const { Host, ...extensions } = await load(options);
    const values = {
      item: {},
      bare: {},
      count: 1,
      time: new Date(1),
      label: "a",
      tags: ["a"],
      sizes: [1],
      settings: {},
    };
    const message = Host.create();
    for (const [name, value] of Object.entries(values)) {
      Host.setExtension(message, extensions[name], value);
      Host.setExtension(message, extensions[name], null);
    }
    Host.setExtension(message, extensions.dynamic, null);
    const expected = protocEncode(schema, "Host", "[dynamic] { null_value: NULL_VALUE }");
    expect(hex(Host.encode(message).finish())).toBe(hex(expected));
  });
});

test.each(["steps", "sizes"])("%s takes a typed array whole", (name) => {
  expect(written(name, Int32Array.of(1, 300))).toBe(hex(protocEncode(schema, "Host", `[${name}]: [1, 300]`)));
});

test.each<[string, unknown]>([
  ["tags", "abc"],
  ["tags", ""],
  ["tags", new Set(["a"])],
  ["tags", { length: 0 }],
  ["tags", new Array(2)],
  ["sizes", new Set([1])],
  ["sizes", 5],
  ["items", { id: 1 }],
  ["items", [null]],
  ["item", "abc"],
  ["item", [{ id: 1 }]],
  ["bare", Promise.resolve({})],
  ["settings", "abc"],
  ["label", { value: 1 }],
  ["sizes", new DataView(new ArrayBuffer(4))],
  ["count", "many"],
  ["count", [1]],
  ["time", "2020-01-01"],
])("%s refuses %p, and names itself", (name, value) => {
  expect(() => written(name, value)).toThrow(new RegExp(`^Cannot encode ${name}\\b.*: expected .+, got `));
});
