import * as read from "../../src/runtime/binary/read";
import * as write from "../../src/runtime/binary/write";
import type { Context, Input, Output } from "../../src/runtime/core/codec";

export const STRICT: Context = { strict: true, ignoreUnknown: false, depth: 0, inner: undefined };
export const LENIENT: Context = { strict: false, ignoreUnknown: false, depth: 0, inner: undefined };

export const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** Spaces between the bytes are ignored. */
export const fromHex = (hex: string) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));

/** The bytes that `writeAll` writes, in hex. */
export const written = (writeAll: (writer: Output) => void) => toHex(write.collect(writeAll));

/** Reads a value that must take up all the bytes. */
export function readAll<T>(input: string | Uint8Array, readValue: (reader: Input) => T): T {
  const bytes = typeof input === "string" ? fromHex(input) : input;
  const reader = read.open(bytes, 0, bytes.length);
  const value = readValue(reader);
  expect(reader.pos).toBe(bytes.length);
  return value;
}

/** Loads fresh copies of modules as a browser would run them, without Node's `Buffer`. */
export function withoutBuffer<T>(load: () => T): T {
  const original = globalThis.Buffer;
  let loaded!: T;
  Object.assign(globalThis, { Buffer: undefined });
  try {
    jest.isolateModules(() => void (loaded = load()));
  } finally {
    Object.assign(globalThis, { Buffer: original });
  }
  return loaded;
}

/** The integers next to each power of two that fit the type, which are where encodings change their length. */
export function boundaries(bits: number, signed: boolean): bigint[] {
  const near = Array.from({ length: bits + 1 }, (_, power) => 1n << BigInt(power)).flatMap((n) => [n - 1n, n, n + 1n]);
  return [...near, ...near.map((n) => -n)].filter((n) => (signed ? BigInt.asIntN : BigInt.asUintN)(bits, n) === n);
}

/** Each integer type, how many of its bits a number can hold, and whether it is signed. */
export const INTEGER_TYPES = [
  ["int32", 32, true],
  ["uint32", 32, false],
  ["sint32", 32, true],
  ["fixed32", 32, false],
  ["sfixed32", 32, true],
  ["int64", 53, true],
  ["uint64", 53, false],
  ["sint64", 53, true],
  ["fixed64", 53, false],
  ["sfixed64", 53, true],
] as const;
