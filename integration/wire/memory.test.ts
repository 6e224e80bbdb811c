// What a user does to one result must harm no other result, and no later call.
import { join } from "node:path";
import { hex } from "../support/protoc";
import { BROWSER, loadInRealm, NODE } from "./load";

const load = (wire: string, globals: object, protobufjs = "protobufjs") =>
  loadInRealm(join(__dirname, "generated", wire), 'export * from "./proto3";', { globals, alias: { protobufjs } })
    .Child;

/** On both sides of each size at which the bytes take another way. */
const NAMES = [0, 1, 62, 63, 70, 71, 127, 3000, 4093, 4094, 9000].map((length) => "n".repeat(length));

function expected(name: string): string {
  const length = name.length < 128 ? [name.length] : [name.length & 127 | 128, name.length >> 7];
  return name === "" ? "" : hex(Uint8Array.of(10, ...length)) + "6e".repeat(name.length);
}

describe.each([
  ["builtin in Node", load("builtin", NODE)],
  ["builtin with no web API", load("builtin", {})],
  ["bufbuild in Node", load("bufbuild", NODE)],
  ["protobufjs in a browser", load("default", BROWSER)],
  ["protobufjs 8.6 in a browser", load("default", BROWSER, "protobufjs8.6")],
  ["protobufjs 7 in a browser", load("default", BROWSER, "protobufjs7")],
])("%s", (setup, Child) => {
  const encode = (name: string) => Child.encode(Child.create({ name }));

  test("a result is a plain Uint8Array, whose buffer holds nothing else", () => {
    for (const name of [...NAMES].reverse()) {
      const bytes = encode(name).finish();
      expect([bytes.constructor.name, hex(new Uint8Array(bytes.buffer))]).toEqual(["Uint8Array", expected(name)]);
    }
  });

  test("transferring a result harms no result, finished or not, and no later call", () => {
    const finished = NAMES.map((name) => encode(name).finish());
    const waiting = NAMES.map(encode);
    for (const name of NAMES) {
      const bytes = encode(name).finish();
      structuredClone(bytes, { transfer: [bytes.buffer] });
      expect(bytes.length).toBe(0);
    }
    const later = NAMES.map((name) => encode(name).finish());
    for (const results of [finished, waiting.map((writer) => writer.finish()), later]) {
      expect(results.map(hex)).toEqual(NAMES.map(expected));
    }
  });

  test("overwriting a result does not reach the next `finish`", () => {
    for (const name of NAMES) {
      const writer = encode(name);
      new Uint8Array(writer.finish(true).buffer).fill(255);
      // A BinaryWriter is empty once it is finished.
      expect(hex(writer.finish())).toBe(setup.startsWith("bufbuild") ? "" : expected(name));
    }
  });

  test("a getter may encode, or fail to, while its own message is being encoded", () => {
    const outer = {
      name: "a",
      get count() {
        expect(() => Child.encode({ name: "bbb", count: 0.5 })).toThrow("expected an int32");
        return encode("nn").finish().length;
      },
    };
    expect(hex(Child.encode(outer).finish())).toBe("0a01611004");
  });
});

test("under protobufjs in Node, a result is a Buffer from Node's pool, which a transfer cannot take away", () => {
  const Child = load("default", NODE);
  const encode = (name: string) => Child.encode(Child.create({ name })).finish();
  const kept = NAMES.map(encode);
  for (const bytes of NAMES.map(encode)) {
    expect(Buffer.isBuffer(bytes)).toBe(true);
    try {
      structuredClone(bytes, { transfer: [bytes.buffer] });
    } catch (error) {
      // Node 20 copies the pool instead, and later versions refuse.
      expect((error as Error).name).toBe("DataCloneError");
    }
  }
  expect([...kept, ...NAMES.map(encode)].map(hex)).toEqual([...NAMES, ...NAMES].map(expected));
});
