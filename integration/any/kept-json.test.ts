// An Any that keeps its JSON: inside a known type, beside bytes that imitate it, and with numbers that a double lacks.
import { deserialize, serialize } from "node:v8";
import { inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "box.proto": `syntax = "proto3"; import "google/protobuf/any.proto";
    message Box { google.protobuf.Any item = 1; string z = 2; map<string, google.protobuf.Any> named = 3; }
    message Other { int32 n = 1; }`,
  "bag.proto": `syntax = "proto2"; import "google/protobuf/any.proto";
    message Bag { extensions 1 to 9; }
    extend Bag { optional google.protobuf.Any first = 1; optional int32 second = 2; }`,
});
const other = { "@type": "x/Other", n: 1 };
const nested = { item: { "@type": "x/Box", item: other, z: "a" } };

describe.each([
  "outputReflection=true",
  "optimizeFor=size,wire=builtin",
  "outputReflection=true,env=node,preset=ts-proto",
  "optimizeFor=size,env=node",
])("under %s", (options) => {
  let api: any;
  beforeAll(async () => {
    const output = await generateInProcess(schema, `${options},outputExtensions=true,unknownFields=true`);
    api = output.load("box", "bag", "google/protobuf/any", "_ts_proto/index");
  });
  const parse = (json: object | string, more = {}) =>
    api.fromJSONString(api.Box, typeof json === "string" ? json : JSON.stringify(json), {
      types: [api.Box, api.Bag, api.Any],
      ...more,
    });
  const copiesOf = (box: any) => [
    box,
    api.Box.create(box),
    api.clone(api.Box, box),
    api.merge(api.Box, api.Box.create(), box),
    structuredClone(box),
    deserialize(serialize(box)),
    { ...box, item: { typeUrl: box.item.typeUrl, value: box.item.value } },
  ];

  test.each([
    ["a field", nested],
    ["a map, two levels down", { item: { "@type": "x/Box", named: { a: nested.item, b: { "@type": "x/Box" } } } }],
    ["an Any", { item: { "@type": "x/google.protobuf.Any", value: other }, z: "a" }],
    ["an extension", { item: { "@type": "x/Bag", "[first]": other, "[second]": 2 } }],
  ])("a known type may hold an unknown one in %s", (_, json) => {
    for (const box of copiesOf(parse(json))) {
      expect(JSON.parse(api.toJSONString(api.Box, box, { types: [api.Box] }))).toEqual(json);
      expect(() => api.Box.encode(box)).toThrow(/at item: .*"x\/Other".*`types`/);
    }
  });

  test("it unpacks level by level, and has bytes once every type is known", () => {
    const { Box, Other, unpackAny } = api;
    expect(unpackAny(unpackAny(parse(nested).item, Box).item, Other).n).toBe(1);
    const expected = protocEncode(
      schema,
      "Box",
      String.raw`item { type_url: "x/Box"
      value: "\n\r\n\007x/Other\022\002\010\001\022\001a" }`,
    );
    expect(hex(Box.encode(parse(nested, { types: [Box, Other] })).finish())).toBe(hex(expected));
  });

  test("the known type around it is still checked", () => {
    const extra = { item: { ...nested.item, y: 1 } };
    expect(() => parse(extra)).toThrow("at item.y: unknown field");
    expect(api.unpackAny(parse(extra, { ignoreUnknownFields: true }).item, api.Box).z).toBe("a");
    expect(() => parse({ item: { ...nested.item, z: 1 } })).toThrow("at item.z: expected a string");
    expect(() => parse(JSON.stringify(nested).replace('"n":1', '"n":1,"n":2'))).toThrow('duplicate key "n"');
  });

  test("bytes from the wire stay bytes, even those of a kept Any", () => {
    const { Box, Other, fromText, toJSONString, toText, unpackAny } = api;
    const forged = Buffer.from(parse({ item: other }).item.value);
    const fields = { typeUrl: "x/Other", value: forged.toString("base64") };
    const text = `item { type_url: "x/Other" value: "${forged.toString("hex").replace(/../g, "\\x$&")}" }`;
    const bytes = protocEncode(schema, "Box", text);
    const inputs = [bytes, Buffer.from(bytes), Uint8ClampedArray.from(bytes)];
    for (const read of [...inputs.map((input) => Box.decode(input)), fromText(Box, text), parse({ item: fields })]) {
      for (const box of copiesOf(read)) {
        expect(Box.toJSON(box)).toEqual({ item: fields });
        expect(hex(Box.encode(box).finish())).toBe(hex(bytes));
        expect(hex(protocEncode(schema, "Box", toText(Box, box)))).toBe(hex(bytes));
        expect(() => unpackAny(box.item, Other)).toThrow("field number 0");
      }
    }
    const outer = Box.create({ item: { typeUrl: "x/Box", value: bytes } });
    expect(JSON.parse(toJSONString(Box, outer, { types: [Box] }))).toEqual({
      item: { "@type": "x/Box", item: fields },
    });
  });

  test.each([
    ["1e400", '"1e400"'],
    ["-1E+400", '"-1E+400"'],
    ["9".repeat(400), `"${"9".repeat(400)}"`],
    ["9007199254740993.0", '"9007199254740993"'],
    ["1.8446744073709551615e19", '"18446744073709551615"'],
    ["1.5e3", "1500"],
    ["1e300", "1e+300"],
    ['"1e400"', '"1e400"'],
  ])("a kept number keeps its value (%#)", (given, written) => {
    const text = (number: string) => `{"item":{"@type":"x/Box","item":{"@type":"x/Other","n":[${number}]}}}`;
    for (const types of [[], [api.Box]]) {
      expect(api.toJSONString(api.Box, parse(text(given), { types }))).toBe(text(written));
    }
  });
});

test("a type in the registry may hold an unknown one", async () => {
  const { Box } = (await generateInProcess(schema, "outputTypeRegistry=true")).load("box");
  const json = { item: { "@type": "x/Box", item: { "@type": "x/Absent", n: 1 }, z: "a" } };
  expect(Box.toJSON(Box.fromJSON(json))).toEqual(json);
});
