// `toJSONString` keeps the sign of -0, which `JSON.stringify` drops, and otherwise writes what that does.
import { join } from "node:path";
import { generate, inlineSchema, scratchFolder, writeFiles } from "../support/generate";
import { protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "zeros.proto": `edition = "2023";
    import "google/protobuf/any.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    message Zeros {
      double one = 1 [features.field_presence = IMPLICIT];
      float rough = 2;
      repeated double many = 3;
      repeated float roughs = 4;
      map<string, double> named = 5;
      oneof choice { double member = 6; string other = 7; }
      google.protobuf.DoubleValue wrapped = 8;
      repeated google.protobuf.FloatValue wrappeds = 9;
      google.protobuf.Struct struct = 10;
      google.protobuf.Value value = 11;
      google.protobuf.ListValue list = 12;
      repeated Zeros children = 13;
      google.protobuf.Any packed = 14;
      extensions 100;
    }
    extend Zeros { double added = 100; }`,
});

const CASES = [
  ["one: -0.0", '{"one":-0}'],
  ["rough: -0.0", '{"rough":-0}'],
  ["many: [1.5, -0.0]", '{"many":[1.5,-0]}'],
  ["roughs: [0, -0.0]", '{"roughs":[0,-0]}'],
  ['named { key: "a" value: -0.0 }', '{"named":{"a":-0}}'],
  ["member: -0.0", '{"member":-0}'],
  ["wrapped { value: -0.0 }", '{"wrapped":-0}'],
  ["wrappeds { value: -0.0 }", '{"wrappeds":[-0]}'],
  ['struct { fields { key: "a" value { number_value: -0.0 } } }', '{"struct":{"a":-0}}'],
  ["value { number_value: -0.0 }", '{"value":-0}'],
  ["list { values { number_value: -0.0 } }", '{"list":[-0]}'],
  ["children { rough: -0.0 }", '{"children":[{"rough":-0}]}'],
] as const;
const bytesOf = (text: string) => protocEncode(schema, "Zeros", text);
const encoded = CASES.map(([text]) => bytesOf(text));

test.each(["", "optimizeFor=size", "preset=lossless", "looseValues=true,oneof=unions", "outputTypeRegistry=true"])(
  "each kind of field keeps its -0 under %j",
  (options) => {
    const { Zeros, toJSONString } = generate(schema, options).load("zeros", "_ts_proto/index");
    expect(encoded.map((bytes) => toJSONString(Zeros, Zeros.decode(bytes)))).toEqual(CASES.map(([, json]) => json));
  },
);

test("content that only JSON.stringify converts is written the same beside a -0", () => {
  const { Zeros, toJSONString } = generate(schema, "preset=ts-proto").load("zeros", "_ts_proto/index");
  class Price {
    readonly self = this;
    toJSON = () => -0;
  }
  const struct = { at: new Date(0), gone: undefined, list: [1, undefined] };
  const expected = '"struct":{"at":"1970-01-01T00:00:00.000Z","list":[1,null]}';
  expect(toJSONString(Zeros, Zeros.create({ one: 1, struct }))).toBe(`{"one":1,${expected}}`);
  expect(toJSONString(Zeros, Zeros.create({ one: -0, struct }))).toBe(`{"one":-0,${expected}}`);
  const withPrice = Zeros.create({ struct: { at: struct.at, price: new Price() } });
  expect(toJSONString(Zeros, withPrice)).toBe('{"struct":{"at":"1970-01-01T00:00:00.000Z","price":-0}}');
});

test("an extension, an Any of any origin, and a hand-written toJSON keep their -0", () => {
  const load = (options: string) => generate(schema, options).load("zeros", "_ts_proto/index");
  const { Zeros, fromJSONString, toJSONString } = load("outputExtensions=true,unknownFields=true");
  expect(toJSONString(Zeros, Zeros.decode(bytesOf("[added]: -0.0")))).toBe('{"[added]":-0}');

  const text = '{"packed":{"@type":"a/Zeros","rough":-0}}';
  for (const types of [[], [Zeros], [load("").Zeros]]) {
    expect(toJSONString(Zeros, fromJSONString(Zeros, text, { types }), { types })).toBe(text);
  }

  const byHand = { ...Zeros, toJSON: (message: unknown) => ({ ...Zeros.toJSON(message), more: -0 }) };
  expect(toJSONString(byHand, Zeros.create())).toBe('{"more":-0}');
});

test.each(["Minner.proto=./library/inner", "emitImportedFiles=false"])(
  "so does a message that uses another copy of the support modules, under %s",
  (options) => {
    const { include } = inlineSchema({
      "inner.proto": 'syntax = "proto3"; message Inner { double a = 1; }',
      "middle.proto": 'syntax = "proto3"; import "inner.proto"; message Middle { Inner inner = 1; }',
      "outer.proto": 'syntax = "proto3"; import "middle.proto"; message Outer { Middle middle = 1; }',
    });
    const out = writeFiles(scratchFolder(), {
      "inner.ts": 'export * from "./library/inner";',
      "library/empty.txt": "",
    });
    generate({ include, files: ["inner.proto"] }, "", { out: join(out, "library") });
    const { Outer, toJSONString } = generate({ include, files: ["middle.proto", "outer.proto"] }, options, { out })
      .load("outer", "_ts_proto/index");
    expect(toJSONString(Outer, { middle: { inner: { a: -0 } } })).toBe('{"middle":{"inner":{"a":-0}}}');
  },
);
