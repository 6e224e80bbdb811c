// A message from one protoc run holds a message from another, and each run has support modules of its own.
import { join } from "node:path";
import { delimited, failureOf, nest } from "../hostile/wire";
import { generate, inlineSchema, Output, scratchFolder, writeFiles } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";

const schema = inlineSchema({
  "inner.proto": `syntax = "proto2";
    message Inner { optional int64 id = 1; repeated int32 counts = 2; optional Inner next = 3; extensions 10 to 20; }`,
  "outer.proto": `syntax = "proto2";
    import "inner.proto";
    message Outer { repeated Inner items = 1; optional string name = 2; }
    extend Inner { optional string note = 10; }`,
});

const OPTIONS = "preset=lossless,outputExtensions=true";
const root = writeFiles(scratchFolder(), {
  "first/.keep": "",
  "second/.keep": "",
  "both.ts": `export * as first from "./first/_ts_proto/json";
    export * as second from "./second/_ts_proto/json";
    export { Outer } from "./second/outer";`,
});
generate({ ...schema, files: ["inner.proto"] }, OPTIONS, { out: join(root, "first") });
generate({ ...schema, files: ["outer.proto"] }, `${OPTIONS},Minner.proto=../first/inner`, {
  out: join(root, "second"),
});
const { first, second, Outer } = new Output(root).load("both");

test("there are two copies", () => {
  expect(first.fromJSONString).not.toBe(second.fromJSONString);
});

test.each([["first", first], ["second", second]])("they convert a message together, from the %s", (_, json) => {
  const bytes = protocEncode(
    schema,
    "Outer",
    `items { id: 9007199254740993 counts: 1 [note]: "${"é".repeat(5000)}" } name: "a"`,
  );
  const text = `{"items":[{"id":"9007199254740993","counts":[1],"[note]":"${"é".repeat(5000)}"}],"name":"a"}`;
  expect(json.toJSONString(Outer, Outer.decode(bytes))).toBe(text);
  const unquoted = text.replace(/"(\d+)"/, "$1");
  expect(hex(Outer.encode(json.fromJSONString(Outer, unquoted)).finish())).toBe(hex(bytes));
  expect(() => json.fromJSONString(Outer, '{"items":[{"counts":["1 "]}]}')).toThrow(
    "Outer from JSON at items[0].counts[0]",
  );
  expect(() => json.fromJSONString(Outer, '{"items":[{"extra":1}]}')).toThrow("at items[0].extra: unknown field");
});

test("paths and the nesting limit carry across", () => {
  const message = Outer.create({ items: [{}, { counts: [0.5] }] });
  expect(failureOf(() => Outer.encode(message))).toMatchObject({
    name: "EncodeError",
    typeName: "Outer",
    path: "items[1].counts[0]",
  });
  const bytes = (levels: number) =>
    delimited(1, nest<Uint8Array>(levels - 1, new Uint8Array(), (inner) => delimited(3, inner)));
  expect(hex(Outer.encode(Outer.decode(bytes(100))).finish())).toBe(hex(bytes(100)));
  expect(() => Outer.decode(bytes(101))).toThrow(/recursion limit/);
  expect(() => Outer.fromJSON({ items: [nest<object>(100, {}, (next) => ({ next }))] })).toThrow(/recursion limit/);
});
