// The lossless preset, the registry, Any, extensions and custom enum names, as a program uses them.
import { delimited, failureOf, group, HOSTILE, loadHostile, numeric } from "../hostile/wire";
import { LOSSLESS, SHAPES } from "../properties/subject";
import { generate, inlineSchema } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex, protocDecode, protocEncode } from "../support/protoc";

const output = generate(SHAPES, LOSSLESS);
const code = output.load("proto2", "proto3", "well_known", "typeRegistry", "_ts_proto/json");
const bytesOf = (type: any, text: string) => protocEncode(SHAPES, type.$name, text);
const REQUIRED = 'required_int32: 0 required_string: ""';

describe("preset=lossless", () => {
  const PARTS =
    "forceLong=bigint,useDate=false,oneof=unions,unknownFields=true,proto2Presence=exact,keepUnknownEnums=true";
  const texts = (options: string) => {
    const files = generate(SHAPES, options);
    return files.files().map((name) => files.read(name));
  };

  test("is the sum of its parts, and an option beside it wins", () => {
    expect(texts("preset=lossless")).toEqual(texts(PARTS));
    expect(texts("forceLong=string,preset=lossless")).toEqual(texts(PARTS.replace("bigint", "string")));
  });

  test("tells an unset proto2 field from one at its default", () => {
    const { Defaults } = code;
    expect(Defaults.decode(new Uint8Array())).toEqual({ $type: "shapes.Defaults", _unknownFields: {} });
    const bytes = bytesOf(Defaults, "not_a_number: nan negative: -7 yes: true large: SIZE_LARGE");
    expect(hex(Defaults.encode(Defaults.decode(bytes)).finish())).toBe(hex(bytes));
    expect(Defaults.toJSON(Defaults.decode(bytes))).toEqual({
      notANumber: "NaN",
      negative: -7,
      yes: true,
      large: "SIZE_LARGE",
    });
  });

  test("keeps an unknown enum number: in the field if the enum is open, and beside it if closed", () => {
    const { Singular, Legacy } = code;
    expect(Singular.toJSON(Singular.decode(bytesOf(Singular, "a_color: 77")))).toEqual({ aColor: 77 });
    const bytes = Buffer.concat([bytesOf(Legacy, REQUIRED), numeric(5, 77), delimited(12, fromHex("05 4e 06"))]);
    const message = Legacy.decode(bytes);
    expect([message.size, message.sizes]).toEqual([undefined, [5, 6]]);
    expect(protocDecode(SHAPES, Legacy.$name, Legacy.encode(message).finish())).toBe(
      protocDecode(SHAPES, Legacy.$name, bytes),
    );
  });
});

describe("the registry", () => {
  test("holds each loaded message under its $type", () => {
    const { messageTypeRegistry, Child, Annotated_Inner } = code;
    expect(messageTypeRegistry.get("shapes.Annotated.Inner")).toBe(Annotated_Inner);
    expect(messageTypeRegistry.get(Child.create().$type)).toBe(Child);
  });

  test.each([
    ["shapes.Child", "count: 3", { count: 3 }],
    ["google.protobuf.Empty", "", {}],
    ["google.protobuf.Duration", "seconds: 2", { value: "2s" }],
    ["google.protobuf.Value", "null_value: NULL_VALUE", { value: null }],
  ])("gives an Any of %s its @type form", (name, text, fields) => {
    const { KnownSingular, fromJSONString } = code;
    const bytes = bytesOf(KnownSingular, `a_any { [type.googleapis.com/${name}] { ${text} } }`);
    const json = { aAny: { "@type": `type.googleapis.com/${name}`, ...fields } };
    expect(KnownSingular.toJSON(KnownSingular.decode(bytes))).toEqual(json);
    expect(hex(KnownSingular.encode(fromJSONString(KnownSingular, JSON.stringify(json))).finish())).toBe(hex(bytes));
  });

  test("takes a type URL without a host", () => {
    const { KnownSingular } = code;
    const bytes = bytesOf(KnownSingular, 'a_any { type_url: "/shapes.Child" value: "\\020\\003" }');
    expect(KnownSingular.toJSON(KnownSingular.decode(bytes))).toEqual({ aAny: { "@type": "/shapes.Child", count: 3 } });
  });
});

describe("extensions", () => {
  const { Legacy, extraNumber, extraTexts, extraPacked, extraSize, extragroup } = code;
  const text = `${REQUIRED} [shapes.extra_number]: -5 [shapes.extra_texts]: ["a", ""] [shapes.extra_packed]: [-1, 2]
    [shapes.extra_size]: SIZE_NONE [shapes.extragroup] { data: "a" }`;
  const bytes = bytesOf(Legacy, text);
  const values = [
    [extraNumber, -5n],
    [extraTexts, ["a", ""]],
    [extraPacked, [-1, 2]],
    [extraSize, 0],
    [extragroup, code.ExtraGroup.create({ data: Uint8Array.of(97) })],
  ];

  test("are read and written as protoc does", () => {
    const decoded = Legacy.decode(bytes);
    const built = Legacy.create({ requiredInt32: 0, requiredString: "" });
    for (const [extension, value] of values) {
      expect(Legacy.getExtension(decoded, extension)).toEqual(value);
      expect(Legacy.getExtension(built, extension)).toBeUndefined();
      Legacy.setExtension(built, extension, value);
    }
    expect(hex(Legacy.encode(built).finish())).toBe(hex(bytes));
  });

  test("stand in JSON under their names in brackets", () => {
    const json = {
      requiredInt32: 0,
      requiredString: "",
      "[shapes.extra_number]": "-5",
      "[shapes.extra_texts]": ["a", ""],
      "[shapes.extra_packed]": [-1, 2],
      "[shapes.extra_size]": "SIZE_NONE",
      "[shapes.extragroup]": { data: "YQ==" },
    };
    expect(Legacy.toJSON(Legacy.decode(bytes))).toEqual(json);
    expect(hex(Legacy.encode(code.fromJSONString(Legacy, JSON.stringify(json))).finish())).toBe(hex(bytes));
    expect(() => code.fromJSONString(Legacy, '{"[shapes.missing]":1}')).toThrow(/unknown field/);
    expect(failureOf(() => Legacy.fromJSON({ "[shapes.extra_packed]": [1, "x"] })).path).toBe(
      '["[shapes.extra_packed]"][1]',
    );
  });

  test("a list may come packed and not, and a message in parts", () => {
    const parts = [
      numeric(102, 2),
      delimited(102, fromHex("04 06")),
      numeric(102, 8),
      delimited(104, numeric(1, 1)),
      delimited(104, numeric(2, 2)),
    ];
    const message = Legacy.decode(Buffer.concat(parts));
    expect(Legacy.getExtension(message, extraPacked)).toEqual([1, 2, 3, 4]);
    expect(Legacy.getExtension(message, code.extraTime)).toMatchObject({ seconds: 1n, nanos: 2 });
  });

  test("setExtension refuses a value out of range, and leaves a copy of the message alone", () => {
    const message = Legacy.decode(bytes);
    expect(failureOf(() => Legacy.setExtension(message, extraPacked, [1, 2 ** 31]))).toMatchObject({
      name: "EncodeError",
      path: "[1]",
    });
    Legacy.setExtension({ ...message }, extraNumber, 1n);
    expect(hex(Legacy.encode(message).finish())).toBe(hex(bytes));
  });

  const { Open, Bag, Entry } = loadHostile(LOSSLESS);

  test.each([
    ["hostile.Open", Open, delimited(10, fromHex("0f"))],
    ["hostile.Open", Open, delimited(11, fromHex("010000"))],
    ["hostile.Bag", Bag, group(1, delimited(3, fromHex("08")), numeric(2, 1000))],
  ])("decode of %s refuses bad content in a known one, as protoc does", (typeName, type, input) => {
    expect(() => protocDecode(HOSTILE, typeName, input)).toThrow(/Failed to parse/);
    expect(failureOf(() => type.decode(input))).toMatchObject({ name: "DecodeError", typeName });
  });

  test("a MessageSet wraps each in an item, and keeps the items that it does not know", () => {
    const known = protocEncode(HOSTILE, "hostile.Bag", "[hostile.Entry.entry] { size: 4 }");
    const json = { "[hostile.Entry.entry]": { size: 4 } };
    expect(Bag.toJSON(Bag.decode(known))).toEqual(json);
    expect(hex(Bag.encode(Bag.fromJSON(json)).finish())).toBe(hex(known));
    const foreign = group(1, numeric(2, 77), delimited(3, "?"));
    const bag = Bag.decode(Buffer.concat([group(1, delimited(3, numeric(1, 9)), numeric(2, 1000)), foreign]));
    expect(Bag.getExtension(bag, Entry.entry).size).toBe(9);
    Bag.setExtension(bag, Entry.entry, Entry.create({ size: 4 }));
    expect(hex(Bag.encode(bag).finish())).toBe(hex(foreign) + hex(known));
  });
});

test.each(["", "stringEnums=true"])(
  "edition 2026 gives enum values their own JSON names under '%s'",
  async (options) => {
    const schema = inlineSchema({
      "named.proto": `edition = "2026";
      import option "google/protobuf/json_enumvalue_options.proto";
      enum Speed {
        SPEED_UNKNOWN = 0;
        SPEED_FAST = 1 [(pb.enumvalue.json).string = "very \\"fast\\""];
        SPEED_SLOW = 2 [(pb.enumvalue.json).string = "__proto__"];
      }
      message Trip { repeated Speed speeds = 1; }`,
    });
    const { Trip, speedToJSON, Speed, fromJSONString } = (await generateInProcess(schema, options)).load(
      "named",
      "_ts_proto/json",
    );
    const bytes = protocEncode(schema, "Trip", "speeds: [SPEED_UNKNOWN, SPEED_FAST, SPEED_SLOW]");
    const speeds = ["SPEED_UNKNOWN", 'very "fast"', "__proto__"];
    expect(Trip.toJSON(Trip.decode(bytes))).toEqual({ speeds });
    expect(speedToJSON(Speed.SPEED_FAST)).toBe('very "fast"');
    for (const names of [speeds, ["SPEED_UNKNOWN", "SPEED_FAST", "SPEED_SLOW"]]) {
      expect(hex(Trip.encode(fromJSONString(Trip, JSON.stringify({ speeds: names }))).finish())).toBe(hex(bytes));
    }
  },
);
