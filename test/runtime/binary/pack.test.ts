// Packed lists in both directions, since pack.ts and unpack.ts share their cases.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import * as pack from "../../../src/runtime/binary/pack";
import * as read from "../../../src/runtime/binary/read";
import * as unpack from "../../../src/runtime/binary/unpack";
import * as write from "../../../src/runtime/binary/write";
import { boundaries, readAll, toHex, written } from "../helpers";

const integers = (bits: number, signed: boolean) => boundaries(bits, signed).map(Number);
const FLOATS = [-0, 1.5, NaN, -Infinity, ...integers(24, true)];

test("the example in protobuf.dev's encoding guide", () => {
  expect(written((writer) => pack.int32([3, 270, 86942], 50, writer))).toBe("3206038e029ea705");
  expect(readAll("06 03 8e02 9ea705", (reader) => unpack.int32(reader, undefined))).toEqual([3, 270, 86942]);
});

describe.each(
  [
    ["int32", integers(32, true)],
    ["uint32", integers(32, false)],
    ["sint32", integers(32, true)],
    ["int64", integers(53, true)],
    ["sint64", integers(53, true)],
    ["fixed32", integers(32, false)],
    ["float", FLOATS],
    ["double", FLOATS],
    ["bool", Array.from({ length: 200 }, (_, index) => index % 3 === 0)],
  ] as [Exclude<keyof typeof pack, "values">, any[]][],
)("%s", (type, values) => {
  // Long lists take another path for fixed widths, and need a longer length prefix.
  test.each([["short", values.slice(0, 4)], ["long", values]])("agrees with protobuf-es on a %s list", (_, list) => {
    const peer = new BinaryWriter().fork();
    for (const value of list) peer[type](value as never);
    const bytes = peer.join().finish();
    expect(written((writer) => pack[type](list, 0, writer))).toBe(toHex(bytes));
    expect(written((writer) => pack.values<any>(list, write[type], 0, writer))).toBe(toHex(bytes));
    expect(readAll<unknown>(bytes, (reader) => unpack[type](reader, undefined))).toEqual(list);
  });

  test("omits an empty list, and refuses an item of another type", () => {
    expect(written((writer) => pack[type]([], 10, writer))).toBe("");
    expect(() => written((writer) => pack[type](["1"] as never, 10, writer))).toThrow('got "1"');
  });
});

test("a second run is appended to the first", () => {
  expect(readAll("02 02 03", (reader) => unpack.values(reader, [1], 0, read.int32))).toEqual([1, 2, 3]);
});

test("a run that ends inside a value is refused", () => {
  expect(() => readAll("02 01 80 01", (reader) => unpack.int32(reader, []))).toThrow("ends in the middle");
  expect(() => readAll("05 01 00 00 00 02", (reader) => unpack.fixed32(reader, []))).toThrow("ends in the middle");
});

test("a long run takes a varint of 10 bytes, and refuses one of 11", () => {
  const ones = "01".repeat(9);
  const list = readAll(`13 ${ones} 85808080808080808001`, (reader) => unpack.int32(reader, []));
  expect(list).toEqual([...Array(9).fill(1), 5]);
  expect(() => readAll(`14 ${ones} 8580808080808080808001`, (reader) => unpack.int32(reader, [])))
    .toThrow("longer than 10 bytes");
});

test.each([6, 7, 8, 9])("a long run takes a varint of %d bytes, at its end too", (size) => {
  const five = `85${"80".repeat(size - 2)}00`;
  const run = `${(8 + 2 * size).toString(16)} ${five} ${"01".repeat(8)} ${five}`;
  expect(readAll(run, (reader) => unpack.int32(reader, []))).toEqual([5, ...Array(8).fill(1), 5]);
});

test("a list of each short length has its values and no more", () => {
  for (let length = 0; length < 10; length++) {
    const list = readAll(`0${length} ${"2a".repeat(length)}`, (reader) => unpack.int32(reader, []));
    expect(list).toEqual(Array(length).fill(42));
  }
});

test("changing a list does not change the next one", () => {
  const run = `0a ${"01".repeat(10)}`;
  const first = readAll(run, (reader) => unpack.int32(reader, []));
  readAll(run, (reader) => unpack.int32(reader, [])).fill(7);
  expect(first).toEqual(Array(10).fill(1));
});

test("a number that a closed enum lacks is handed over as an unpacked field", () => {
  const type = { has: (number: number) => number < 3, fromNumber: (number: number) => number };
  const rejected: number[][] = [];
  const list = readAll("0a 03 01 07 02", (reader) => {
    read.next(reader);
    return unpack.closedEnum(reader, undefined, type, () => rejected.push([reader.tag, read.int32(reader)]));
  });
  expect(list).toEqual([1, 2]);
  expect(rejected).toEqual([[8, 7]]);
});
