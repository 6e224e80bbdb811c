// `fromJSONString` has a fast path for generated types, and an exact one for the rest. They must never differ.
import fc from "fast-check";
import { isProxy } from "node:util/types";
import { generate, topicSchema } from "../support/generate";

const pick = <T>(...items: T[]) => fc.constantFrom(...items);
const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: rare, weight: 1 });

const integer = mostly(
  fc.integer().map(String),
  fc.oneof(
    pick(
      "-0",
      "1e2",
      "1E+2",
      "100e-2",
      "1e-400",
      "1e999",
      "9007199254740991",
      "9007199254740993",
      "4503599627370496.5",
    ),
    fc.tuple(fc.bigInt(0n, 10n ** 16n), fc.nat(15), pick("0", "9"), fc.nat(20), fc.nat(9), pick("", "", "e0", "e1"))
      .map(([whole, cut, run, length, last, exponent]) =>
        `${whole / 10n ** BigInt(cut)}.${run.repeat(length)}${last}${exponent}`
      ),
  ),
);
const double = fc.oneof(integer, fc.double({ noNaN: true, min: -1e9, max: 1e9 }).map(String));
const string = mostly(
  fc.string({ unit: pick("a", ":", " ", ",", "[", '"', "\\", "é", "😀", "1e5", "\n", "{") }).map((text) =>
    JSON.stringify(text)
  ),
  pick('"\\ud83d\\ude00"', '"\\uD83D"', '"\\udc00"', '"\ud800"', '"\\ud83d\ude00"', '"\\\\ud800"', '"\\x"'),
);
const mapKey = mostly(
  fc.nat(50).map((number) => `"k${number}"`),
  fc.oneof(string, pick('"userId"', '"user_id"', '"__proto__"', '"@type"', '"0"', '"\\u006b1"')),
);

type Text = fc.Arbitrary<string>;
const space = pick("", "", " ", "\r\n\t");
const member = (key: Text, value: Text) => fc.tuple(key, space, value).map(([k, gap, v]) => `${k}${gap}:${gap}${v}`);
const field = (value: Text, ...names: string[]) => member(pick(...names.map((name) => `"${name}"`)), value);
const members = (each: Text) => fc.array(each, { maxLength: 3 });
const object = (each: Text) => members(each).map((items) => `{${items}}`);
const array = (each: Text) => fc.tuple(members(each), space).map(([items, gap]) => `[${gap}${items.join(`,${gap}`)}]`);

function value(depth: number): Text {
  const scalar = fc.oneof(double, string, pick("null", "true", "false", "{}", "{ }"));
  if (depth === 0) return scalar;
  const inner = value(depth - 1);
  return fc.oneof(scalar, array(inner), object(member(mapKey, inner)));
}

function accountMember(depth: number): Text {
  const nullable = (text: Text) => mostly(text, pick("null"));
  const fields = [
    field(nullable(string), "userId", "user_id", "other", "renamed_field", "emailAddress"),
    field(nullable(integer), "bigNumber", "big_number", "count", "phone_number"),
    field(double, "ratio"),
    field(array(mostly(integer, pick('"7"'))), "numbers"),
    field(fc.array(mostly(fc.nat(300).map(String), integer), { maxLength: 20 }).map((all) => `[${all}]`), "numbers"),
    field(array(double), "weights"),
    field(array(string), "nickNames", "nick_names"),
    field(object(member(mapKey, string)), "labels"),
    field(value(2), "anyValue", "any_value"),
    field(object(fc.oneof(field(pick("true", "null"), "fooBar"), field(string, "foo_bar", "second"))), "lookalikes"),
  ];
  if (depth > 0) {
    const inner = accountMember(depth - 1);
    const typeUrl = field(mostly(pick('"a/account.Account"'), pick('"a/account.Lookalikes"', '"a/b.C"')), "@type");
    fields.push(
      field(nullable(object(inner)), "subAccount", "sub_account"),
      field(array(object(inner)), "children"),
      field(object(member(mapKey, object(inner))), "byName", "by_name"),
      field(fc.tuple(typeUrl, members(inner)).map(([url, rest]) => `{${[url, ...rest]}}`), "packed"),
    );
  }
  return mostly(fc.oneof(...fields), field(value(1), "unknown", "user__id", "fooBar", "k1", "count", "__proto__"));
}

function outcome(call: () => unknown): object {
  try {
    return { message: call() };
  } catch (error: any) {
    return { error: error.message, path: error.path };
  }
}

describe.each(["", "optimizeFor=size", "preset=lossless,outputTypeRegistry=true"])("with the options %j", (options) => {
  const { Account, fromJSONString, setRecursionLimit } = generate(topicSchema("json-text"), options)
    .load("account", "_ts_proto/json", "_ts_proto/limits");
  const exact = { $name: Account.$name, fromJSON: (...args: unknown[]) => Account.fromJSON(...args) };

  /**
   * The type as it is generated, but it notes whether its last input came from `JSON.parse`, which makes no proxies.
   */
  function watched() {
    const type = {
      ...Account,
      wasFast: false,
      fromJSON(json: object, from: unknown) {
        type.wasFast = !isProxy(json) && Object.keys(json).length > 0;
        return Account.fromJSON(json, from);
      },
    };
    return type;
  }

  function warmed(text: string) {
    const type = watched();
    for (let call = 0; call < 3; call++) fromJSONString(type, text);
    expect(type.wasFast).toBe(true);
    return type;
  }

  test.each([false, true])("both paths agree, with ignoreUnknownFields: %s", (ignoreUnknownFields) => {
    const type = watched();
    const counts = { fast: 0, refused: 0 };
    fc.assert(
      fc.property(object(accountMember(2)), (text) => {
        const expected = outcome(() => fromJSONString(exact, text, { ignoreUnknownFields }));
        // The first call may teach the keys to the second.
        for (let call = 0; call < 2; call++) {
          type.wasFast = false;
          expect(outcome(() => fromJSONString(type, text, { ignoreUnknownFields }))).toStrictEqual(expected);
        }
        if ("error" in expected) counts.refused++;
        else if (type.wasFast) counts.fast++;
      }),
      { numRuns: 2500 },
    );
    expect(counts.fast).toBeGreaterThan(500);
    expect(counts.refused).toBeGreaterThan(200);
  });

  test.each(["1.00000000000000001", "0.99999999999999999", "1e-400", "2000000000.0000001"])(
    "%s is no integer, though its double is",
    (number) => {
      expect(Number.isInteger(JSON.parse(number))).toBe(true);
      expect(() => fromJSONString(warmed('{"count":1}'), `{"count":${number}}`)).toThrow("expected an int32");
      expect(() => fromJSONString(warmed('{"numbers":[1]}'), `{"numbers":[1, 2,${number}]}`)).toThrow("at numbers[2]");
    },
  );

  test.each([
    '[{"a":1},1e999]',
    "[{},1e999]",
    '[[{"a":1}],[1e999]]',
    '["a",1e999]',
    `[1,2,3,4,5,1${"0".repeat(400)},6]`,
  ])(
    "a number that overflows is found anywhere in a list, as in %.30s",
    (list) => {
      const type = warmed('{"anyValue":[{"a":1}]}');
      expect(() => fromJSONString(type, `{"anyValue":${list}}`)).toThrow("in the range of a double");
    },
  );

  test.each(["::1", " : 1e999", '":', "\\", "a,", "{"])("the text %j is neither a key nor hides one", (text) => {
    const quoted = JSON.stringify(text);
    const labels = `"labels":{${quoted}:${quoted}},"nickNames":[${quoted},${quoted}]`;
    const type = warmed(`{${labels},"count":1}`);
    expect(() => fromJSONString(type, `{${labels},"count":1,"count":2}`)).toThrow("duplicate key");
  });

  test("a map takes new keys on the fast path, and its values do not", () => {
    const type = warmed('{"byName":{"a":{"count":1}}}');
    expect(fromJSONString(type, '{"byName":{"b":{"count":2}}}').byName.b.count).toBe(2);
    expect(type.wasFast).toBe(true);
    expect(() => fromJSONString(type, '{"byName":{"b":{"a":2}}}')).toThrow("at byName.b.a: unknown field");
  });

  test("an inherited key does not make up for a duplicate", () => {
    const type = warmed('{"count":1,"ratio":1}');
    (Object.prototype as any).ratio = 1;
    const result = outcome(() => fromJSONString(type, '{"count":1,"count":2}'));
    delete (Object.prototype as any).ratio;
    expect(result).toMatchObject({ error: expect.stringContaining("duplicate key") });
  });

  test("the depth of an ignored value is limited", () => {
    const type = warmed('{"count":1}');
    setRecursionLimit(2);
    const text = `{"unknown":${"[".repeat(9)}${"]".repeat(9)}}`;
    const result = outcome(() => fromJSONString(type, text, { ignoreUnknownFields: true }));
    setRecursionLimit(100);
    expect(result).toMatchObject({ error: expect.stringContaining("recursion limit") });
  });

  test("a hand-written fromJSON may read other keys in each call", () => {
    const fromJSON = (json: any) => json.kind === "a" ? json.a : json.b;
    for (const type of [{ fromJSON }, { ...Account, fromJSON }]) {
      for (let call = 0; call < 3; call++) expect(fromJSONString(type, '{"kind":"a","a":1}')).toBe(1);
      expect(() => fromJSONString(type, '{"kind":"b","a":1}')).toThrow("at a: unknown field");
    }
  });
});
