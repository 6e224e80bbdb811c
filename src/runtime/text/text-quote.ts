// Prints strings and bytes in quotes. A long value is converted in chunks, so it takes little more memory than its text.
import * as read from "../binary/read.js";
import { decodeUtf8 } from "../binary/utf8-decode.js";

const CHUNK_LENGTH = 0x40000;
const BACKSLASH = 92;
const DIGIT_ZERO = 48;

/** The text that some bytes hold, or `undefined` if they are not UTF-8. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return decodeUtf8(read.open(bytes, 0, bytes.length), bytes.length, true);
  } catch {
    return undefined;
  }
}

/** Quotes bytes, with escapes for all but printable ASCII. */
export function bytesText(bytes: Uint8Array): string {
  return quoted(bytes, false)!;
}

/** Quotes a string. What is not ASCII stays readable, except for control characters and line separators. */
export function stringText(bytes: Uint8Array): string {
  return quoted(bytes, true) ?? bytesText(bytes);
}

/** Gives `undefined` if `isText` is set and the bytes are not UTF-8. */
function quoted(bytes: Uint8Array, isText: boolean): string | undefined {
  let text = '"';
  for (let start = 0; start < bytes.length;) {
    let end = Math.min(start + CHUNK_LENGTH, bytes.length);
    // A chunk ends between characters, of which each has up to three continuation bytes.
    for (let extra = 0; extra < 3 && end < bytes.length && bytes[end]! >> 6 === 2; extra++) end++;
    const chunk = utf8Text(escaped(bytes.subarray(start, end), isText));
    if (chunk === undefined) return undefined;
    text += isText ? chunk.replace(/[\x80-\x9f\u2028\u2029]/g, unicodeEscape) : chunk;
    start = end;
  }
  return `${text}"`;
}

function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The code of the character that follows the backslash, for a byte that has such an escape, or else 0. */
function shortEscape(byte: number): number {
  if (byte === 34 || byte === 39 || byte === BACKSLASH) return byte;
  return byte === 9 ? 116 : byte === 10 ? 110 : byte === 13 ? 114 : 0;
}

function isPrintable(byte: number, isText: boolean): boolean {
  return byte >= 32 && (byte < 127 || (isText && byte > 127));
}

function escaped(bytes: Uint8Array, isText: boolean): Uint8Array {
  let size = 0;
  for (let index = 0; index < bytes.length; index++) {
    size += shortEscape(bytes[index]!) !== 0 ? 2 : isPrintable(bytes[index]!, isText) ? 1 : 4;
  }
  if (size === bytes.length) return bytes;
  const result = new Uint8Array(size);
  for (let index = 0, pos = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    const short = shortEscape(byte);
    if (short !== 0) {
      result[pos++] = BACKSLASH;
      result[pos++] = short;
    } else if (isPrintable(byte, isText)) {
      result[pos++] = byte;
    } else {
      result[pos++] = BACKSLASH;
      result[pos++] = DIGIT_ZERO + (byte >> 6);
      result[pos++] = DIGIT_ZERO + (byte >> 3 & 7);
      result[pos++] = DIGIT_ZERO + (byte & 7);
    }
  }
  return result;
}
