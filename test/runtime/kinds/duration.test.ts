// The forms and the limits are those in the comments of google/protobuf/duration.proto.
import { fieldsFromJSON, fieldsToJSON } from "../../../src/runtime/kinds/duration";
import { LENIENT, STRICT } from "../helpers";

test.each([
  ["0s", 0, 0],
  ["3s", 3, 0],
  ["3.000000001s", 3, 1],
  ["3.000001s", 3, 1000],
  ["1.500s", 1, 500_000_000],
  ["-0.500s", 0, -500_000_000],
  ["-1s", -1, 0],
  ["315576000000.999999999s", 315_576_000_000, 999_999_999],
  ["-315576000000.999999999s", -315_576_000_000, -999_999_999],
])("%s is %i seconds and %i nanos", (text, seconds, nanos) => {
  expect(fieldsToJSON({ seconds, nanos })).toBe(text);
  expect(fieldsFromJSON(text, STRICT)).toEqual({ seconds, nanos });
});

test("any number of fractional digits up to nine is parsed", () => {
  expect(fieldsFromJSON("1.25s", STRICT)).toEqual({ seconds: 1, nanos: 250_000_000 });
});

test.each(["1", "1m", "s", "1e3s", " 1s", "1.0000000001s", "315576000001s", "-315576000001s", 1])(
  "%j is refused",
  (json) => expect(() => fieldsFromJSON(json, LENIENT)).toThrow("expected a Duration"),
);

test.each([[1, -1], [-1, 1], [0, 1e9], [315_576_000_001, 0]])(
  "%i seconds and %i nanos have no JSON",
  (seconds, nanos) => {
    expect(() => fieldsToJSON({ seconds, nanos })).toThrow("not a valid Duration");
  },
);

test("an object of the two fields is only for lenient mode", () => {
  expect(fieldsFromJSON({ seconds: "2", nanos: 3 }, LENIENT)).toEqual({ seconds: 2, nanos: 3 });
  expect(() => fieldsFromJSON({ seconds: "2", nanos: 3 }, STRICT)).toThrow("expected a Duration");
});
