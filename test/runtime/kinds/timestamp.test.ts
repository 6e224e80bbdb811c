import { create, toBinary, toJson } from "@bufbuild/protobuf";
import { timestampFromDate, TimestampSchema } from "@bufbuild/protobuf/wkt";
import * as timestamp from "../../../src/runtime/kinds/timestamp";
import { LENIENT, readAll, STRICT, toHex, written } from "../helpers";

const MIN_SECONDS = Date.parse("0001-01-01T00:00:00Z") / 1000;
const MAX_SECONDS = Date.parse("9999-12-31T23:59:59Z") / 1000;

test("JSON agrees with protobuf-es over the whole range, and around leap days", () => {
  const spread = Array.from({ length: 500 }, (_, index) => MIN_SECONDS + index * 631_000_003);
  const edges = ["0004", "1900", "1970", "2000", "2024", "2100"]
    .flatMap((year) => ["01", "03"].map((month) => Date.parse(`${year}-${month}-01T00:00:00Z`) / 1000))
    .flatMap((seconds) => [seconds - 1, seconds]);
  const times = [...spread, ...edges, MAX_SECONDS]
    .map((seconds, index) => ({ seconds, nanos: [0, 1, 20_000, 21_000_000, 999_999_999][index % 5] }));
  const texts = times.map(({ seconds, nanos }) =>
    toJson(TimestampSchema, create(TimestampSchema, { seconds: BigInt(seconds), nanos }))
  );
  expect(times.map(timestamp.fieldsToJSON)).toEqual(texts);
  expect(texts.map((text) => timestamp.fieldsFromJSON(text, STRICT))).toEqual(times);
});

test.each(["1996-12-19T16:39:57-08:00", "1937-01-01T12:00:27.87+00:20", "1985-04-12T23:20:50.52Z"])(
  "RFC 3339's example %s is the instant that Date takes it for",
  (text) => expect(timestamp.parseDate(text, STRICT)).toEqual(new Date(text)),
);

test.each([
  "0000-12-31T23:59:59Z",
  "0001-01-01T00:00:00+00:01",
  "9999-12-31T23:59:59-00:01",
  "1900-02-29T00:00:00Z",
  "2024-04-31T00:00:00Z",
  "2024-13-01T00:00:00Z",
  "2024-01-01T24:00:00Z",
  "2024-01-01T00:00:00",
  "2024-01-01T00:00:00.1234567890Z",
])("%s is refused in both modes", (text) => {
  for (const context of [STRICT, LENIENT]) {
    expect(() => timestamp.fieldsFromJSON(text, context)).toThrow("expected a Timestamp");
  }
});

test.each(["2024-02-29", "2024-02-29t00:00:00z", "2024-02-29 01:00+01"])("%s is only for lenient mode", (text) => {
  expect(timestamp.parseDate(text, LENIENT)).toEqual(new Date(Date.UTC(2024, 1, 29)));
  expect(() => timestamp.parseDate(text, STRICT)).toThrow("expected a Timestamp");
});

test.each([[MIN_SECONDS - 1, 0], [MAX_SECONDS + 1, 0], [0, -1], [0, 1e9]])(
  "%i seconds and %i nanos have no JSON",
  (seconds, nanos) => expect(() => timestamp.fieldsToJSON({ seconds, nanos })).toThrow("not a Timestamp"),
);

test.each([0, -1, -1000, 1_700_000_000_123])("the Date at %i ms has the bytes that protobuf-es gives it", (millis) => {
  const date = new Date(millis);
  const bytes = toBinary(TimestampSchema, timestampFromDate(date));
  expect(written((writer) => timestamp.writeDate(date, writer))).toBe(toHex(bytes));
  expect(readAll(bytes, timestamp.readDate)).toEqual(date);
  expect(readAll(bytes, timestamp.readString)).toBe(date.toISOString());
});

test("an invalid Date is refused", () => {
  expect(() => written((writer) => timestamp.writeDate(new Date(NaN), writer))).toThrow("the Date is invalid");
});
