import dprint from "dprint-node";
import { wrapLongLines } from "../../src/print/wrap";

const WIDTH = 40;
const format = (text: string) => dprint.format("sample.ts", text, { lineWidth: WIDTH, indentWidth: 2 });
const LONG = "call(firstArgument, secondArgument, thirdArgument)";

test.each([
  `enum E {\n  a = ${LONG},\n  case = 1,\n  else = 2,\n  last = 3,\n}\n`,
  `interface I {\n  first: Map<FirstArgument, SecondArgument, Third>;\n  default:\n    | { a: 1 }\n    | undefined;\n  last: 1;\n}\n`,
  `switch (x) {\n  case 1:\n    a();\n  case 2:\n    ${LONG};\n    break;\n  default:\n    b();\n}\n`,
  `function f() {\n  if (x) a();\n  else ${LONG};\n  if (y) b();\n  else c();\n}\n`,
])("gives what dprint makes of the whole of sample %#", (sample) => {
  expect(format(sample)).not.toBe(sample);
  expect(wrapLongLines(sample, WIDTH, format)).toBe(format(sample));
});

test("dprint does not see the lines that need no change", () => {
  const spy = jest.fn(format);
  wrapLongLines(`function f() {\n  untouched();\n  ${LONG};\n}\n`, WIDTH, spy);
  expect(spy.mock.calls).toEqual([[expect.not.stringContaining("untouched")]]);
});

test("a syntax error in a long line is an error", () => {
  expect(() => wrapLongLines(`const = ${LONG};\n`, WIDTH, format)).toThrow();
});
