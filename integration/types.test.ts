import { runTsc } from "./support/compile";

test("the tests and the code generated for them type-check", () => {
  expect(runTsc(__dirname)).toEqual([]);
});
