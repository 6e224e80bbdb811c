import { Reader, Writer } from "protobufjs/minimal";
import { LOSSLESS, runWithoutBuffer } from "../properties/subject";
import { generate } from "../support/generate";
import { fromHex, hex, protocDecode, protocEncode } from "../support/protoc";
import { delimited, failureOf, HOSTILE, loadHostile, nest } from "./wire";

const MALFORMED: [what: string, bytes: string, complaint: RegExp][] = [
  ["a tag without a value", "20", /ends in the middle/],
  ["half a tag", "80", /ends in the middle/],
  ["half a varint", "20 80", /ends in the middle/],
  ["half a double", "29 000000", /ends in the middle/],
  ["half a length", "12 80", /ends in the middle/],
  ["a missing length", "12", /ends in the middle/],
  ["half a string", "12 05 6162", /claims 5 bytes/],
  ["half an unknown fixed32", "fd01 0000", /ends in the middle/],
  ["a packed varint that runs past its list", "22 01 80 2001", /ends in the middle/],
  ["a packed double that runs past its list", "2a 04 00000000 20012001", /ends in the middle/],
  ["a child's varint that runs past its length", "1a 01 08 2001", /ends in the middle/],
  ["a child's long varint that runs past its length", "1a 02 0880 2001", /ends in the middle/],
  ["a child's string that runs past its length", "1a 03 120361 2001", /claims 3 bytes/],
  ["a child's double that runs past its length", "0a 03 290000 200120012001", /ends in the middle/],
  ["a grandchild that runs past the child", "0a 02 0a02 2001", /claims 2 bytes/],
  ["a map value that runs past its entry", "8a01 02 1202 2001", /claims 2 bytes/],
  ["a Timestamp's varint that runs past its length", "72 01 08 2001", /ends in the middle/],
  ["the field number 0", "00 00", /field number 0/],
  ["the field number 0 with a length", "02 00", /field number 0/],
  ["the wire type 6", "0e 00", /illegal wire type 6/],
  ["the wire type 7", "0f 00", /illegal wire type 7/],
  ["a tag of six bytes", "a08080808000 01", /tag is longer/],
  ["a varint of eleven bytes", "20 ffffffffffffffffffff01", /longer than 10 bytes/],
  ["a packed varint of eleven bytes", "22 0b ffffffffffffffffffff01", /longer than 10 bytes/],
  ["a group that is never closed", "fb01 2001", /never closed/],
  ["a group that was never opened", "fc01", /not open/],
  ["a group that another field closes", "fb01 f401", /not open/],
  ["groups that close in the wrong order", "fb01 f301 fc01 f401", /not open/],
  ["a group that closes outside its message", "0a 02 fb01 fc01", /never closed/],
  ["a string of 2 GiB less a byte", "12 ffffffff07 61", /claims 2147483647 bytes/],
  ["bytes of 2 GiB less a byte", "32 ffffffff07 61", /claims 2147483647 bytes/],
  ["packed varints of 1 GiB", "22 8080808004 01", /claims 1073741824 bytes/],
  ["packed doubles of 1 GiB", "2a 8080808004 01", /claims 1073741824 bytes/],
  ["a child of 1 GiB", "0a 8080808004 2001", /claims 1073741824 bytes/],
  ["an unknown field of 1 GiB", "fa01 8080808004 01", /claims 1073741824 bytes/],
  ["a length of 4 GiB less a byte", "12 ffffffff0f 61", /2 GiB or more/],
  ["a length that is 1 in its lower 32 bits", "12 8180808010 61", /2 GiB or more/],
];

/** A stray, a cut, an overlong and a too large sequence, a surrogate, and a byte that UTF-8 never uses. */
const BAD_UTF8 = ["80", "c3", "e282", "f09f98", "c080", "e08080", "f0808080", "f4908080", "eda080", "ff"];

test.each(MALFORMED)("protoc refuses %s too", (_, bytes) => {
  expect(() => protocDecode(HOSTILE, "hostile.Tree", fromHex(bytes))).toThrow(/Failed to parse input/);
});

describe.each([
  ["the defaults", () => loadHostile("")],
  ["the lossless preset", () => loadHostile(LOSSLESS)],
  ["field tables", () => loadHostile("optimizeFor=size")],
  ["no Buffer", () => runWithoutBuffer(generate(HOSTILE), ["tree", "_ts_proto/errors"])],
])("with %s", (_, load) => {
  const { Tree, DecodeError } = load();
  const valid = protocEncode(
    HOSTILE,
    "hostile.Tree",
    `child { name: "é" } name: "${"n".repeat(200)}" items { count: -1 } numbers: [1, 300] weights: [0.5] data: "d"
     struct { fields { key: "k" value { bool_value: true } } } time { seconds: 1000 } labels { key: "a" value: "b" }`,
  );

  test.each(MALFORMED)("%s is a DecodeError, and spoils nothing", (_, bytes, complaint) => {
    const before = process.memoryUsage().arrayBuffers + process.memoryUsage().heapUsed;
    const error = failureOf(() => Tree.decode(fromHex(bytes)));
    expect(process.memoryUsage().arrayBuffers + process.memoryUsage().heapUsed - before).toBeLessThan(50e6);
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ name: "DecodeError", typeName: "hostile.Tree" });
    expect(error.message).toMatch(/^Cannot decode hostile\.Tree at byte \d+: /);
    expect(error.message).toMatch(complaint);
    expect(error.offset).toBeLessThanOrEqual(fromHex(bytes).length);
    expect(hex(Tree.encode(Tree.decode(valid)).finish())).toBe(hex(valid));
  });

  test("a message that is cut short is refused, unless the cut is between fields", () => {
    const boundaries = [0];
    for (const reader = Reader.create(valid); reader.pos < reader.len; boundaries.push(reader.pos)) {
      reader.skipType(reader.uint32() & 7);
    }
    for (let length = 0; length <= valid.length; length++) {
      // The rest of the message is still there in memory, for a decoder that reads too far.
      for (const decode of [() => Tree.decode(valid.subarray(0, length)), () => Tree.decode(valid, length)]) {
        if (!boundaries.includes(length)) expect(failureOf(decode).name).toBe("DecodeError");
        else expect(hex(Tree.encode(decode()).finish())).toBe(hex(valid.subarray(0, length)));
      }
    }
  });

  test.each(BAD_UTF8)("the bytes %s are refused in strings of any length", (bad) => {
    for (const length of [0, 1, 3, 7, 8, 15, 23, 24, 31, 40, 64, 200, 5000]) {
      for (
        const parts of [[fromHex(bad), "x".repeat(length)], ["x".repeat(length), fromHex(bad)], [
          "\ufffd".repeat(length),
          fromHex(bad),
        ]]
      ) {
        // As a field, a map key, a Struct key and a FieldMask path. The field after it starts like a continuation byte.
        const text = delimited(1, ...parts);
        for (
          const field of [
            delimited(2, ...parts),
            delimited(17, text),
            delimited(9, delimited(1, text)),
            delimited(13, text),
          ]
        ) {
          const bytes = Buffer.concat([field, fromHex("9001 01")]);
          expect(failureOf(() => Tree.decode(bytes)).message).toMatch(/hostile\.Tree.*invalid UTF-8/);
        }
      }
    }
  });

  test("half a surrogate pair is refused in strings of any length", () => {
    for (const length of [0, 5, 30, 50, 200, 5000]) {
      const plain = "x".repeat(length);
      for (const name of [`${plain}\ud800`, `\udc00${plain}`, `\ud800${plain}\udc00\udc00`]) {
        expect(failureOf(() => Tree.encode(Tree.create({ name })))).toMatchObject({
          name: "EncodeError",
          path: "name",
        });
      }
    }
  });

  test("input that is not bytes is a DecodeError", () => {
    for (const input of [undefined, null, "0801", [8, 1], new Uint16Array(2)]) {
      expect(failureOf(() => Tree.decode(input)).message).toMatch(/hostile\.Tree.*expected a Uint8Array/);
    }
  });

  test("a failed call leaves the caller's Reader and Writer as they were", () => {
    const reader = Reader.create(fromHex("2001 1205"));
    expect(failureOf(() => Tree.decode(reader)).name).toBe("DecodeError");
    expect(reader.pos).toBe(0);
    const writer = Writer.create().uint32(7);
    expect(failureOf(() => Tree.encode(Tree.create({ name: "kept out", numbers: [0.5] }), writer)).name).toBe(
      "EncodeError",
    );
    expect(hex(writer.finish())).toBe("07");
  });

  test("failures deep inside use up none of the nesting limit", () => {
    const broken = nest(60, fromHex("0f"), (inner) => delimited(1, inner));
    const unwritable = Tree.create(nest<object>(60, { numbers: [0.5] }, (child) => ({ child })));
    const deepest = nest(100, fromHex(""), (inner) => delimited(1, inner));
    for (let round = 0; round < 3; round++) {
      expect(() => Tree.decode(broken)).toThrow(/illegal wire type/);
      expect(() => Tree.encode(unwritable)).toThrow(/expected an int32/);
      expect(hex(Tree.encode(Tree.decode(deepest)).finish())).toBe(hex(deepest));
    }
  });

  test("a getter may encode another message in the middle of encode", () => {
    const message = Tree.create({ child: { name: "a" } });
    Object.defineProperty(message, "name", { get: () => hex(Tree.encode(Tree.create({ name: "b" })).finish()) });
    expect(hex(Tree.encode(message).finish())).toBe(
      hex(protocEncode(HOSTILE, "hostile.Tree", 'child { name: "a" } name: "120162"')),
    );
  });

  test("decoded bytes share memory with the input", () => {
    const input = fromHex("32 02 0102");
    const { data } = Tree.decode(input);
    input[2] = 9;
    expect([...data]).toEqual([9, 2]);
  });
});
