// Literal bytes are the examples of protobuf.dev's "Encoding" guide.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import * as write from "../../../src/runtime/binary/write";
import { boundaries, INTEGER_TYPES, toHex, written } from "../helpers";

test("the guide's examples", () => {
  expect(written((writer) => write.int32(150, 8, writer))).toBe("089601");
  expect(written((writer) => write.int32(-2, 0, writer))).toBe("feffffffffffffffff01");
  expect(written((writer) => write.string("testing", 18, writer))).toBe("120774657374696e67");
  expect(written((writer) => write.message(150, (value) => write.int32(value, 8, writer), 26, writer)))
    .toBe("1a03089601");
});

test.each([...INTEGER_TYPES, ["float", 53, true], ["double", 53, true]] as const)(
  "%s writes what protobuf-es does around each power of two",
  (type, bits, signed) => {
    const values = boundaries(bits, signed).map(Number);
    expect(values.map((value) => written((writer) => write[type](value, 0, writer))))
      .toEqual(values.map((value) => toHex(new BinaryWriter()[type](value).finish())));
  },
);

test.each([0, 125, 126, 16380, 16381, 70000])("a message with %i bytes in it gets the right length prefix", (size) => {
  const content = Uint8Array.from({ length: size }, (_, index) => index);
  const expected = new BinaryWriter().uint32(10).fork().uint32(18).bytes(content).join().finish();
  expect(written((writer) => write.message(content, (value) => write.bytes(value, 18, writer), 10, writer)))
    .toBe(toHex(expected));
});

test("the largest field number has a five-byte tag", () => {
  const tag = (2 ** 29 - 1) * 8;
  expect(written((writer) => write.bool(true, tag, writer))).toBe("f8ffffff0f01");
});

test.each(
  [
    ["int32", 2 ** 31, "an int32"],
    ["int32", 1.5, "an int32"],
    ["sint32", NaN, "an int32"],
    ["uint32", -1, "a uint32"],
    ["fixed32", 2 ** 32, "a uint32"],
    ["int64", 2 ** 53, "a safe integer"],
    ["uint64", -1, "a uint64"],
    ["float", 1e39, "a number in the range of a float"],
  ] as const,
)("%s refuses %p", (type, value, expected) => {
  expect(() => written((writer) => write[type](value, 8, writer))).toThrow(`expected ${expected}, got ${value}`);
});
