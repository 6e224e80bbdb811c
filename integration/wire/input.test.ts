// The forms in which people have bytes, and the ways in which they call `decode`.
import { runInNewContext } from "node:vm";
import { fromHex } from "../support/protoc";
import * as bufbuild from "./generated/bufbuild/proto3";
import * as builtin from "./generated/builtin/proto3";
import * as protobufjs from "./generated/default/proto3";

const BYTES = fromHex("0a045a6fc3ab 10ac02");
const padded = () => Uint8Array.of(255, ...BYTES, 255).buffer;

function shared(): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(BYTES.length);
  new Uint8Array(buffer).set(BYTES);
  return buffer;
}

describe.each(Object.entries({ protobufjs, bufbuild, builtin }))("wire=%s", (_, module) => {
  const Child: Pick<typeof builtin.Child, "decode"> = module.Child;

  test.each(Object.entries({
    "an ArrayBuffer": BYTES.slice().buffer,
    "a SharedArrayBuffer": shared(),
    "a view of shared memory": new Uint8Array(shared()),
    "a DataView of part of a buffer": new DataView(padded(), 1, BYTES.length),
    "an Int8Array of part of a buffer": new Int8Array(padded(), 1, BYTES.length),
    "a Uint8ClampedArray": Uint8ClampedArray.from(BYTES),
    "another realm's Uint8Array": runInNewContext(`Uint8Array.of(${BYTES})`) as Uint8Array,
    "another realm's ArrayBuffer": runInNewContext(`Uint8Array.of(${BYTES}).buffer`) as ArrayBuffer,
  }))("decode takes %s", (_, input) => {
    expect(Child.decode(input)).toMatchObject({ name: "Zoë", count: 300 });
    expect(Child.decode(input, 6)).toMatchObject({ name: "Zoë", count: 0 });
  });

  test("decode takes the body of a response, also an empty one", async () => {
    expect(Child.decode(await new Response(BYTES.slice()).arrayBuffer()).name).toBe("Zoë");
    expect(Child.decode(await new Response("").arrayBuffer()).name).toBe("");
  });

  test("decode refuses what is not bytes", () => {
    const wrong = [undefined, null, 9, "", [10, 0], {}, { length: 0 }, Promise.resolve(BYTES), new Uint16Array(2)];
    for (const input of wrong) {
      expect(() => Child.decode(input as never)).toThrow(/^Cannot decode .*: expected a Uint8Array or an ArrayBuffer/);
    }
  });

  test("bytes that were transferred away do not pass for an empty message", () => {
    const bytes = BYTES.slice();
    const inputs = [bytes, bytes.buffer, new DataView(bytes.buffer)];
    structuredClone(bytes, { transfer: [bytes.buffer] });
    for (const input of inputs) expect(() => Child.decode(input)).toThrow("buffer is detached");
  });

  test("decode as a callback takes no index for a length", () => {
    // Each index from 2 is the length of a valid start of these bytes, or of an invalid one.
    const buffers = Array.from({ length: 12 }, (_, count) => Uint8Array.of(16, 99, 10, 0, 16, count));
    const counts = [...buffers.keys()];
    for (let round = 0; round < 2; round++) {
      expect(Array.from(buffers, Child.decode).map(({ count }) => count)).toEqual(counts);
      expect(Array.from(buffers.map(({ buffer }) => buffer), Child.decode).map(({ count }) => count)).toEqual(counts);
      expect(buffers.map(Child.decode).map(({ count }) => count)).toEqual(counts);
    }
  });
});
