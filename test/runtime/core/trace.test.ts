import { errorAbout, faultIn } from "../../../src/runtime/core/errors";
import { failingPath } from "../../../src/runtime/core/trace";

/** Reads every member, as a conversion does, and fails at the string "bad". */
function convert(value: any): void {
  if (value === "bad") throw new Error("bad");
  if (typeof value !== "object") return;
  if (Array.isArray(value) || value instanceof Map) value.forEach(convert);
  else for (const key of Object.keys(value)) convert(value[key]);
}

test.each([
  ["items[1].count", { id: 1, items: [{ count: 1 }, { count: "bad" }] }],
  ['labels["a b"]', { labels: { "a b": "bad" } }],
  ["byId[7].name", { byId: new Map([[7, { name: "bad" }]]) }],
  ["frozen.name", Object.freeze({ frozen: Object.freeze({ name: "bad" }) })],
])("finds %s", (path, value) => {
  expect(failingPath(value, convert)).toBe(path);
});

test.each([["errorAbout", errorAbout], ["its alias", faultIn]])("%s blames an object, not its last key", (_, blame) => {
  const path = failingPath({ range: { from: 2, to: 1 } }, ({ range }) => {
    if (range.from > range.to) throw blame(range, "empty");
  });
  expect(path).toBe("range");
});
