// Length-prefixed streams, against those that protobuf-es writes.
import { create } from "@bufbuild/protobuf";
import { sizeDelimitedEncode } from "@bufbuild/protobuf/wire";
import { BytesValueSchema } from "@bufbuild/protobuf/wkt";
import fc from "fast-check";
import { Readable } from "node:stream";
import { generateInProcess } from "../support/in-process";
import { fromHex, hex } from "../support/protoc";

let api: any;
beforeAll(async () => {
  const output = await generateInProcess({ include: [], files: ["google/protobuf/wrappers.proto"] });
  api = output.load("google/protobuf/wrappers", "_ts_proto/index");
});

const values = [0, 1, 125, 126, 0, 20_000, 3, 0].map((length) =>
  new Uint8Array(length).map((_, index) => index + length)
);
const records = values.map((value) => sizeDelimitedEncode(BytesValueSchema, create(BytesValueSchema, { value })));
const stream = Uint8Array.from(Buffer.concat(records));

async function decodeAll(source: unknown, options?: object): Promise<string[]> {
  const messages = [];
  for await (const message of api.decodeDelimited(api.BytesValue, source, options)) messages.push(message);
  return messages.map(({ value }) => hex(value));
}

test("encodeDelimited writes what protobuf-es writes", () => {
  expect(values.map((value) => hex(api.encodeDelimited(api.BytesValue, { value })))).toEqual(records.map(hex));
});

test.each<[string, () => unknown]>([
  ["a Uint8Array", () => stream],
  ["an ArrayBuffer", () => stream.buffer],
  ["an array of chunks", () => records],
  ["a Node stream", () => Readable.from(records)],
  ["a ReadableStream", () => new Blob([stream]).stream()],
])("decodeDelimited reads %s", async (_, source) => {
  expect(await decodeAll(source())).toEqual(values.map(hex));
});

test("chunks may split anywhere, and the source may reuse its buffer", async () => {
  function* chunks(sizes: number[]) {
    const buffer = new Uint8Array(300);
    for (let pos = 0, turn = 0; pos < stream.length; turn++) {
      const part = stream.subarray(pos, pos += sizes[turn % sizes.length]);
      buffer.set(part);
      yield buffer.subarray(0, part.length);
    }
  }
  const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { maxLength: 6 }).map((each) => [1, ...each]);
  await fc.assert(
    fc.asyncProperty(sizes, async (each) => expect(await decodeAll(chunks(each))).toEqual(values.map(hex))),
    { numRuns: 30 },
  );
});

test("a message is yielded before the next chunk is asked for, and leaving the loop cancels the source", async () => {
  const cancel = jest.fn();
  const source = new ReadableStream({ start: (controller) => controller.enqueue(records[1]), cancel });
  for await (const { value } of api.decodeDelimited(api.BytesValue, source)) {
    expect(hex(value)).toBe(hex(values[1]));
    break;
  }
  expect([cancel.mock.calls.length, source.locked]).toEqual([1, false]);
});

test.each([
  ["00 03 0a 01", "at byte 4: the stream ends after 2 of a message's 3 bytes"],
  ["00 80", "at byte 2: the stream ends in the middle of a length"],
  ["81 80 80 20", "at byte 4: a message claims 67108865 bytes, which is more than maxMessageBytes (67108864)"],
  ["80 80 80 80 80 80 80 80 80 80 00", "at byte 10: a length is longer than 10 bytes"],
  ["00 00 02 0a 05", "at byte 5: a field claims 5 bytes"],
])("the stream %s is refused", async (text, complaint) => {
  await expect(decodeAll(fromHex(text))).rejects.toThrow(`Cannot decode google.protobuf.BytesValue ${complaint}`);
});

test("the limit can be set", async () => {
  expect(await decodeAll(records[1], { maxMessageBytes: 3 })).toHaveLength(1);
  await expect(decodeAll(records[1], { maxMessageBytes: 2 })).rejects.toThrow("claims 3 bytes");
  await expect(decodeAll(records[1], { maxMessageBytes: NaN })).rejects.toThrow(RangeError);
});

test.each([["text"], [["text"]], [[1, 2]], [undefined], [Promise.resolve(stream)]])(
  "%p is no source",
  async (source) => {
    await expect(decodeAll(source)).rejects.toThrow(/expected .*(?:bytes|Uint8Array)/);
  },
);
