// The host's JSON.parse is the reference for RFC 8259.
import { literalText, parseText, stringify } from "../../../src/runtime/json/json-text";

test.each([
  "null",
  " \t\r\n[ true , false , [ ] , { } ] ",
  "[0, -0, 12, -3.25, 0.1, 999999999999999]",
  '{"a": {"b": [1, {"a": 2}]}, "": ""}',
  String.raw`"\" \\ \/ \b \f \n \r \t \u00e9 \ud83d\ude00 😀"`,
])("%j parses as it does with JSON.parse", (text) => {
  expect(parseText(text)).toEqual(JSON.parse(text));
});

test.each([
  ["", "unexpected end at position 0"],
  ["[1,]", 'unexpected "]" at position 3'],
  ['{"a":1,}', 'unexpected "}" at position 7'],
  ['{"a" 1}', 'unexpected "1" at position 5'],
  ["{a:1}", 'unexpected "a" at position 1'],
  ["01", 'unexpected "1" at position 1'],
  ["+1", 'unexpected "+" at position 0'],
  [".5", 'unexpected "." at position 0'],
  ["1.", "unexpected end at position 2"],
  ["1e+", "unexpected end at position 3"],
  ["NaN", 'unexpected "N" at position 0'],
  ["nul", 'unexpected "n" at position 0'],
  ["1 2", 'unexpected "2" at position 2'],
  ['"a', "unexpected end at position 2"],
  ['"a\nb"', 'unexpected "\\n" at position 2'],
  ['"\\x41"', "invalid escape in the string at position 0"],
])("%j is refused, as it is by JSON.parse", (text, message) => {
  expect(() => JSON.parse(text)).toThrow();
  expect(() => parseText(text)).toThrow(message);
});

test("duplicate keys and lone surrogates are refused, though JSON.parse takes them", () => {
  expect(() => parseText('{"a":1,"\\u0061":2}')).toThrow('duplicate key "a" at position 7');
  expect(() => parseText('"\\ud800"')).toThrow("half a surrogate pair");
  expect(() => parseText('"\udc00"')).toThrow("half a surrogate pair");
});

test.each(["9007199254740993", "-9223372036854775808", "1.00000000000000001", "1e400"])("%s is not rounded", (text) => {
  expect(literalText(parseText(text))).toBe(text);
});

test("an object cannot pass for a number, or replace its prototype", () => {
  const parsed = parseText('{"text": "1", "__proto__": {"polluted": true}}') as object;
  expect(literalText(parsed)).toBeUndefined();
  expect(Object.keys(parsed)).toEqual(["text", "__proto__"]);
  expect("polluted" in parsed).toBe(false);
});

test("deep nesting is refused before the stack overflows", () => {
  expect(() => parseText("[".repeat(100_000))).toThrow("recursion limit");
});

test("stringify keeps the sign of -0", () => {
  expect(stringify({ 'a"': [-0, 0, "-0", null], b: { c: -0 } })).toBe('{"a\\"":[-0,0,"-0",null],"b":{"c":-0}}');
});

test.each(["-0", "[1,-0]", "[0.5,-0]", '["a",-0]', '[1,{"a":-0}]', "[0.5,[-0]]", '[null,{"a":null,"b":[-0]}]'])(
  "stringify finds the -0 in %s",
  (text) => expect(stringify(JSON.parse(text))).toBe(text),
);
