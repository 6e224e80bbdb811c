import Long from "long";
import { LOSSLESS } from "../properties/subject";
import { hex, protocEncode } from "../support/protoc";
import { delimited, failureOf, HOSTILE, loadHostile } from "./wire";

const plain = loadHostile("");
const lossless = loadHostile(LOSSLESS);
const withMaps = loadHostile("useMapType=true,forceLong=long,esModuleInterop=true");
const ALL = [["the defaults", plain], ["field tables", loadHostile("optimizeFor=size")], [
  "the lossless preset",
  lossless,
], ["Maps and Longs", withMaps]];

const encoded = (text: string) => hex(protocEncode(HOSTILE, "hostile.Tree", text));

describe.each(ALL)("with %s", (_, { Tree, fromJSONString, toJSONString, JsonError }) => {
  test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary key", (key) => {
    const text = `{"named":{"${key}":{"name":"x"}},"struct":{"${key}":{"polluted":true}},"labels":{"${key}":"y"}}`;
    const bytes = protocEncode(
      HOSTILE,
      "hostile.Tree",
      `named { key: "${key}" value { name: "x" } } labels { key: "${key}" value: "y" }
       struct { fields { key: "${key}" value { struct_value { fields { key: "polluted" value { bool_value: true } } } } } }`,
    );
    const messages = [Tree.decode(bytes), Tree.fromJSON(JSON.parse(text)), fromJSONString(Tree, text)];
    for (const message of [...messages, Tree.fromPartial(messages[0])]) {
      expect(Object.keys(message.struct)).toEqual([key]);
      expect([message.struct.polluted, message.named.name]).toEqual([undefined, undefined]);
      expect(hex(Tree.encode(message).finish())).toBe(hex(bytes));
      expect(toJSONString(Tree, message)).toBe(text);
    }
    expect([({} as any).polluted, (Object as any).polluted, Object.name]).toEqual([undefined, undefined, "Object"]);
  });

  test("__proto__ in a message is an unknown key", () => {
    const text = '{"__proto__":{"name":"x"}}';
    expect(Tree.fromJSON(JSON.parse(text)).name).toBe("");
    expect(fromJSONString(Tree, text, { ignoreUnknownFields: true }).name).toBe("");
    expect(() => fromJSONString(Tree, text)).toThrow("at __proto__: unknown field");
  });

  test.each([
    ["", "", /unexpected end at position 0/],
    ['{"name":"a",}', "", /unexpected "}" at position 12/],
    ["{} {}", "", /unexpected "{" at position 3/],
    ['{"name":"a\nb"}', "", /unexpected "\\n"/],
    ['{"name":"\\x"}', "", /invalid escape/],
    ['{"name":"\\', "", /unexpected end/],
    ['{"name":"\\ud800"}', "", /half a surrogate pair/],
    ['{"ratio":01}', "", /unexpected "1"/],
    ['{"name":"a","n\\u0061me":"b"}', "", /duplicate key "name"/],
    ["null", "", /expected an object, got null/],
    ["[]", "", /expected an object, got an array/],
    ["12345678901234567890", "", /expected an object, got 12345678901234567890/],
    ['{"items":[{},{},{"count":1.5}]}', "items[2].count", /expected an int32, got 1.5/],
    ['{"items":[{},null]}', "items[1]", /expected an object, got null/],
    ['{"items":[{"cuont":1}]}', "items[0].cuont", /unknown field/],
    ['{"numbers":[1.0000000000000000001]}', "numbers[0]", /expected an int32/],
    ['{"numbers":[1e999999999999]}', "numbers[0]", /expected an int32/],
    ['{"ratio":1e999}', "ratio", /range of a double/],
    ['{"value":[1e999]}', "value[0]", /range of a double/],
    ['{"name":5}', "name", /expected a string, got 5/],
    ['{"other":5}', "other", /expected a string, got 5/],
    ['{"named":{"a b":{"data":"*"}}}', 'named["a b"].data', /expected base64/],
    ['{"userId":1,"user_id":2}', "user_id", /both of its names/],
    ['{"renamed":"a","other":"b"}', "renamed", /both of its names/],
    ['{"byId":{"x":1}}', "byId.x", /expected an int/],
    ['{"byId":{"10":1,"1e1":2}}', 'byId["1e1"]', /key 10 is given twice/],
    ['{"byNumber":{"1.0":1,"1e0":2}}', 'byNumber["1e0"]', /key 1 is given twice/],
    ['{"time":"2023-02-29T00:00:00Z"}', "time", /expected a Timestamp/],
    ['{"span":{"seconds":1}}', "span", /expected a Duration/],
  ])("fromJSONString refuses %j", (text, path, complaint) => {
    const error = failureOf(() => fromJSONString(Tree, text));
    expect(error).toBeInstanceOf(JsonError);
    expect(error).toMatchObject({ name: "JsonError", typeName: "hostile.Tree", path });
    expect(error.message).toMatch(complaint);
  });

  test("ignoreUnknownFields passes over a key that only looks like a field's second name", () => {
    const parse = (text: string) =>
      hex(Tree.encode(fromJSONString(Tree, text, { ignoreUnknownFields: true })).finish());
    expect(parse('{"name":"a","name_":1,"plainName":2,"plain_name":3,"userId":4,"user__id":5}'))
      .toBe(encoded('name: "a" plainName: 2 user_id: 4'));
    expect(() => parse('{"child":{"userId":1,"user_id":2}}')).toThrow(
      "at child.user_id: the field is given under both",
    );
  });

  test("an error shows little of a long value", () => {
    const digits = "9".repeat(1e5);
    for (
      const text of [`{"userId":${digits}}`, `{"time":"${digits}"}`, `{"${digits}":1}`, `{"${digits}":1,"${digits}":1}`]
    ) {
      expect(failureOf(() => fromJSONString(Tree, text)).message.length).toBeLessThan(500);
    }
  });

  test("a long number that is an integer is taken", () => {
    const zeros = "0".repeat(1e5);
    expect(fromJSONString(Tree, `{"numbers":[7.${zeros},7${zeros}e-100000,0.${zeros}7e100001]}`).numbers).toEqual([
      7,
      7,
      7,
    ]);
  });

  test("toJSONString refuses half a surrogate pair, but not text that looks like one", () => {
    const error = failureOf(() => toJSONString(Tree, Tree.create({ items: [{}, { label: "a\ud800" }] })));
    expect(error).toMatchObject({ name: "JsonError", path: "items[1].label" });
    expect(() => toJSONString(Tree, Tree.create({ struct: { "\udc00": 1 } }))).toThrow(/half a surrogate pair/);
    expect(toJSONString(Tree, Tree.create({ name: "\\ud800😀" }))).toBe('{"name":"\\\\ud800😀"}');
  });

  test("each direction names the path of a bad value", () => {
    const items = [{ count: 1 }, { count: 2 }, { count: 2 ** 31 }];
    const message = Tree.create({ items });
    expect(
      [() => Tree.encode(message), () => Tree.toJSON(message), () => Tree.fromJSON({ items })].map((call) =>
        failureOf(call).message
      ),
    )
      .toEqual(["encode hostile.Tree", "convert hostile.Tree to JSON", "convert hostile.Tree from JSON"]
        .map((action) => `Cannot ${action} at items[2].count: expected an int32, got 2147483648`));
  });

  test("paths lead through maps, Structs, frozen objects and instances of classes", () => {
    class Counted {
      #count = 0.5;
      label = "";
      get count() {
        return this.#count;
      }
    }
    const cases = [
      [Tree.fromJSON({ named: { a: { numbers: [1, 2] } } }), "named.a.numbers[1]"],
      [{ ...Tree.create(), struct: { a: [1, { b: 2n }] } }, "struct.a[1].b"],
      [
        Object.freeze({ ...Tree.create(), items: Object.freeze([Object.freeze({ count: 0.5, label: "" })]) }),
        "items[0].count",
      ],
      [{ ...Tree.create(), items: [new Counted()] }, "items[0].count"],
      [{ ...Tree.create(), userId: Long.MAX_UNSIGNED_VALUE }, "userId"],
    ];
    const { named } = cases[0][0];
    (named.a ?? named.get("a")).numbers[1] = 0.5;
    for (const [message, path] of cases) {
      expect([Tree.encode, Tree.toJSON].map((call) => failureOf(() => call(message)).path)).toEqual([path, path]);
    }
  });

  test("methods work as callbacks", () => {
    const rows = [{ name: "a" }, { name: "b", numbers: [1] }, { child: { name: "c" } }];
    const messages = rows.map(Tree.fromJSON);
    expect(messages.map(Tree.toJSON)).toEqual(rows);
    expect(rows.map(Tree.fromPartial)).toEqual(messages);
    expect(messages.map(Tree.encode).map((writer: any) => hex(writer.finish())))
      .toEqual(['name: "a"', 'name: "b" numbers: 1', 'child { name: "c" }'].map(encoded));
  });

  test("fromJSON takes what has one clear meaning, and no more", () => {
    const json = {
      name: 5,
      numbers: [" 7 "],
      data: [1, 2],
      time: new Date(1500),
      span: { seconds: "3", nanos: 4 },
      extra: 1,
    };
    expect(hex(Tree.encode(Tree.fromJSON(json)).finish()))
      .toBe(
        encoded(
          'name: "5" numbers: 7 data: "\\1\\2" time { seconds: 1 nanos: 500000000 } span { seconds: 3 nanos: 4 }',
        ),
      );
    for (
      const bad of [{ name: {} }, { ratio: "" }, { ratio: true }, { numbers: 1 }, { child: "x" }, { time: 5 }, {
        time: "2030-01-02T03:04:05",
      }]
    ) {
      expect(failureOf(() => Tree.fromJSON(bad))).toMatchObject({ name: "JsonError", path: Object.keys(bad)[0] });
    }
  });
});

test("fromJSONString reads 64-bit numbers without rounding", () => {
  const { Tree, fromJSONString } = lossless;
  expect(fromJSONString(Tree, '{"userId":9007199254740993}').userId).toBe(9007199254740993n);
  expect(fromJSONString(Tree, '{"userId":-9.223372036854775807e18}').userId).toBe(-9223372036854775807n);
  expect(() => Tree.fromJSON(JSON.parse('{"userId":9007199254740993}'))).toThrow(/may have been rounded/);
  expect(() => plain.fromJSONString(plain.Tree, '{"userId":9007199254740993}')).toThrow(/forceLong=bigint/);
});

test("an Any with a bad type or bad content is a JsonError", () => {
  const { Tree } = lossless;
  const toJson = (url: string, value: string) => () =>
    Tree.toJSON(Tree.decode(delimited(12, delimited(1, url), delimited(2, value))));
  expect(toJson("a/hostile.Missing", "")).toThrow(/at any: .*not in messageTypeRegistry/);
  expect(toJson("a/constructor", "")).toThrow(/not in messageTypeRegistry/);
  expect(toJson("hostile.Item", "")).toThrow(/not a type URL/);
  expect(toJson("a/hostile.Item", "\x08")).toThrow(/hostile\.Tree to JSON at any.*Cannot decode hostile\.Item/);
  expect(failureOf(() => Tree.fromJSON({ any: { "@type": "a/hostile.Item", count: "x" } })).path).toBe("any.count");
  expect(() => Tree.fromJSON({ any: { "@type": "a/google.protobuf.Value" } })).toThrow(/at any: .* has no "value"/);
  expect(() => Tree.fromJSON({ any: { count: 1 } })).toThrow('at any: an Any has no "@type"');
});

test("unknown fields that did not come from decode are checked", () => {
  const { Tree } = lossless;
  for (
    const _unknownFields of [{ 800: [{ 0: 1 }] }, { 800: ["a"] }, { tag: [Uint8Array.of(1)] }, {
      0: [Uint8Array.of(1)],
    }]
  ) {
    const error = failureOf(() => Tree.encode({ ...Tree.create(), _unknownFields }));
    expect([error.name, error.path]).toEqual(["EncodeError", expect.stringMatching(/^_unknownFields/)]);
  }
});
