// How encode and decode get along with protobufjs's own Reader and Writer.
import { Reader, Writer } from "protobufjs/minimal";
import { hex } from "../support/protoc";
import { Child, Lists } from "./generated/default/proto3";

const first = Child.create({ name: "a" });
const second = Child.create({ count: 300 });

test("length-delimited messages go through one Writer and one Reader", () => {
  const writer = Writer.create();
  for (const message of [first, second]) expect(Child.encode(message, writer.fork()).ldelim()).toBe(writer);
  const bytes = writer.finish();
  expect(hex(bytes)).toBe("030a0161" + "0310ac02");
  const reader = Reader.create(bytes);
  expect([Child.decode(reader, reader.uint32()), Child.decode(reader, reader.uint32())]).toEqual([first, second]);
  expect(reader.pos).toBe(bytes.length);
});

test("decode reads as far as it is told, and no further than there is input", () => {
  const bytes = Uint8Array.of(10, 1, 97, 16, 5);
  expect(Child.decode(bytes, 3)).toEqual(first);
  expect(Child.decode(Reader.create(bytes))).toMatchObject({ name: "a", count: 5 });
  expect(() => Child.decode(bytes, 6)).toThrow("the length is 6, but 5 bytes are left");
  expect(() => Child.decode(bytes, 4)).toThrow("ends in the middle of a field");
  expect(() => Child.decode("0a0161" as never)).toThrow("expected a Uint8Array");
});

describe("the Writer that encode makes behaves like one of protobufjs", () => {
  const uses: Record<string, (writer: Writer) => Uint8Array[]> = {
    "finished twice": (writer) => [writer.finish(), writer.finish().fill(0)],
    "written to again": (writer) => [writer.finish(), writer.uint32(16).int32(-1).string("é".repeat(200)).finish()],
    "given a length": (writer) => [writer.finish(), writer.ldelim().finish()],
    "reset": (writer) => [writer.finish(), writer.reset().uint32(1).finish()],
    "forked": (writer) => [writer.uint32(34).fork().doubles(Array(40).fill(0.5)).ldelim().finish()],
    "finished into a buffer": (writer) => [writer.finishInto(new Uint8Array(4), 1), Uint8Array.of(writer.len)],
  };
  test.each(Object.keys(uses))("%s", (use) => {
    const ours = Child.encode(first);
    expect(ours).toBeInstanceOf(Writer);
    expect(uses[use](ours).map(hex)).toEqual(uses[use](Writer.create().uint32(10).string("a")).map(hex));
  });
});

test("encode and decode can be passed to map, and encode wants an object", () => {
  const encoded = [first, second].map(Child.encode as (message: Child) => Writer).map((writer) => writer.finish());
  expect(encoded.map(Child.decode)).toEqual([first, second]);
  expect(() => Child.encode("a" as never)).toThrow("expected a message");
});

test("the bytes have the type that a request's body needs", async () => {
  const body: Uint8Array<ArrayBuffer> = Child.encode(first).finish();
  expect(await new Response(body).text()).toBe("\n\u0001a");
});

test("results do not change when more is encoded", () => {
  const results = [first, second, Child.create({ name: "x".repeat(10_000) })].map((each) =>
    Child.encode(each).finish()
  );
  expect(results.slice(0, 2).map(hex)).toEqual(["0a0161", "10ac02"]);
});

test("a getter may encode while its own message is being encoded", () => {
  const outer = {
    ...first,
    get count() {
      return Child.encode(second).finish().length;
    },
  };
  expect(hex(Child.encode(outer).finish())).toBe("0a01611003");
});

test("a failed encode leaves the caller's Writer as it was", () => {
  const writer = Writer.create().uint32(1);
  expect(() => Child.encode({ ...first, count: 1.5 }, writer)).toThrow("at count: expected an int32, got 1.5");
  expect(hex(writer.finish())).toBe("01");
});

test("a list must be an array, or a typed one", () => {
  expect(() => Lists.encode({ ...Lists.create(), aString: "ab" as never })).toThrow("at aString: expected an array");
  expect(hex(Lists.encode({ ...Lists.create(), aFloat: Float32Array.of(1) as never }).finish())).toBe("12040000803f");
});
