import { errorAbout, faultIn, mismatch } from "../../../src/runtime/core/errors";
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

describe.each(["then", "toJSON", "get", "__isLong__", "constructor", "other"])("a property named %s", (name) => {
  const bare = (members: object) => Object.assign(Object.create(null), members);

  test("is blamed for its value, or for lacking one", () => {
    expect(failingPath({ a: bare({ [name]: true, b: "bad" }) }, convert)).toBe("a.b");
    expect(failingPath({ a: bare({ [name]: "bad" }) }, convert)).toBe(`a.${name}`);
    const path = failingPath({ a: bare({}) }, ({ a }) => {
      throw mismatch("a string", a[name]);
    });
    expect(path).toBe(`a.${name}`);
  });

  test("is not blamed if it was only looked for", () => {
    const path = failingPath({ a: bare({}) }, ({ a }) => {
      if (typeof a[name] !== "function") throw new Error("too deep");
    });
    expect(path).toBe("a");
  });
});
