// bigint.ts, decimal.ts and long.ts have one interface, so they share these tests against protobuf-es.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import Long from "long";
import { parseText } from "../../../src/runtime/json/json-text";
import * as bigint from "../../../src/runtime/kinds/bigint";
import * as decimal from "../../../src/runtime/kinds/decimal";
import * as long from "../../../src/runtime/kinds/long";
import { boundaries, readAll, STRICT, toHex, written } from "../helpers";

const TYPES = [["Int64", true], ["Uint64", false], ["Sint64", true], ["Fixed64", false], ["Sfixed64", true]] as const;

describe.each<[string, any, (value: bigint, signed: boolean) => unknown]>([
  ["bigint", bigint, (value) => value],
  ["decimal", decimal, (value) => String(value)],
  ["long", long, (value, signed) => Long.fromString(String(value), !signed)],
])("%s", (_, kind, represent) => {
  test.each(TYPES)("%s has the bytes that protobuf-es gives it", (type, signed) => {
    const numbers = [...boundaries(64, signed), 10n ** 18n, 10n ** 18n + 1n];
    const values = numbers.map((number) => represent(number, signed));
    const encoded = numbers.map((number) => new BinaryWriter()[type.toLowerCase() as "int64"](number).finish());
    expect(values.map((value) => written((writer) => kind[`write${type}`](value, 0, writer))))
      .toEqual(encoded.map(toHex));
    expect(encoded.map((bytes) => readAll(bytes, kind[`read${type}`]))).toEqual(values);
  });

  test.each(TYPES.slice(0, 2))("%s is a decimal string in JSON, and is also parsed from a number", (type, signed) => {
    const texts = boundaries(64, signed).map(String);
    const values = texts.map((text) => represent(BigInt(text), signed));
    expect(values.map((value) => kind[`format${type}`](value))).toEqual(texts);
    expect(texts.map((text) => kind[`parse${type}`](text, STRICT))).toEqual(values);
    expect(texts.map((text) => kind[`parse${type}`](parseText(text), STRICT))).toEqual(values);
  });

  test.each([
    ["Int64", "9223372036854775808"],
    ["Int64", "-9223372036854775809"],
    ["Int64", "0.5"],
    ["Uint64", "18446744073709551616"],
    ["Uint64", "-1"],
  ])("%s refuses %s in JSON", (type, text) => {
    expect(() => kind[`parse${type}`](text, STRICT)).toThrow(/^expected an? u?int64/);
  });

  test("a value of the other signedness is not wrapped around", () => {
    expect(() => written((writer) => kind.writeInt64(represent(2n ** 63n, false), 8, writer))).toThrow("an int64");
    expect(() => written((writer) => kind.writeUint64(represent(-1n, true), 8, writer))).toThrow("a uint64");
  });

  test("a number that JSON.parse may have rounded is refused", () => {
    expect(() => kind.parseInt64(2 ** 53, STRICT)).toThrow("may have been rounded");
  });
});
