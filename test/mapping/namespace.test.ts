import { Namespace } from "../../src/mapping/namespace";

test("a name that is taken or forbidden gets underscores until it is free", () => {
  const namespace = new Namespace((name) => name === "class", ["a_"]);
  expect(["a", "a", "a", "class", "class"].map((name) => namespace.claim(name)))
    .toEqual(["a", "a__", "a___", "class_", "class__"]);
});

test("it has the names that were claimed or given, and not those that are only forbidden", () => {
  const namespace = new Namespace((name) => name === "class", ["given"]);
  namespace.claim("claimed");
  expect(["given", "claimed", "class", "other"].filter((name) => namespace.has(name))).toEqual(["given", "claimed"]);
});

test.each([
  ["the one that has it in the schema keeps it", { foo_bar: "fooBar", fooBar: "fooBar" }, ["fooBar_", "fooBar"]],
  ["the first keeps it otherwise", { foo_bar: "fooBar", FOO_BAR: "fooBar" }, ["fooBar", "fooBar_"]],
  ["the other does not take a name that a third wants", { a: "x", b: "x", c: "x_" }, ["x", "x__", "x_"]],
])("of two that want one name, %s", (_, wanted: Record<string, string>, expected) => {
  const items = Object.keys(wanted).map((name) => ({ name }));
  const names = new Namespace().claimAll(items, ({ name }) => wanted[name]);
  expect(items.map((item) => names.get(item))).toEqual(expected);
});
