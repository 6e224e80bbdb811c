// What must be right without the lossless preset. Expected bytes are protoc's, and expected JSON is the spec's.
import Long from "long";
import { failureOf } from "../hostile/wire";
import { SHAPES } from "../properties/subject";
import { generate } from "../support/generate";
import { fromHex, hex, protocDecode, protocEncode } from "../support/protoc";

const load = (options: string) =>
  generate(SHAPES, options).load("proto3", "proto2", "editions", "well_known", "_ts_proto/json");
const code = load("");
const unions = load("oneof=unions,forceLong=bigint");
const values = load("oneof=unions-value,forceLong=long,esModuleInterop=true,useDate=string");

const bytesOf = (type: any, ...texts: string[]) =>
  Buffer.concat(texts.map((text) => protocEncode(SHAPES, type.$name, text)));
const written = (type: any, message: unknown) => protocDecode(SHAPES, type.$name, type.encode(message).finish());

describe("decode", () => {
  test("merges a message field that it sees twice", () => {
    const { Singular } = code;
    const bytes = bytesOf(
      Singular,
      'a_child { name: "a" numbers: 1 child { count: 1 } }',
      'a_child { count: 2 numbers: 2 child { name: "b" } }',
    );
    expect(Singular.decode(bytes).aChild).toEqual({
      name: "a",
      count: 2,
      numbers: [1, 2],
      child: { name: "b", count: 1, numbers: [] },
    });
  });

  test.each([["properties", code], ["unions", unions], ["unions-value", values]])(
    "merges well-known types under %s",
    (_, { KnownSingular }) => {
      const entry = (key: string) => `fields { key: "${key}" value { bool_value: true } }`;
      const bytes = bytesOf(
        KnownSingular,
        `a_timestamp { seconds: 5 } a_fieldmask { paths: "a" } a_struct { ${entry("a")} } a_int32value { value: 1 }
       a_value { list_value { values { number_value: 1 } } }`,
        `a_timestamp { nanos: 7000000 } a_fieldmask { paths: "b" } a_struct { ${entry("b")} } a_int32value {}
       a_value { list_value { values { number_value: 2 } } }`,
      );
      expect(written(KnownSingular, KnownSingular.decode(bytes))).toBe(
        protocDecode(SHAPES, KnownSingular.$name, bytes),
      );
    },
  );

  test.each([
    ["properties", code, { aChild: { name: "", count: 2, numbers: [3] } }],
    ["unions", unions, { pick: { $case: "aChild", aChild: { name: "", count: 2, numbers: [3] } } }],
    ["unions-value", values, { pick: { $case: "aChild", value: { name: "", count: 2, numbers: [3] } } }],
  ])("keeps the last member of a oneof under %s", (_, { Choice }, expected) => {
    const bytes = bytesOf(
      Choice,
      'a_child { name: "gone" }',
      'a_string: "gone"',
      "a_child { count: 2 }",
      "a_child { numbers: 3 }",
    );
    expect(Choice.decode(bytes)).toEqual({ between: "", ...expected });
    expect(written(Choice, Choice.decode(bytesOf(Choice, 'a_string: "gone"', "a_int32: 0")))).toBe("a_int32: 0");
  });

  test("takes a map entry without its key, its value or both", () => {
    const { Maps, KnownMaps } = code;
    expect(Maps.decode(fromHex("1a 02 1007  1a 03 0a0161")).toInt32).toEqual({ "": 7, a: 0 });
    expect(Maps.decode(fromHex("8a01 00")).toChild).toEqual({ "": { name: "", count: 0, numbers: [] } });
    expect(Maps.decode(fromHex("aa01 00  fa01 00"))).toMatchObject({
      byInt32: { 0: "" },
      byBool: new Map([[false, ""]]),
    });
    expect(KnownMaps.decode(fromHex("0a 00  72 00"))).toMatchObject({
      toTimestamp: { "": new Date(0) },
      toInt32value: { "": 0 },
    });
  });

  test("keeps the last of two entries whose Long keys are equal", () => {
    const { Maps } = values;
    const { byInt64 } = Maps.decode(bytesOf(Maps, 'by_int64 { key: 5 value: "a" }', 'by_int64 { key: 5 value: "b" }'));
    expect([...byInt64]).toEqual([[Long.fromNumber(5), "b"]]);
  });

  test("gives each proto2 default", () => {
    expect(code.Defaults.decode(new Uint8Array())).toEqual({
      infinite: Infinity,
      negativeInfinite: -Infinity,
      notANumber: NaN,
      negativeZero: -0,
      tenth: expect.closeTo(0.1, 7),
      negative: -7,
      wide: -9007199254740991,
      wideUnsigned: 9007199254740991,
      yes: true,
      text: 'a"b\\c\n${d}`é*/',
      data: Uint8Array.of(0, 255, 97, 10, 92, 34, 127),
      large: 6,
    });
  });
});

describe("encode", () => {
  test("writes required and explicit fields that are zero", () => {
    const { Legacy, Optional, Features } = code;
    expect(written(Legacy, Legacy.create({ requiredString: "" }))).toBe('required_int32: 0 required_string: ""');
    expect(written(Optional, { aDouble: 0, aInt64: 0, aBool: false, aString: "", aBytes: new Uint8Array(), aColor: 0 }))
      .toBe('a_double: 0 a_int64: 0 a_bool: false a_string: "" a_bytes: "" a_color: COLOR_UNSPECIFIED');
    expect(written(Features, Features.create({ explicit: 0, implicit: 0, required: 0 }))).toBe(
      "explicit: 0 required: 0",
    );
    expect(written(Features, Features.decode(fromHex("1800")))).toBe("required: 0");
  });

  test("writes a proto2 field that differs from its default only by being zero", () => {
    const { Defaults } = code;
    expect(written(Defaults, Defaults.create())).toBe("");
    expect(
      written(
        Defaults,
        Defaults.create({ notANumber: 0, negativeZero: 0, yes: false, text: "", data: new Uint8Array() }),
      ),
    )
      .toBe('not_a_number: 0 negative_zero: 0 yes: false text: "" data: ""');
  });

  test("-0 survives binary and JSON", () => {
    const { Singular, fromJSONString, toJSONString } = code;
    const message = Singular.decode(bytesOf(Singular, "a_double: -0.0 a_float: -0.0"));
    expect(written(Singular, message)).toBe("a_double: -0 a_float: -0");
    expect(Singular.toJSON(message)).toEqual({ aDouble: -0, aFloat: -0 });
    expect(toJSONString(Singular, message)).toBe('{"aDouble":-0,"aFloat":-0}');
    expect(fromJSONString(Singular, '{"aDouble":-0,"aFloat":"-0.0e5","aInt32":-0}')).toMatchObject({
      aDouble: -0,
      aFloat: -0,
      aInt32: 0,
    });
  });

  test("gives a date before 1970 positive nanos", () => {
    const expected = "a_timestamp { seconds: -1 nanos: 999000000 }";
    const { KnownSingular } = code;
    expect(written(KnownSingular, KnownSingular.create({ aTimestamp: new Date(-1) }))).toBe(expected);
    expect(written(values.KnownSingular, { aTimestamp: "1969-12-31T23:59:59.999Z" })).toBe(expected);
    for (const text of [expected, "a_timestamp { nanos: -1000000 }"]) {
      expect(KnownSingular.decode(bytesOf(KnownSingular, text)).aTimestamp).toEqual(new Date(-1));
    }
  });

  const UNFIT: [code: any, fields: string[], values: unknown[]][] = [
    [code, ["aInt32", "aSint32", "aSfixed32", "aColor"], [2 ** 31, -(2 ** 31) - 1, 0.5, NaN, Infinity, "1"]],
    [code, ["aUint32", "aFixed32"], [2 ** 32, -1, 0.5, NaN]],
    [code, ["aInt64", "aSint64", "aSfixed64"], [2 ** 53, -(2 ** 53), 0.5, NaN, 1n]],
    [code, ["aUint64", "aFixed64"], [2 ** 64, -1, 0.5, NaN]],
    [unions, ["aInt64", "aSint64", "aSfixed64"], [2n ** 63n, -(2n ** 63n) - 1n, 1]],
    [unions, ["aUint64", "aFixed64"], [2n ** 64n, -1n]],
    [values, ["aInt64", "aSint64", "aSfixed64"], [Long.MAX_UNSIGNED_VALUE, 1]],
    [values, ["aUint64", "aFixed64"], [Long.NEG_ONE]],
    [code, ["aFloat"], [1e39, -1e39, "1"]],
    [code, ["aDouble", "aBool", "aBytes"], ["1"]],
    [code, ["aString"], [1]],
  ];

  test.each(UNFIT.flatMap(([types, fields, unfit]) => fields.map((field) => ({ types, field, unfit }))))(
    "refuses $unfit in $field, as toJSON does",
    ({ types: { Singular, Lists }, field, unfit }) => {
      for (const value of unfit) {
        for (const method of ["encode", "toJSON"]) {
          expect(failureOf(() => Singular[method]({ ...Singular.create(), [field]: value })).path).toBe(field);
          expect(failureOf(() => Lists[method]({ ...Lists.create(), [field]: [value] })).path).toBe(`${field}[0]`);
        }
      }
    },
  );

  test("refuses an invalid Date and a map key out of range, and toJSON two members of a oneof", () => {
    const { KnownSingular, Maps, Choice } = code;
    expect(() => KnownSingular.encode(KnownSingular.create({ aTimestamp: new Date(NaN) }))).toThrow(
      "at aTimestamp: the Date is invalid",
    );
    expect(() => Maps.encode({ ...Maps.create(), byUint32: { "-1": "a" } })).toThrow(
      /at byUint32\["-1"\]: expected a uint32/,
    );
    expect(() => Choice.toJSON({ between: "", aInt32: 1, aString: "a" })).toThrow(
      'more than one member of the oneof "pick"',
    );
  });
});

test.each([
  ["KnownSingular", "a_duration { seconds: 3 }", { aDuration: "3s" }],
  ["KnownSingular", "a_duration { seconds: 1 nanos: 500000000 }", { aDuration: "1.500s" }],
  ["KnownSingular", "a_duration { nanos: -1000 }", { aDuration: "-0.000001s" }],
  ["KnownSingular", "a_duration { seconds: -315576000000 nanos: -1 }", { aDuration: "-315576000000.000000001s" }],
  ["KnownSingular", 'a_fieldmask { paths: ["user.display_name", "photo"] }', { aFieldmask: "user.displayName,photo" }],
  ["KnownSingular", "a_fieldmask {}", { aFieldmask: "" }],
  ["KnownSingular", "a_value { null_value: NULL_VALUE }", { aValue: null }],
  ["KnownChoice", "a_nullvalue: NULL_VALUE", { aNullvalue: null }],
  ["KnownLists", "a_nullvalue: [NULL_VALUE]", { aNullvalue: [null] }],
  ["KnownSingular", 'a_doublevalue { value: nan } a_bytesvalue { value: "a" }', {
    aDoublevalue: "NaN",
    aBytesvalue: "YQ==",
  }],
  ["Singular", 'a_bytes: "\\373\\377"', { aBytes: "+/8=" }],
  ["Lists", "a_double: [nan, inf] a_float: [-inf]", { aDouble: ["NaN", "Infinity"], aFloat: ["-Infinity"] }],
])("the JSON of %s { %s } is canonical", (name, text, json) => {
  const type = code[name];
  expect(type.toJSON(type.decode(bytesOf(type, text)))).toEqual(json);
  expect(hex(type.encode(type.fromJSON(json)).finish())).toBe(hex(bytesOf(type, text)));
});
