// Turns what a file or a response holds into JSON text: drops a byte order mark, and decodes UTF-8 or UTF-16.
import { mismatch } from "../core/errors.js";
import { decodeText } from "../core/platform.js";
import type { Utf8Error } from "../core/utf8-in-js.js";
import { lineAndColumn } from "./json-text.js";

/** JSON text, or its bytes: UTF-8, or UTF-16 that starts with a byte order mark. */
export type JsonInput = string | ArrayBufferView | ArrayBufferLike;

const BYTE_ORDER_MARK = 0xfeff;
/** How many code units are passed to one call of `fromCharCode`, since hosts limit the number of arguments. */
const CHUNK_LENGTH = 4096;

/** Returns the text without its byte order mark. Throws on bytes that are not valid in their encoding. */
export function textOf(input: JsonInput): string {
  if (typeof input === "string") return withoutMark(input);
  const bytes = bytesOf(input);
  if (bytes === undefined) throw mismatch("JSON text or its bytes", input);
  return withoutMark(utf16Text(bytes) ?? decodeUtf8(bytes));
}

function withoutMark(text: string): string {
  return text !== "" && text.charCodeAt(0) === BYTE_ORDER_MARK ? text.slice(1) : text;
}

/** Views a buffer or any view of one as bytes. Gives `undefined` for anything else. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // The tag also identifies a buffer from another realm.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(input))) return new Uint8Array(input as ArrayBuffer);
  return undefined;
}

/** Decodes UTF-16 that has a byte order mark, and throws on other wide text. Gives `undefined` for any other bytes. */
export function utf16Text(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (first === 0xfe && second === 0xff) return decodeUtf16(bytes, false);
  const isLittleEndian = first === 0xff && second === 0xfe;
  // JSON and the text format start with an ASCII character, so a zero byte here is part of a wider code unit.
  if (first === 0 || second === 0 || (isLittleEndian && third === 0 && fourth === 0)) {
    throw new Error("the bytes look like UTF-32, or UTF-16 without a byte order mark; save the text as UTF-8");
  }
  return isLittleEndian ? decodeUtf16(bytes, true) : undefined;
}

/** Lone surrogates pass through, and the parser refuses them. */
function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  if (bytes.length % 2 !== 0) throw new Error("the UTF-16 text ends in the middle of a character");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length / 2);
  for (let index = 0; index < units.length; index++) units[index] = view.getUint16(2 * index, isLittleEndian);
  return stringOf(units);
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return decodeText(bytes, true);
  } catch (error) {
    const { invalidAt } = error as Partial<Utf8Error>;
    if (invalidAt === undefined) throw error;
    const before = withoutMark(decodeText(bytes.subarray(0, invalidAt), true));
    const place = `byte ${invalidAt} (${lineAndColumn(before, before.length)})`;
    throw Object.assign(new Error(`invalid UTF-8 at ${place}; save the text as UTF-8`), { cause: error });
  }
}

/** The string with these code units. For bytes, that is their reading as Latin-1. */
export function stringOf(units: Uint8Array | Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += CHUNK_LENGTH) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + CHUNK_LENGTH));
  }
  return text;
}
