import * as syntax from "../../src/mapping/syntax";

const evaluate = (code: string) => new Function(`"use strict"; return ${code};`)();

test.each([
  ["foo_bar", "fooBar"],
  ["FOO_BAR", "fooBar"],
  ["Foo_bar", "FooBar"],
  ["foo_URL", "fooURL"],
  ["foo__bar_", "fooBar"],
  ["line_2", "line2"],
  ["URL", "URL"],
  ["_", "_"],
])("%s is camel-cased as %s", (name, expected) => {
  expect(syntax.snakeToCamel(name)).toBe(expected);
});

test.each([
  ["Color", "COLOR"],
  ["PhoneType", "PHONE_TYPE"],
  ["URLKind", "URL_KIND"],
  ["Utf8Mode", "UTF8_MODE"],
])("%s in upper snake case is %s", (name, expected) => {
  expect(syntax.upperSnake(name)).toBe(expected);
});

test("keywords, strict mode's words, built-in types and CommonJS's variables are reserved", () => {
  const reserved = ["class", "default", "let", "yield", "await", "eval", "string", "never", "exports", "require"];
  expect(reserved.filter((name) => !syntax.isReserved(name))).toEqual([]);
  expect(["Class", "Error", "Promise", "message", ""].filter(syntax.isReserved)).toEqual([]);
});

test("an identifier has letters, digits, _ and $, and does not start with a digit", () => {
  expect(["a", "_1", "$type", "1a", "a-b", "a\n", ""].filter(syntax.isIdentifier)).toEqual(["a", "_1", "$type"]);
});

test("the members of Object.prototype are inherited", () => {
  expect(["toString", "constructor", "__proto__", "length", "name"].filter(syntax.isInherited))
    .toEqual(["toString", "constructor", "__proto__"]);
});

test.each(['"\\', "a\r\nb", "\u2028\u2029", "\u202e\u2066", "\0\x7f\x85\ufeff", "\ud800", "${a}`"])(
  "%j is quoted in printable ASCII, and evaluates to itself",
  (text) => {
    expect(syntax.quote(text)).toMatch(/^[ -~]+$/);
    expect(evaluate(syntax.quote(text))).toBe(text);
  },
);

test.each(["plain", "class", "with-dash", "1st", "", '"', "__proto__"])("%j works as an own key", (name) => {
  const literal = `{ ${syntax.propertyKey(name)}: 7 }`;
  expect(Object.entries(evaluate(literal))).toEqual([[name, 7]]);
  expect(evaluate(syntax.member(`(${literal})`, name))).toBe(7);
});

test("an identifier needs no quotes as a key or as a member", () => {
  expect([syntax.propertyKey("id"), syntax.member("message", "id")]).toEqual(["id", "message.id"]);
});
