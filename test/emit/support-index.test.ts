import { indexFor } from "../../src/emit/support-index";
import { parseOptions } from "../../src/options/parse";

const SOURCE = 'export { a } from "./a.js"; // when: encode\nexport {\n  b,\n} from "./b.js"; // when: toJSON\n';

test("an export stays only if its condition holds, also if it spans lines", () => {
  expect(indexFor(SOURCE, parseOptions("outputJsonMethods=false"))).toBe('export { a } from "./a.js";\n');
  expect(indexFor(SOURCE, parseOptions("outputEncodeMethods=false"))).toBe('export {\n  b,\n} from "./b.js";\n');
  expect(indexFor(SOURCE, parseOptions("onlyTypes=true"))).toBeUndefined();
});

test.each(["", " // when: never"])("an export that ends in %j is refused", (comment) => {
  expect(() => indexFor(`export { a } from "./a.js";${comment}\n`, parseOptions(""))).toThrow(
    'must end in "// when: "',
  );
});
