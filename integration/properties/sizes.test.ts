// The codec switches paths by length, so this walks through the lengths. The expected bytes are protobuf-es's.
import { create, toBinary, toJson } from "@bufbuild/protobuf";
import type { Output } from "../support/generate";
import { generateInProcess } from "../support/in-process";
import { load, loadWithoutBuffer, registry, SHAPES, type Subject } from "./subject";

const around = (size: number, reach = 3) => Array.from({ length: 2 * reach + 1 }, (_, index) => size - reach + index);
const upTo = (size: number) => Array.from({ length: size + 1 }, (_, index) => index);
const LENGTHS = [
  ...upTo(140),
  ...[256, 400, 512, 768, 1024, 4096, 5461, 8192, 16384].flatMap((size) => around(size)),
  70000,
];

let output: Output;

beforeAll(async () => {
  output = await generateInProcess(SHAPES, "forceLong=bigint");
});

describe.each([["with Buffer", load], ["without Buffer", loadWithoutBuffer]])("%s", (_, loader) => {
  let subject: Subject;

  beforeAll(() => {
    subject = loader(output);
  });

  const text = (value: unknown) =>
    JSON.stringify(value, (_, each) => typeof each === "bigint" || ArrayBuffer.isView(each) ? String(each) : each);

  /** Values are compared as text, which is quick, and the same in both realms. */
  function agrees(typeName: string, values: Record<string, unknown>): boolean {
    const desc = registry.getMessage(typeName)!;
    const type = subject.type(typeName);
    const bytes = toBinary(desc, create(desc, values));
    const message = type.fromPartial(values);
    // The input is a view into other bytes, as it often is.
    const padded = new Uint8Array(bytes.length + 6).fill(0xff);
    padded.set(bytes, 3);
    const decoded = type.decode(padded.subarray(3, -3));
    const json = toJson(desc, create(desc, values));
    return Buffer.compare(type.encode(message).finish(), bytes) === 0 && text(decoded) === text(message) &&
      text(type.toJSON(decoded)) === text(json) && text(type.fromJSON(json)) === text(message);
  }

  test.each(["a", "\x7f", "\x80", "é", "€", "\ufeff", "\ufffd", "😀"])("strings of each length with %j", (char) => {
    const wrong = LENGTHS.filter((length) => {
      const plain = "x".repeat(length);
      const strings = [char.repeat(length), char + plain, plain + char];
      return !strings.every((name) => agrees("shapes.Child", { name, count: 1 }));
    });
    expect(wrong).toEqual([]);
  });

  test("a character that is not ASCII at each place of a string", () => {
    const strings = upTo(72).flatMap((length) =>
      upTo(length).map((at) => `${"x".repeat(at)}é${"y".repeat(length - at)}`)
    );
    expect(strings.filter((name) => !agrees("shapes.Child", { name }))).toEqual([]);
  });

  test("bytes of each length", () => {
    const bytes = (length: number) => Uint8Array.from({ length }, (_, index) => index * 37 + length);
    expect(LENGTHS.filter((length) => !agrees("shapes.Singular", { aBytes: bytes(length) }))).toEqual([]);
  });

  const signed = (index: number) => (index % 2 ? -1 : 1) * (2 ** (index % 31) + index % 3);
  const unsigned = (index: number) => 2 ** (index % 33) - 1;
  const wide = (index: number) => BigInt.asIntN(64, 3n ** BigInt(index % 43));
  const wideUnsigned = (index: number) => 2n ** BigInt(index % 65) - 1n;

  test.each<[string, (index: number) => unknown]>([
    ["aDouble", (index) => index / 3],
    ["aFloat", (index) => index / 4],
    ["aInt32", signed],
    ["aInt32", (index) => index % 128],
    ["aInt32", () => -1],
    ["aSint32", signed],
    ["aSfixed32", signed],
    ["aUint32", unsigned],
    ["aFixed32", unsigned],
    ["aInt64", wide],
    ["aSint64", wide],
    ["aSfixed64", wide],
    ["aUint64", wideUnsigned],
    ["aFixed64", wideUnsigned],
    ["aBool", (index) => index % 3 === 0],
    ["aColor", (index) => [0, 2, -5][index % 3]],
    ["aString", (index) => `é${index}`],
    ["aChild", (index) => ({ count: index })],
  ])("lists of each length in %s", (field, item) => {
    const list = (length: number) => Array.from({ length }, (_, index) => item(index));
    const lengths = [...upTo(34), ...around(128, 1), ...around(202, 2), 513, 8192, 8193, 17001];
    expect(lengths.filter((length) => !agrees("shapes.Lists", { [field]: list(length) }))).toEqual([]);
  });

  test("nested messages whose length prefixes grow at different levels", () => {
    const lengths = [...around(120, 12), ...around(16372, 16), ...around(2 ** 21 - 10, 1)];
    const nested = (length: number) => ({ count: 1, child: { child: { child: { name: "x".repeat(length) } } } });
    expect(lengths.filter((length) => !agrees("shapes.Child", nested(length)))).toEqual([]);
  });

  test("a large message, and a small one after it", () => {
    const aChild = Array.from({ length: 3000 }, (_, count) => ({ name: "é".repeat(count % 2000), count }));
    expect(agrees("shapes.Lists", { aChild, aString: ["x".repeat(3 << 20)] })).toBe(true);
    expect(agrees("shapes.Child", { name: "small" })).toBe(true);
  });

  test("what encode gave out stays as it was through later calls", () => {
    const type = subject.type("shapes.Child");
    const results = LENGTHS.map((length) =>
      type.encode(type.create({ name: String(length % 10).repeat(length) })).finish()
    );
    const changed = LENGTHS.filter((length, index) =>
      type.decode(results[index]).name !== String(length % 10).repeat(length)
    );
    expect(changed).toEqual([]);
  });
});
