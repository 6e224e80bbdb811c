import { LOSSLESS } from "../properties/subject";
import { hex, protocDecode } from "../support/protoc";
import { delimited, failureOf, group, HOSTILE, loadHostile, nest, numeric } from "./wire";

const lossless = loadHostile(LOSSLESS);
const NOTHING: Uint8Array = new Uint8Array();
const TOO_DEEP = /deeper than the recursion limit of 100$/;

/** Each gives a Tree with this many levels below it, as bytes and as JSON. */
const WAYS: Record<string, (levels: number) => [Uint8Array, object]> = {
  "a field": (levels) => [
    nest(levels, NOTHING, (inner) => delimited(1, inner)),
    nest<object>(levels, {}, (child) => ({ child })),
  ],
  "a list": (levels) => [
    nest(levels, NOTHING, (inner) => delimited(7, inner)),
    nest<object>(levels, {}, (child) => ({ children: [child] })),
  ],
  "a map": (levels) => [
    nest(levels, NOTHING, (inner) => delimited(8, delimited(1, "k"), delimited(2, inner))),
    nest<object>(levels, {}, (k) => ({ named: { k } })),
  ],
  "a Struct": (levels) => [
    delimited(
      9,
      nest(levels - 1, NOTHING, (inner) => delimited(1, delimited(1, "k"), delimited(2, delimited(5, inner)))),
    ),
    { struct: nest<object>(levels - 1, {}, (k) => ({ k })) },
  ],
  "a ListValue": (levels) => [
    delimited(11, nest(levels - 1, NOTHING, (inner) => delimited(1, delimited(6, inner)))),
    { list: nest<unknown[]>(levels - 1, [], (inner) => [inner]) },
  ],
  "a Value": (levels) => [
    delimited(10, delimited(6, nest(levels - 1, NOTHING, (inner) => delimited(1, delimited(6, inner))))),
    { value: nest<unknown[]>(levels - 1, [], (inner) => [inner]) },
  ],
};

describe.each([["the defaults", loadHostile("")], ["the lossless preset", lossless], [
  "field tables",
  loadHostile("optimizeFor=size"),
]])("with %s", (_, code) => {
  const { Tree, Open, fromJSONString, toJSONString, setRecursionLimit } = code;
  afterEach(() => setRecursionLimit(100));

  describe.each(Object.entries(WAYS))("nesting through %s", (_, build) => {
    test("may be 100 levels deep", () => {
      const [bytes, json] = build(100);
      expect(Tree.toJSON(Tree.decode(bytes))).toEqual(json);
      expect(hex(Tree.encode(Tree.fromJSON(json)).finish())).toBe(hex(bytes));
      expect(toJSONString(Tree, fromJSONString(Tree, JSON.stringify(json)))).toBe(JSON.stringify(json));
    });

    test("may not be 101, until the limit is raised", () => {
      const [bytes, json] = build(101);
      setRecursionLimit(101);
      const message = Tree.decode(bytes);
      expect(hex(Tree.encode(fromJSONString(Tree, toJSONString(Tree, message))).finish())).toBe(hex(bytes));
      setRecursionLimit(100);
      const errors = [
        () => Tree.decode(bytes),
        () => Tree.encode(message),
        () => Tree.fromJSON(json),
        () => fromJSONString(Tree, JSON.stringify(json)),
        () => Tree.toJSON(message),
      ].map(failureOf);
      expect(errors.map(({ name }) => name)).toEqual([
        "DecodeError",
        "EncodeError",
        "JsonError",
        "JsonError",
        "JsonError",
      ]);
      for (const { message } of errors) expect(message).toMatch(TOO_DEEP);
    });
  });

  test("unknown groups count", () => {
    const groups = (levels: number) => nest(levels, NOTHING, (inner) => group(99, inner));
    expect(Tree.decode(Buffer.concat([groups(100), delimited(2, "after")])).name).toBe("after");
    expect(() => Tree.decode(groups(101))).toThrow(TOO_DEEP);
    expect(() => Tree.decode(delimited(1, groups(100)))).toThrow(TOO_DEEP);
    expect(() => Tree.decode(Buffer.alloc(2_000_000, Buffer.from([0x9b, 0x06])))).toThrow(TOO_DEEP);
  });

  test("known groups count", () => {
    const pairs = nest(50, NOTHING, (inner) => group(1, delimited(2, inner)));
    expect(hex(Open.encode(Open.decode(pairs)).finish())).toBe(hex(pairs));
    expect(() => Open.decode(nest(50, group(1) as Uint8Array, (inner) => group(1, delimited(2, inner))))).toThrow(
      TOO_DEEP,
    );
  });

  test("a million open brackets do not reach the end of the stack", () => {
    for (const text of ["[".repeat(1e6), '{"child":'.repeat(1e6), `{"unknown":${"[".repeat(1e6)}`]) {
      expect(() => fromJSONString(Tree, text, { ignoreUnknownFields: true })).toThrow(TOO_DEEP);
    }
    expect(() => Tree.fromJSON({ value: nest<unknown[]>(1e5, [], (inner) => [inner]) })).toThrow(TOO_DEEP);
  });

  test.each<[string, (tree: any) => void]>([
    ["a field", (tree) => tree.child = tree],
    ["a list", (tree) => tree.children.push(tree, tree)],
    ["a map", (tree) => tree.named.self = tree],
    ["a Struct", (tree) => (tree.struct = {} as any).self = tree.struct],
    ["a Value", (tree) => (tree.value = [] as unknown[]).push(tree.value)],
  ])("a cycle through %s is refused", (_, tie) => {
    const tree = Tree.create();
    tie(tree);
    for (const [call, name] of [[Tree.encode, "EncodeError"], [Tree.toJSON, "JsonError"]]) {
      const error = failureOf(() => call(tree));
      expect(error).toMatchObject({ name, typeName: "hostile.Tree" });
      expect(error.message).toMatch(/cyclic/);
      expect(error.message.length).toBeLessThan(400);
    }
  });

  test("the limit can be lowered, and must be a positive integer", () => {
    setRecursionLimit(2);
    expect(Tree.decode(WAYS["a field"](2)[0]).child.child).toBeDefined();
    expect(() => Tree.decode(WAYS["a field"](3)[0])).toThrow(/recursion limit of 2$/);
    for (const levels of [0, -1, 1.5, NaN, Infinity]) expect(() => setRecursionLimit(levels)).toThrow(RangeError);
  });
});

test("protoc draws the line at the same depth", () => {
  expect(protocDecode(HOSTILE, "hostile.Tree", WAYS["a field"](100)[0])).toMatch(/^child/);
  expect(() => protocDecode(HOSTILE, "hostile.Tree", WAYS["a field"](101)[0])).toThrow(/Failed to parse/);
});

test("an Any and the message in it are a level each in JSON", () => {
  const { Tree, fromJSONString } = lossless;
  const url = "type.googleapis.com/google.protobuf.Any";
  const json = (levels: number) => ({ any: nest<object>(levels - 1, {}, (value) => ({ "@type": url, value })) });
  const bytes = (levels: number) =>
    delimited(
      12,
      nest(levels - 1, NOTHING, (inner) =>
        Buffer.concat([delimited(1, url), inner.length ? delimited(2, inner) : inner])),
    );
  expect(Tree.toJSON(Tree.decode(bytes(100)))).toEqual(json(100));
  expect(hex(Tree.encode(fromJSONString(Tree, JSON.stringify(json(100)))).finish())).toBe(hex(bytes(100)));
  expect(() => Tree.toJSON(Tree.decode(bytes(101)))).toThrow(TOO_DEEP);
  expect(() => Tree.fromJSON(json(101))).toThrow(TOO_DEEP);
  expect(() => fromJSONString(Tree, JSON.stringify(json(101)))).toThrow(TOO_DEEP);
  const trees = (pairs: number) =>
    nest<object>(pairs, {}, (inner) => ({ any: { "@type": "a/hostile.Tree", ...inner } }));
  expect(Tree.toJSON(Tree.fromJSON(trees(50)))).toEqual(trees(50));
  expect(() => Tree.fromJSON(trees(51))).toThrow(TOO_DEEP);
});

test("extensions count", () => {
  const { Open, Bag } = lossless;
  const bytes = (levels: number) => nest(levels, NOTHING, (inner) => delimited(10, inner));
  const json = (levels: number) => nest<object>(levels, {}, (inner) => ({ "[hostile.again]": inner }));
  expect(Open.toJSON(Open.decode(bytes(100)))).toEqual(json(100));
  expect(hex(Open.encode(Open.fromJSON(json(100))).finish())).toBe(hex(bytes(100)));
  expect(() => Open.decode(bytes(101))).toThrow(TOO_DEEP);
  expect(() => Open.fromJSON(json(101))).toThrow(TOO_DEEP);
  const bags = (pairs: number) =>
    nest(pairs, NOTHING, (inner) => group(1, numeric(2, 1000), delimited(3, delimited(2, inner))));
  expect(hex(Bag.encode(Bag.decode(bags(50))).finish())).toBe(hex(bags(50)));
  expect(() => Bag.decode(bags(51))).toThrow(TOO_DEEP);
});
