import { buildSync } from "esbuild";
import Long from "long";
import { LOSSLESS } from "../properties/subject";
import { typeErrors } from "../support/compile";
import { inlineSchema, writeFiles } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex, protocEncode } from "../support/protoc";
import { loadAll } from "./subjects";

const schema = inlineSchema({
  "a.proto": `syntax = "proto3"; package t;
    import "google/protobuf/struct.proto"; import "google/protobuf/timestamp.proto"; import "google/protobuf/wrappers.proto";
    message Node {
      string display_name = 1; Node child = 2; repeated Node items = 3; map<string, int32> counts = 4;
      map<int64, string> by_id = 5; google.protobuf.Timestamp at = 6; google.protobuf.Struct extra = 7;
      google.protobuf.Int32Value limit = 8; float ratio = 9; optional int32 rank = 10; string to_string = 11;
      oneof contact { string email = 12; Node agent = 13; }
    }`,
  "b.proto": `syntax = "proto2"; package t;
    message Base { optional int32 size = 1 [default = 7]; extensions 100 to 199; }
    message Pair { optional int32 x = 1; optional int32 y = 2; }
    extend Base { optional Pair pair = 100; repeated int32 numbers = 101; }`,
});

describe.each(["outputReflection=true", "optimizeFor=size"])("%s", (mode) => {
  let t: any;
  beforeAll(() => void (t = loadAll(schema, `${mode},unknownFields=true,outputExtensions=true`)));
  const node = (partial: object) => t.Node.create(partial);
  const base = (bytes: string) => t.Base.decode(fromHex(bytes));

  test("fieldsOf gives names, types, shapes and defaults", () => {
    const [name, child, items, , byId, at] = t.fieldsOf(t.Node);
    expect(name).toMatchObject({
      jsonName: "displayName",
      path: ["displayName"],
      hasPresence: false,
      shape: "singular",
    });
    expect([child.type.message, at.type.message, items.shape]).toEqual([t.Node, undefined, "list"]);
    expect(byId).toMatchObject({ shape: "map", keyType: "int64", type: { kind: "scalar", name: "string" } });
    expect(t.fieldsOf(t.Base)[0].declaredDefault).toBe(7);
    expect([name.get({}), items.get({}), byId.get({}), child.get({})]).toEqual(["", [], {}, undefined]);
    expect(t.fieldsOf(t.Node)[10].has({})).toBe(false);
  });

  test.each([
    [{ ratio: NaN }, { ratio: NaN }, true],
    [{ ratio: 0.1 }, { ratio: Math.fround(0.1) }, true],
    [{ ratio: 0 }, { ratio: -0 }, false],
    [{ rank: 0 }, {}, false],
    [{ child: {} }, {}, false],
    [{ counts: { a: 1, b: 2 } }, { counts: { b: 2, a: 1 } }, true],
    [{ extra: { a: 1, b: [{ c: 1, d: 2 }] } }, { extra: { b: [{ d: 2, c: 1 }], a: 1 } }, true],
    [{ extra: { a: [] } }, { extra: { a: {} } }, false],
  ])("equals of %p and %p is %p", (a, b, expected) => {
    expect([t.equals(t.Node, node(a), node(b)), t.equals(t.Node, node(b), node(a))]).toEqual([expected, expected]);
  });

  test("extensions compare by value, and unknown fields by their bytes", () => {
    expect(t.equals(t.Base, base("a206 04 08011002"), base("a206 02 1002 a206 02 0801"))).toBe(true);
    expect(t.equals(t.Base, base("a806 01 a806 02"), base("aa06 02 0102"))).toBe(true);
    expect(t.equals(t.Base, base("a806 01"), base("a806 02"))).toBe(false);
    expect(t.equals(t.Base, base("1001 1802"), base("1802 1001"))).toBe(true);
    expect(t.equals(t.Base, base("1001"), base(""))).toBe(false);
  });

  test("unknown fields are copied in their order, and extensions merge", () => {
    const input = fromHex("1802 1001 1803 a206020801");
    const merged = t.merge(t.Base, t.Base.decode(input), base("1004 a206021002"));
    input.fill(0);
    expect(hex(t.Base.encode(merged).finish())).toBe(hex(fromHex("1802 1001 1803 a206020801 1004 a206021002")));
    expect(t.Base.getExtension(merged, t.pair)).toMatchObject({ x: 1, y: 2 });
  });

  test("native values merge as their messages do", () => {
    const a = node({ at: new Date(5250), extra: { a: { b: 1 }, c: 2 }, limit: 5 });
    const b = node({ at: new Date(9000), extra: { a: { d: 1 } }, limit: 0 });
    expect(t.merge(t.Node, a, b)).toEqual(node({ at: new Date(9250), extra: { a: { d: 1 }, c: 2 }, limit: 5 }));
  });

  test("a path enters native values, and creates a message only if the source has it", () => {
    const a = node({ at: new Date(5250), limit: 5, email: "e", child: { rank: 1, ratio: 2 } });
    const b = node({ at: new Date(9000), limit: 0, agent: { rank: 3, ratio: 4 } });
    expect(t.diffMask(t.Node, a, b)).toEqual(["child", "at.seconds", "at.nanos", "limit.value", "email", "agent"]);
    const paths = ["at.seconds", "limit.value", "agent.rank", "child.rank", "child.child.rank"];
    expect(t.applyMask(t.Node, a, b, { paths }))
      .toEqual(node({ at: new Date(9250), limit: 0, agent: { rank: 3 }, child: { ratio: 2 } }));
    expect(t.applyMask(t.Node, a, b, {})).toEqual(a);
  });

  test.each([
    ["child.nope", 't.Node has no field "nope"'],
    ["displayName", 'the schema\'s name is "display_name"'],
    ["items.rank", "items is a list, so it must end the path"],
    ["counts.a", "counts is a map"],
    ["rank.x", "rank is not a message"],
    ["at.millis", 'google.protobuf.Timestamp has no field "millis"'],
    ["__proto__", "has no field"],
    ["", 'has no field ""'],
    ["child.".repeat(200) + "rank", "recursion limit"],
  ])("the path %#, which the type lacks, is an error", (path, reason) => {
    expect(() => t.applyMask(t.Node, node({}), node({}), [path]))
      .toThrow(expect.objectContaining({ name: "MaskError", path, message: expect.stringContaining(reason) }));
  });

  test.each([[undefined], ["rank"], [[1]], [new Set(["rank"])], [{ path: ["rank"] }]])("%p is no mask", (mask) => {
    expect(() => t.applyMask(t.Node, node({}), node({}), mask)).toThrow("expected a list of paths or a FieldMask");
  });

  test("a key named __proto__ stays a key", () => {
    const json = '{"counts":{"__proto__":1,"constructor":2},"extra":{"__proto__":{"polluted":true}}}';
    const message = t.Node.fromJSON(JSON.parse(json));
    const copies = [
      t.clone(t.Node, message),
      t.merge(t.Node, node({ extra: {} }), message),
      t.applyMask(t.Node, node({}), message, ["counts", "extra.fields"]),
      t.fromText(t.Node, t.toText(t.Node, message)),
    ];
    for (const copy of copies) expect(JSON.stringify(t.Node.toJSON(copy))).toBe(json);
    expect(t.equals(t.Node, node({ counts: { a: 1, constructor: 2 } }), node({ counts: message.counts }))).toBe(false);
    expect(({} as any).polluted).toBeUndefined();
  });

  test("the recursion limit is that of encode, and stops cycles", () => {
    const nested = (depth: number): object => ({ ...node({}), child: depth === 0 ? undefined : nested(depth - 1) });
    const cyclic = node({});
    cyclic.child = cyclic;
    const loop = node({ extra: {} });
    loop.extra.self = loop.extra;
    for (const name of ["clone", "merge", "equals", "diffMask", "applyMask"]) {
      expect(() => t[name](t.Node, nested(100), nested(100), [])).not.toThrow();
      for (const bad of [nested(101), cyclic]) {
        expect(() => t[name](t.Node, bad, bad, [])).toThrow("the value is cyclic");
      }
    }
    expect(() => t.clone(t.Node, loop)).toThrow("Cannot clone t.Node at extra: the value is cyclic");
  });

  test("a wrong value is an error with its place", () => {
    expect(() => t.clone(t.Node, { items: [{}, { child: 5 }] }))
      .toThrow("Cannot clone t.Node at items[1].child: expected a message, got 5");
  });
});

test("Longs that are equal are one key", () => {
  const t = loadAll(schema, "optimizeFor=size,forceLong=long,esModuleInterop=true,useMapType=true");
  const withId = (text: string) => ({
    ...t.Node.create(),
    byId: new Map([[Long.fromString("9007199254740993"), text]]),
  });
  expect(t.equals(t.Node, withId("a"), withId("a"))).toBe(true);
  expect(hex(t.Node.encode(t.merge(t.Node, withId("a"), withId("b"))).finish()))
    .toBe(hex(protocEncode(schema, "t.Node", 'by_id { key: 9007199254740993 value: "b" }')));
});

test("a message from a file without tables is copied, merged and compared through its bytes", async () => {
  const { include } = inlineSchema({
    "inner.proto": 'syntax = "proto3"; message Inner { repeated int32 ids = 1; }',
    "outer.proto": 'syntax = "proto3"; import "inner.proto"; message Outer { Inner inner = 1; }',
  });
  const output = await generateInProcess({ include, files: ["outer.proto"] }, "outputReflection=true");
  writeFiles(output.folder, {
    "inner.ts": (await generateInProcess({ include, files: ["inner.proto"] })).read("inner.ts"),
  });
  const t = output.load("outer", "_ts_proto/index");
  const [a, b] = [1, 2].map((id) => ({ inner: { ids: [id] } }));
  expect([t.merge(t.Outer, a, b), a]).toEqual([{ inner: { ids: [1, 2] } }, { inner: { ids: [1] } }]);
  expect([t.diffMask(t.Outer, a, b), t.diffMask(t.Outer, a, t.clone(t.Outer, a))]).toEqual([["inner"], []]);
  expect(() => t.applyMask(t.Outer, a, b, ["inner.ids"])).toThrow("Inner has no field table");
  expect(() => t.toText(t.Outer, a)).toThrow("Inner has no field table; generate it with outputReflection=true");
});

test("a mongodb ObjectId is a message with one field, of any number", async () => {
  const ids = inlineSchema({
    "ids.proto": 'syntax = "proto3"; message ObjectId { string value = 3; } message Row { ObjectId id = 1; }',
  });
  const output = await generateInProcess(ids, "outputReflection=true,useMongoObjectId=true");
  writeFiles(output.folder, {
    "ids.ts": output.read("ids.ts").replace('"mongodb"', '"./mongodb"'),
    "mongodb.ts": "export class ObjectId { constructor(readonly id: string) {} toString() { return this.id; } }",
  });
  const t = output.load("ids", "_ts_proto/index");
  const text = `id {\n  value: "${"ab".repeat(12)}"\n}\n`;
  const row = t.fromText(t.Row, text);
  expect(hex(t.Row.encode(row).finish())).toBe(hex(protocEncode(ids, "Row", text)));
  expect(t.toText(t.Row, t.applyMask(t.Row, t.Row.create(), row, ["id.value"]))).toBe(text);
});

test("the types follow the message, and a bundle has only the tools that it uses", async () => {
  const { folder } = await generateInProcess(schema, `${LOSSLESS},optimizeFor=size,wire=builtin`);
  writeFiles(folder, {
    "use.ts": `import { applyMask, clone, equals, fieldsOf, fromText } from "./_ts_proto/index";
      import { Node } from "./a";
      import { Pair } from "./b";
      export const node: Node = applyMask(Node, clone(Node, Node.create()), fromText(Node, "", { types: [Pair] }), []);
      // @ts-expect-error
      equals(Node, node, Pair.create());
      // @ts-expect-error
      fieldsOf(Node)[0]?.get(Pair.create());`,
  });
  expect(typeErrors(folder)).toEqual([]);
  const bundle = (contents: string) =>
    buildSync({
      stdin: { contents: `export { Node } from "./a"; ${contents}`, resolveDir: folder },
      bundle: true,
      minifySyntax: true,
      minifyWhitespace: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;
  const using = (name: string) => bundle(`export { ${name} } from "./_ts_proto/index";`);
  const functionsOf = (text: string) => text.match(/function \w+|class\b/g)!.length;
  expect(functionsOf(bundle('import "./_ts_proto/index";'))).toBe(functionsOf(bundle("")));
  const marks = ["describeField", "sameMessage", "mergeMessage", "MaskError", "printMessage", "parseTree"];
  const marksOf = (name: string) => marks.filter((mark) => using(name).includes(mark));
  expect(["fieldsOf", "equals", "clone", "applyMask", "toText", "fromText"].map(marksOf))
    .toEqual([["describeField"], ["sameMessage"], ["mergeMessage"], ["mergeMessage", "MaskError"], ["printMessage"], [
      "parseTree",
    ]]);
});
