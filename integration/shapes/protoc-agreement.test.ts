// For every field type and shape: we read what protoc writes, and write the same bytes.
import Long from "long";
import { topicSchema } from "../support/generate";
import { hex, protocDecode, protocEncode } from "../support/protoc";
import * as editions from "./generated/default/editions";
import * as proto2 from "./generated/default/proto2";
import * as proto3 from "./generated/default/proto3";
import * as known from "./generated/default/well_known";
import * as lossless from "./generated/lossless/proto3";
import * as strings from "./generated/strings/proto3";
import * as longs from "./generated/unions-value/proto3";
import * as unions from "./generated/unions/proto3";

const schema = topicSchema("shapes");

interface Type<T> {
  $name: string;
  encode(message: T): { finish(): Uint8Array };
  decode(bytes: Uint8Array): T;
  fromPartial(partial: any): T;
}

function expectAgreement<T>(type: Type<T>, text: string, partial: object) {
  const theirs = protocEncode(schema, type.$name, text);
  const message = type.fromPartial(partial);
  expect(message).toMatchObject(partial);
  expect(type.decode(theirs)).toEqual(message);
  const ours = type.encode(message).finish();
  expect(hex(ours)).toBe(hex(theirs));
  expect(protocDecode(schema, type.$name, ours)).toBe(protocDecode(schema, type.$name, theirs));
}

const SAFE = Number.MAX_SAFE_INTEGER;
const signed32 = [-(2 ** 31), -1, 1, 127, 128, 2 ** 31 - 1];
const unsigned32 = [1, 16383, 16384, 2 ** 31, 2 ** 32 - 1];
const signed64 = [-SAFE, -(2 ** 32), -1, 2 ** 31, 2 ** 35 + 1, SAFE];
const unsigned64 = [1, 2 ** 32 - 1, 2 ** 32, SAFE];
const plain = (values: unknown[]): [string, unknown][] => values.map((value) => [String(value), value]);
const child = { name: "c", count: 2, numbers: [3], child: undefined };

/** For each type, its zero and then other values, each in the text format and in TypeScript. */
const SAMPLES: Record<string, [string, unknown][]> = {
  double: [...plain([0, -1.5, 5e-324, 1e308]), ["-0", -0], ["inf", Infinity], ["nan", NaN]],
  float: [...plain([0, 0.5, -16777216]), ["-0", -0], ["-inf", -Infinity]],
  int32: plain([0, ...signed32]),
  int64: plain([0, ...signed64]),
  uint32: plain([0, ...unsigned32]),
  uint64: plain([0, ...unsigned64]),
  sint32: plain([0, ...signed32]),
  sint64: plain([0, ...signed64]),
  fixed32: plain([0, ...unsigned32]),
  fixed64: plain([0, ...unsigned64]),
  sfixed32: plain([0, ...signed32]),
  sfixed64: plain([0, ...signed64]),
  bool: plain([false, true]),
  string: ["", "a", "é日本😀", "\ufeffx", "long ".repeat(60)].map((text) => [`"${text}"`, text]),
  bytes: [['""', new Uint8Array(0)], ['"\\000\\377"', Uint8Array.of(0, 255)]],
  color: [["COLOR_UNSPECIFIED", 0], ["COLOR_GREEN", 2], ["COLOR_NEGATIVE", -5], ["77", 77]],
  child: [["{}", proto3.Child.create()], ["{ name: 'c' count: 2 numbers: 3 }", child]],
};
const TYPES = Object.keys(SAMPLES);
const key = (prefix: string, type: string) => prefix + type[0].toUpperCase() + type.slice(1);

/** A message with a field for each type, in the text format and in TypeScript. */
function everyType(
  types: string[],
  field: (type: string) => [text: string, key: string, value: unknown],
): [string, object] {
  const fields = types.map(field);
  return [fields.map(([text]) => text).join("\n"), Object.fromEntries(fields.map(([, name, value]) => [name, value]))];
}

describe.each([0, 1, 2, 3, 4, 5, 6])("sample %i of every type", (index) => {
  const message = everyType(TYPES, (type) => {
    const [text, value] = SAMPLES[type][index % SAMPLES[type].length];
    return [`a_${type}: ${text}`, key("a", type), value];
  });
  test("without presence", () => expectAgreement(proto3.Singular, ...message));
  test("with presence", () => expectAgreement(proto3.Optional, ...message));
});

describe.each([1, 40])("lists with each sample %i times", (count) => {
  const lists = (types: string[]) =>
    everyType(types, (type) => {
      const items = Array.from({ length: count }, () => SAMPLES[type]).flat();
      return [
        `a_${type}: [${items.map(([text]) => text).join(", ")}]`,
        key("a", type),
        items.map(([, value]) => value),
      ];
    });
  const packable = TYPES.filter((type) => !["string", "bytes", "child"].includes(type));

  test("packed where the type allows", () => expectAgreement(proto3.Lists, ...lists(TYPES)));
  test("unpacked", () => expectAgreement(proto3.Unpacked, ...lists(packable)));

  test("a list reads the other form too, and several runs add up", () => {
    const [text, partial] = lists(packable);
    const unpacked = protocEncode(schema, "shapes.Unpacked", text);
    const packed = protocEncode(schema, "shapes.Lists", text.replace(/a_color.*/, ""));
    expect(proto3.Unpacked.decode(packed)).toEqual({ ...partial, aColor: [] });
    const twice = proto3.Unpacked.decode(Buffer.concat([unpacked, packed]));
    expect(twice.aSint64).toEqual([
      ...proto3.Unpacked.decode(unpacked).aSint64,
      ...proto3.Unpacked.decode(packed).aSint64,
    ]);
  });
});

test.each([0, 1])("maps with sample %i of every key and value type", (index) => {
  const [values, byValue] = everyType(TYPES, (type) => {
    const [text, value] = SAMPLES[type][index];
    return [`to_${type} { key: "k" value: ${text} }`, key("to", type), { k: value }];
  });
  const keyTypes = TYPES.filter((type) => !["double", "float", "bytes", "color", "child"].includes(type));
  const [keys, byKey] = everyType(keyTypes, (type) => {
    const [text, value] = SAMPLES[type][index];
    return [
      `by_${type} { key: ${text} value: "v" }`,
      key("by", type),
      type === "bool" ? new Map([[value, "v"]]) : { [`${value}`]: "v" },
    ];
  });
  expectAgreement(proto3.Maps, `${values}\n${keys}`, { ...byValue, ...byKey });
});

test.each(TYPES)("a oneof member of type %s is written at its zero, in each style", (type) => {
  const [text, value] = SAMPLES[type][0];
  const name = key("a", type);
  expectAgreement(proto3.Choice, `a_${type}: ${text} between: "b"`, { [name]: value, between: "b" });
  expectAgreement(unions.Choice, `a_${type}: ${text}`, { pick: { $case: name, [name]: value } });
  const wide = type.endsWith("64") ? Long.fromNumber(0, /^[uf]/.test(type)) : value;
  expectAgreement(longs.Choice, `a_${type}: ${text}`, { pick: { $case: name, value: wide } });
});

describe("all 64 bits", () => {
  const digits = (type: string) =>
    /^[uf]/.test(type)
      ? ["18446744073709551615", "9223372036854775808", "9007199254740993", "4294967296", "1"]
      : ["-9223372036854775808", "9223372036854775807", "-9007199254740993", "-4294967296", "-1"];
  const lists = (convert: (text: string, type: string) => unknown) =>
    everyType(TYPES.filter((type) => type.endsWith("64")), (type) => {
      return [
        `a_${type}: [${digits(type).join(", ")}]`,
        key("a", type),
        digits(type).map((text) => convert(text, type)),
      ];
    });

  test("as strings", () => expectAgreement(strings.Lists, ...lists((text) => text)));
  test("as bigints", () => expectAgreement(lossless.Lists, ...lists((text) => BigInt(text))));
  test("as Longs", () =>
    expectAgreement(longs.Lists, ...lists((text, type) => Long.fromString(text, /^[uf]/.test(type)))));

  test.each(["a_int64: 9007199254740992", "a_sint64: -9007199254740992", "a_fixed64: 18446744073709551615"])(
    "a number refuses %s, in binary and in JSON",
    (text) => {
      expect(() => proto3.Singular.decode(protocEncode(schema, "shapes.Singular", text))).toThrow(
        /SAFE_INTEGER.*forceLong/,
      );
      const [name, value] = text.split(": ");
      expect(() => proto3.Singular.fromJSON({ [name]: value })).toThrow(/SAFE_INTEGER.*forceLong/);
    },
  );
});

test("nested types, and the highest field number", () => {
  expectAgreement(proto3.Annotated, "inner_part { level: LEVEL_HIGH } last_field: 1", {
    innerPart: { level: proto3.Annotated_Inner_Level.LEVEL_HIGH },
    lastField: 1,
  });
});

describe("well-known types", () => {
  const KNOWN: Record<string, [string, unknown]> = {
    timestamp: ["{ seconds: -2 nanos: 500000000 }", new Date(-1500)],
    duration: ["{ seconds: 3 nanos: 4 }", { seconds: 3, nanos: 4 }],
    fieldmask: ["{ paths: ['a_b', 'c.d'] }", ["a_b", "c.d"]],
    struct: ["{ fields { key: 'a' value { list_value { values { bool_value: false } } } } }", { a: [false] }],
    value: ["{ null_value: NULL_VALUE }", null],
    listvalue: ["{ values { number_value: 0 } values { string_value: '' } values { struct_value {} } }", [0, "", {}]],
    any: ["{ type_url: 'x/y' value: '\\001' }", { typeUrl: "x/y", value: Uint8Array.of(1) }],
    empty: ["{}", {}],
    doublevalue: ["{ value: 1.5 }", 1.5],
    floatvalue: ["{}", 0],
    int64value: ["{ value: -5 }", -5],
    uint64value: ["{}", 0],
    int32value: ["{}", 0],
    uint32value: ["{ value: 7 }", 7],
    boolvalue: ["{}", false],
    stringvalue: ["{}", ""],
    bytesvalue: ["{ value: 'a' }", Uint8Array.of(97)],
  };
  const names = Object.keys(KNOWN);

  test("alone", () => {
    expectAgreement(
      known.KnownSingular,
      ...everyType(names, (name) => [`a_${name} ${KNOWN[name][0]}`, key("a", name), KNOWN[name][1]]),
    );
  });

  test("in lists, without holes", () => {
    expectAgreement(
      known.KnownLists,
      ...everyType(names, (name) => {
        const [text, value] = KNOWN[name];
        return [`a_${name}: [${text}, ${text}]`, key("a", name), [value, value]];
      }),
    );
  });

  test("in maps", () => {
    expectAgreement(
      known.KnownMaps,
      ...everyType(
        names,
        (name) => [`to_${name} { key: "k" value ${KNOWN[name][0]} }`, key("to", name), { k: KNOWN[name][1] }],
      ),
    );
  });

  test.each(names)("%s in a oneof", (name) => {
    expectAgreement(known.KnownChoice, `a_${name} ${KNOWN[name][0]}`, { [key("a", name)]: KNOWN[name][1] });
  });
});

test("proto2: required fields, groups and closed enums", () => {
  expectAgreement(
    proto2.Legacy,
    `required_int32: 0 required_string: "given" size: SIZE_NONE Part { amount: 1 } Item { label: "a" } Item {}
     plain_list: [1, 2] sizes: [SIZE_LARGE, SIZE_NONE] counts { key: "" value: 0 } picked_number: 3`,
    {
      size: proto2.Size.SIZE_NONE,
      part: { amount: 1 },
      item: [{ label: "a" }, { label: "" }],
      plainList: [1, 2],
      sizes: [6, 0],
      counts: { "": 0 },
      pickedNumber: 3,
    },
  );
});

test("editions: presence, packing and delimited encoding", () => {
  expectAgreement(
    editions.Features,
    `explicit: 0 implicit: 0 required: 0 packed: [1, 2] expanded: [1, 2] delimited { size: 1 } prefixed { size: 2 }
     delimited_list {} delimited_list { size: 0 } leaves { key: "k" value { size: 3 } } open: 9 closed: CLOSED_ZERO
     delimited_time { seconds: 1 } delimited_wrapper { value: 4 }`,
    {
      explicit: 0,
      packed: [1, 2],
      expanded: [1, 2],
      delimited: { size: 1 },
      prefixed: { size: 2 },
      delimitedList: [{}, { size: 0 }],
      leaves: { k: { size: 3 } },
      open: 9,
      closed: 0,
      delimitedTime: new Date(1000),
      delimitedWrapper: 4,
    },
  );
});
