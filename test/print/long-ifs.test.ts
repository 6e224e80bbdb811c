// integration/format checks the result against dprint.
import { withBraces } from "../../src/print/long-ifs";

test("a long if gets a block", () => {
  expect(withBraces(["  if (has(a) && (b)) write(a, b);"], 24)).toEqual([
    "  if (has(a) && (b)) {",
    "    write(a, b);",
    "  }",
  ]);
});

test.each([
  ["fits", ["if (a) write(a);"]],
  ["has a parenthesis in a string", ['if (a === ")") write(a, b, c);']],
  ["has an else", ["if (has(a)) write(a, b, c, d);", "else skip();"]],
  ["would still be too long", ["if (a) write(a, b, c, d, e, f, g, h);"]],
])("an if that %s is left to dprint", (_, lines) => {
  expect(withBraces(lines, 24)).toEqual(lines);
});
