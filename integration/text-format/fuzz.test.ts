import { fuzzText } from "../fuzz/text";

test("a short run of the fuzzer leaves nothing unsettled", () => {
  const { accepted, refused, unsettled } = fuzzText(300, 7);
  expect(unsettled).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(25);
});
