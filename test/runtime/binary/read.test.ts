// Literal bytes are the examples of protobuf.dev's "Encoding" guide, or follow from its rules.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import * as read from "../../../src/runtime/binary/read";
import type { Input } from "../../../src/runtime/core/codec";
import { boundaries, INTEGER_TYPES, readAll } from "../helpers";

function skipFields(reader: Input) {
  while (read.next(reader)) read.skip(reader);
}

test.each(
  [
    ["int32", "96 01", 150],
    ["int32", "fe ff ff ff ff ff ff ff ff 01", -2],
    ["int32", "81 80 80 00", 1],
    ["int32", "85 80 80 80 10", 5],
    ["sint32", "03", -2],
    ["sint32", "fe ff ff ff 0f", 0x7fffffff],
    ["sint32", "ff ff ff ff 0f", -0x80000000],
    ["bool", "80 80 80 80 10", true],
    ["bool", "80 00", false],
    ["float", "00 00 c0 3f", 1.5],
    ["double", "00 00 00 00 00 00 00 80", -0],
    ["string", "07 74 65 73 74 69 6e 67", "testing"],
  ] as const,
)("%s reads %s as %p", (type, hex, value) => {
  expect(readAll<unknown>(hex, read[type])).toBe(value);
});

test.each(INTEGER_TYPES)("%s reads what protobuf-es writes around each power of two", (type, bits, signed) => {
  const values = boundaries(bits, signed).map(Number);
  expect(values.map((value) => readAll(new BinaryWriter()[type](value).finish(), read[type]))).toEqual(values);
});

test("a 64-bit value that a number would round is refused", () => {
  expect(() => readAll(new BinaryWriter().int64(2n ** 53n).finish(), read.int64)).toThrow("MAX_SAFE_INTEGER");
  expect(() => readAll(new BinaryWriter().int64(-(2n ** 53n)).finish(), read.int64)).toThrow("MIN_SAFE_INTEGER");
});

test("a field of each wire type is skipped, up to the next tag", () => {
  const tags: number[] = [];
  readAll("08 96 01  11 0102030405060708  1a 02 0102  23 08 01 24  2d 01020304  f8ffffff0f 00", (reader) => {
    while (read.next(reader)) {
      tags.push(reader.tag >>> 3);
      read.skip(reader);
    }
  });
  expect(tags).toEqual([1, 2, 3, 4, 5, 2 ** 29 - 1]);
});

test.each([
  ["08 80", "ends in the middle of a field"],
  ["0d 01 02 03", "ends in the middle of a field"],
  ["08 80 80 80 80 80 80 80 80 80 80 00", "longer than 10 bytes"],
  ["0a 05 01", "claims 5 bytes, but its message has only 1 left"],
  ["0a 80 80 80 80 08", "2 GiB or more"],
  ["80 80 80 80 10", "a tag is longer than 32 bits"],
  ["00 00", "field number 0"],
  ["0e", "illegal wire type 6"],
  ["0b 08 01", "never closed"],
  ["0b 14", "field 2 closes a group that is not open"],
])("%s is refused: %s", (hex, message) => {
  expect(() => readAll(hex, skipFields)).toThrow(message);
});

test("a varint may not run past the end of a nested message", () => {
  expect(() => readAll("02 08 96 01", (reader) => read.message(reader, skipFields))).toThrow("ends in the middle");
});

test("groups nest 100 levels deep, and no deeper", () => {
  const nested = (levels: number) => "0b".repeat(levels) + "0c".repeat(levels);
  readAll(nested(100), skipFields);
  expect(() => readAll(nested(101), skipFields)).toThrow("recursion limit of 100");
});
