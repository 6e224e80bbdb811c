import dprint from "dprint-node";
import { indent } from "../../src/print/indent";

/** Each sample is as dprint writes it. */
test.each([
  "function f() {\n  switch (x) {\n    case 1:\n      a();\n      break;\n    case 2: {\n      b();\n    }\n    default:\n      c();\n  }\n}\n",
  "enum E {\n  first = 0,\n  case = 1,\n  default = 2,\n  else = 3,\n  last = 4,\n}\n",
  'interface I {\n  default:\n    | { $case: "a"; a: string }\n    | undefined;\n  last: string;\n}\n',
  'interface I {\n  choice:\n    | {\n      $case: "a";\n      /**\n       * Text with a {\n       */\n      a: string;\n    }\n    | undefined;\n}\n',
  "class C {\n  switch(x: number): void {\n    f({\n      default: 1,\n    });\n  }\n}\n",
])("restores the indentation of sample %#", (sample) => {
  expect(dprint.format("sample.ts", sample, { indentWidth: 2 })).toBe(sample);
  expect(indent(sample.replace(/^ +/gm, ""))).toBe(sample);
});
