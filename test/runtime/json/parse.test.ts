// The accepted forms are those of protobuf.dev's "ProtoJSON Format".
import { parseText } from "../../../src/runtime/json/json-text";
import * as parse from "../../../src/runtime/json/parse";
import { LENIENT, STRICT } from "../helpers";

test.each(
  [
    ["int32", '"-2147483648"', -2147483648],
    ["int32", "1e2", 100],
    ["int32", '"1.50e1"', 15],
    ["uint32", "4294967295.0", 4294967295],
    ["int64", '"9007199254740991"', 9007199254740991],
    ["double", '"-Infinity"', -Infinity],
    ["double", '"NaN"', NaN],
    ["double", "1.7976931348623157e308", Number.MAX_VALUE],
    ["float", '"1.5"', 1.5],
  ] as const,
)("%s takes %s", (type, text, value) => {
  expect(parse[type](parseText(text), STRICT)).toBe(value);
});

test.each(
  [
    ["int32", "2147483648"],
    ["int32", "1.5"],
    ["int32", '""'],
    ["int32", '"0x10"'],
    ["int32", "true"],
    ["uint32", "-1"],
    ["uint64", '"-1"'],
    ["int64", "1.00000000000000001"],
    ["float", "3.5e38"],
    ["double", "1.8e308"],
    ["string", "{}"],
    ["bool", "2"],
  ] as const,
)("%s refuses %s in both modes", (type, text) => {
  for (const context of [STRICT, LENIENT]) expect(() => parse[type](parseText(text), context)).toThrow(/^expected /);
});

test.each([["int32", " 1", 1], ["bool", "true", true], ["string", 1, "1"]] as const)(
  "%s takes %j only in lenient mode",
  (type, json, value) => {
    expect(parse[type](json, LENIENT)).toBe(value);
    expect(() => parse[type](json, STRICT)).toThrow(/^expected /);
  },
);

test("two spellings of one map key are refused", () => {
  const json = { "10": "a", "1e1": "b" };
  expect(() => parse.record(json, parse.string, STRICT, parse.int32)).toThrow("the key 10 is given twice");
  expect(() => parse.map(json, parse.string, STRICT, parse.int32)).toThrow("the key 10 is given twice");
});

test("base64 may be wrapped in lines, in strict mode too", () => {
  const bytes = Buffer.from(Array.from({ length: 100 }, (_, index) => index));
  for (const lineEnd of ["\n", "\r\n", "\n\t  "]) {
    const text = bytes.toString("base64").replace(/.{1,64}/g, `$&${lineEnd}`);
    for (const context of [STRICT, LENIENT]) expect([...parse.bytes(text, context)]).toEqual([...bytes]);
  }
  expect(() => parse.bytes("Zm9v\u00a0YmFy", STRICT)).toThrow("expected base64");
});
