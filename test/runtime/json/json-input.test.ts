// Node's own UTF-8 validation is the reference.
import { isUtf8 } from "node:buffer";

/** Loads the module afresh, since it looks for the host's decoder only once. */
function loadTextOf(): (bytes: Uint8Array) => string {
  jest.resetModules();
  return require("../../../src/runtime/json/json-input").textOf;
}

const { TextDecoder } = globalThis;
afterEach(() => void Object.assign(globalThis, { TextDecoder }));

const EDGES = [
  0x41,
  0x7f,
  0x80,
  0x8f,
  0x90,
  0x9f,
  0xa0,
  0xbf,
  0xc0,
  0xc1,
  0xc2,
  0xdf,
  0xe0,
  0xed,
  0xef,
  0xf0,
  0xf4,
  0xf5,
];

function validLength(bytes: Uint8Array): number {
  return isUtf8(bytes) ? bytes.length : validLength(bytes.subarray(0, -1));
}

test.each([["with", TextDecoder], ["without", undefined]])(
  "%s TextDecoder, UTF-8 is decoded or refused as Node does",
  (_, decoder) => {
    Object.assign(globalThis, { TextDecoder: decoder });
    const textOf = loadTextOf();
    const tails = [[], [0x80], [0xbf], [0x41], [0x80, 0x80], [0xbf, 0xbf], [0x80, 0xc0]];
    for (const sequence of EDGES.flatMap((a) => EDGES.flatMap((b) => tails.map((tail) => [a, b, ...tail])))) {
      const bytes = Buffer.from([0x22, ...sequence]);
      if (isUtf8(bytes)) expect(textOf(bytes)).toBe(bytes.toString());
      else expect(() => textOf(bytes)).toThrow(`invalid UTF-8 at byte ${validLength(bytes)} (`);
    }
  },
);
