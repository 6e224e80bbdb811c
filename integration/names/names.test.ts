// The rules for names in docs/generated-code.md, on schemas that provoke every collision.
import { generate, inlineSchema, topicSchema } from "../support/generate";
import { hex, protocEncode } from "../support/protoc";
import { Colliding, Inherited, OddJson } from "./generated/default/fields";
import * as names from "./generated/default/globals";
import * as snake from "./generated/snake/fields";
import * as snakeNames from "./generated/snake/globals";

const schema = topicSchema("names");

function expectBytes(type: any, text: string, partial: object) {
  const bytes = protocEncode(schema, type.$name, text);
  const message = type.fromPartial(partial);
  expect(hex(type.encode(message).finish())).toBe(hex(bytes));
  expect(hex(type.encode(type.decode(bytes)).finish())).toBe(hex(bytes));
  expect(hex(type.encode(type.fromJSON(JSON.parse(JSON.stringify(type.toJSON(message))))).finish())).toBe(hex(bytes));
}

test("types keep the names of globals, and the code still reaches the globals", () => {
  expectBytes(names.Object, "text: 'a'", { text: "a" });
  expectBytes(names.Promise, "errors { key: true value { data: 'a' } }", {
    errors: new Map([[true, { data: Uint8Array.of(97) }]]),
  });
  expectBytes(names.Map, "children { key: 1 value {} }", { children: { 1: {} } });
  expectBytes(names.reader, "next { next { next { kind { count: 1 } } level: delete } }", {
    next: { next: { next: { kind: { count: 1 } }, level: names.value.delete } },
  });
  expectBytes(names.Same, "theirs { origin: 'o' } more {} entries { key: 'k' value { count: 1 } }", {
    theirs: { origin: "o" },
    more: {},
    entries: { k: { count: 1 } },
  });
});

test("a name that is taken or reserved gets an underscore, and one that is unchanged has the first claim", () => {
  const fullNames = (module: object, ...exported: string[]) => exported.map((name) => (module as any)[name].$name);
  expect(fullNames(names, "class_", "undefined_", "DateMessage", "DateMessage_", "FunctionMessage"))
    .toEqual(["names.class", "names.undefined", "names.DateMessage", "names.Date", "names.Function"]);
  expect(fullNames(names, "Outer_Inner", "OuterInner", "OuterInner_")).toEqual([
    "names.Outer.Inner",
    "names.OuterInner",
    "names.Outer_Inner",
  ]);
  expect(fullNames(snakeNames, "Outer_Inner", "Outer_Inner_")).toEqual(["names.Outer_Inner", "names.Outer.Inner"]);
  expect(fullNames(names, "protobufPackage", "ThingsClientImpl")).toEqual([
    "names.protobufPackage",
    "names.ThingsClientImpl",
  ]);
  expect(names.protobufPackage_).toBe("names");
  expect([names.value.__proto___, names.value.UNRECOGNIZED, names.value.UNRECOGNIZED_]).toEqual([3, 4, -1]);
  expect(["__proto__", "constructor", "toString"].map(names.valueFromJSON)).toEqual([3, 2, -1]);
});

test("fields that collide once camel-cased each keep a property and a JSON key", () => {
  const message = Colliding.create({ fooBar_: 1, fooBar: 2, class: 4, "1st": 5, depth: 7 });
  expectBytes(Colliding, "foo_bar: 1 fooBar: 2 class: 4 _1st: 5 depth: 7", message);
  expect(Colliding.toJSON(message)).toEqual({ foo_bar: 1, fooBar: 2, class: 4, "1st": 5, depth: 7 });
  expectBytes(snake.Colliding, "_unknownFields: 3 message: 6", {
    _unknownFields_: 3,
    foo__bar: { $case: "message", message: 6 },
  });
});

test("fields named like members of Object.prototype are not taken for those members", () => {
  for (const type of [Inherited, snake.Inherited] as any[]) {
    expect(type.encode({}).finish()).toHaveLength(0);
    expect(type.toJSON(type.fromJSON({}))).toEqual({});
    expect(type.toJSON(type.fromPartial({}))).toEqual({});
  }
  expect(Inherited.create({}).constructor).toBe("");
  expectBytes(
    Inherited,
    "constructor: 'c' toString { valueOf: 1 } hasOwnProperty { key: 'k' value: 'v' } toLocaleString: 0",
    {
      constructor: "c",
      toString: { valueOf: [1] },
      hasOwnProperty: { k: "v" },
      toLocaleString: 0,
    },
  );
  expectBytes(snake.Inherited, "__proto__: 'p'", { __proto___: "p" });
  expect(Inherited.fromJSON(JSON.parse('{ "__proto__": "p" }')).Proto).toBe("p");
});

test("a json_name may hold any characters", () => {
  const json = JSON.stringify(OddJson.toJSON({ quoted: "1", proto: "2", type: "3", spaced: "4" }));
  expect(Object.entries(JSON.parse(json))).toEqual([['a"b\\c\n*/${d}', "1"], ["__proto__", "2"], ["$type", "3"], [
    "é \u2028",
    "4",
  ]]);
  expect(OddJson.fromJSON(JSON.parse(json))).toEqual({ quoted: "1", proto: "2", type: "3", spaced: "4" });
});

test("a file's path may hold quotes, spaces and what looks like an extension", () => {
  const output = generate(inlineSchema({
    "it's a.ts/b.js.proto": "syntax = 'proto3'; message Far { int32 n = 1; }",
    "near.proto": "syntax = 'proto3'; import \"it's a.ts/b.js.proto\"; message Near { Far far = 1; }",
  }));
  expect(output.load("near").Near.fromJSON({ far: {} })).toEqual({ far: { n: 0 } });
});
