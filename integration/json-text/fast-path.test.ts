// `fromJSONString` has a quick and an exact way for generated types, and a third for the rest. They must never differ.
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

  /** The quick way converts once, and takes its input from `JSON.parse`. */
  function watch(text: string, options?: object) {
    const jsonParse = jest.spyOn(JSON, "parse");
    const inputs: unknown[] = [];
    const fromJSON = (json: unknown, from: unknown) => {
      inputs.push(json);
      return Account.fromJSON(json, from);
    };
    const type = { ...Account, fromJSON: Object.assign(fromJSON, Account.fromJSON) };
    const result = outcome(() => fromJSONString(type, text, options));
    const wasFast = inputs.length === 1 && inputs[0] === jsonParse.mock.results[0]?.value;
    jsonParse.mockRestore();
    return { result, wasFast, usedProxy: inputs.some(isProxy) };
  }

  test.each([false, true])("all ways agree, with ignoreUnknownFields: %s", (ignoreUnknownFields) => {
    const counts = { fast: 0, refused: 0 };
    fc.assert(
      fc.property(object(accountMember(2)), (text) => {
        const expected = outcome(() => fromJSONString(exact, text, { ignoreUnknownFields }));
        const { result, wasFast, usedProxy } = watch(text, { ignoreUnknownFields });
        // Of several fields that are given twice, each way may blame another.
        if (/both of its names/.test((expected as any).error)) {
          expect((result as any).error).toMatch("both of its names");
        } else expect(result).toStrictEqual(expected);
        if ("error" in expected) counts.refused++;
        else expect(usedProxy).toBe(false);
        if (wasFast) counts.fast++;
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
      expect(() => fromJSONString(Account, `{"count":${number}}`)).toThrow("expected an int32");
      expect(() => fromJSONString(Account, `{"numbers":[1, 2,${number}]}`)).toThrow("at numbers[2]");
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
      expect(() => fromJSONString(Account, `{"anyValue":${list}}`)).toThrow("in the range of a double");
    },
  );

  test.each(["::1", " : 1e999", '":', "\\", "a,", "{"])("the text %j is neither a key nor hides one", (text) => {
    const quoted = JSON.stringify(text);
    const labels = `"labels":{${quoted}:${quoted}},"nickNames":[${quoted},${quoted}]`;
    expect(() => fromJSONString(Account, `{${labels},"count":1,"count":2}`)).toThrow("duplicate key");
  });

  test("a map takes any key on the quick way, and its values do not", () => {
    expect(fromJSONString(Account, '{"byName":{"b":{"count":2}}}').byName.b.count).toBe(2);
    expect(watch('{"byName":{"b":{"count":2}}}').wasFast).toBe(true);
    expect(() => fromJSONString(Account, '{"byName":{"b":{"a":2}}}')).toThrow("at byName.b.a: unknown field");
  });

  test("an inherited key does not make up for a duplicate", () => {
    (Object.prototype as any).ratio = 1;
    const result = outcome(() => fromJSONString(Account, '{"count":1,"count":2}'));
    delete (Object.prototype as any).ratio;
    expect(result).toMatchObject({ error: expect.stringContaining("duplicate key") });
  });

  test("the depth of an ignored value is limited", () => {
    setRecursionLimit(2);
    const text = `{"unknown":${"[".repeat(9)}${"]".repeat(9)}}`;
    const result = outcome(() => fromJSONString(Account, text, { ignoreUnknownFields: true }));
    setRecursionLimit(100);
    expect(result).toMatchObject({ error: expect.stringContaining("recursion limit") });
  });

  test.each([
    '{"userId":"a","user__id":1,"subAccount":{"userId":"a","userId_":1}}',
    '{"labels":{"userId":"a","user_id":"b"},"anyValue":{"aB":null,"a_b":1,"a__b":1}}',
    '{"lookalikes":{"fooBar":null,"foo_bar":"a"}}',
  ])("keys that resemble a field's other name do not leave the quick way: %s", (text) => {
    expect(watch(text, { ignoreUnknownFields: true })).toMatchObject({ result: { message: {} }, wasFast: true });
  });

  test("a hand-written fromJSON may read more keys than the generated one that it calls", () => {
    const fromJSON = (json: any, from: unknown) => ({ ...Account.fromJSON(json, from), extra: json.extra });
    expect(fromJSONString({ fromJSON }, '{"count":1,"extra":2}')).toMatchObject({ count: 1, extra: 2 });
    const types = [{ ...Account, fromJSON }];
    const { packed } = fromJSONString(Account, '{"packed":{"@type":"a/account.Account","count":1,"extra":2}}', {
      types,
    });
    expect([...packed.value]).toEqual([24, 1]);
  });

  test("a hand-written fromJSON may read other keys in each call", () => {
    const fromJSON = (json: any) => json.kind === "a" ? json.a : json.b;
    for (const type of [{ fromJSON }, { ...Account, fromJSON }]) {
      for (let call = 0; call < 3; call++) expect(fromJSONString(type, '{"kind":"a","a":1}')).toBe(1);
      expect(() => fromJSONString(type, '{"kind":"b","a":1}')).toThrow("at a: unknown field");
    }
  });
});
