// Base64 (RFC 4648), the JSON form of `bytes`.
import { mismatch } from "../core/errors.js";
import { NativeBuffer } from "../core/platform.js";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 61;
/** Up to this many characters, a JavaScript loop is faster than a native call. */
const SHORT_TEXT = 48;

let sextets: Int8Array | undefined;

/** Encodes with the standard alphabet and padding. */
export function encode(bytes: Uint8Array): string {
  if (NativeBuffer !== undefined && bytes.length > 6) {
    return NativeBuffer.prototype.base64Slice.call(bytes, 0, bytes.length);
  }
  let text = "";
  for (let pos = 0; pos < bytes.length; pos += 3) {
    const left = bytes.length - pos;
    const bits = bytes[pos]! << 16 | (left > 1 ? bytes[pos + 1]! << 8 : 0) | (left > 2 ? bytes[pos + 2]! : 0);
    text += String.fromCharCode(
      ALPHABET.charCodeAt(bits >> 18),
      ALPHABET.charCodeAt(bits >> 12 & 63),
      left > 1 ? ALPHABET.charCodeAt(bits >> 6 & 63) : PADDING,
      left > 2 ? ALPHABET.charCodeAt(bits & 63) : PADDING,
    );
  }
  return text;
}

/** Accepts the standard and the URL-safe alphabet, with or without padding. Throws on anything else. */
export function decode(text: string, allowSpaces: boolean = false): Uint8Array {
  const bytes = tryDecode(text) ?? (allowSpaces ? tryDecode(text.replace(/\s+/g, "")) : undefined);
  if (bytes === undefined) throw mismatch("base64", text);
  return bytes;
}

/** Like `decode`, but the text may be wrapped in lines and indented, as `base64` and `openssl` write it. */
export function decodeWrapped(text: string): Uint8Array {
  return tryDecode(text) ?? tryDecode(text.replace(/[ \t\r\n]+/g, "")) ?? decode(text);
}

function tryDecode(text: string): Uint8Array | undefined {
  let length = text.length;
  if (length % 4 === 0 && text.charCodeAt(length - 1) === PADDING) {
    length -= text.charCodeAt(length - 2) === PADDING ? 2 : 1;
  }
  if (length % 4 === 1) return undefined;
  const bytes = new Uint8Array(Math.floor(length * 3 / 4));
  if (NativeBuffer !== undefined && length > SHORT_TEXT) {
    // Node's decoder silently skips invalid characters, so check for them first.
    if (/[^\w+/-]/.test(text.slice(0, length))) return undefined;
    NativeBuffer.prototype.base64Write.call(bytes, text, 0, bytes.length);
    return bytes;
  }
  const table = sextets ??= sextetTable();
  let bits = 0;
  for (let index = 0, pos = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    const sextet = code < 128 ? table[code]! : -1;
    if (sextet < 0) return undefined;
    bits = bits << 6 | sextet;
    if ((index & 3) !== 0) bytes[pos++] = bits >> 6 - 2 * (index & 3);
  }
  return bytes;
}

function sextetTable(): Int8Array {
  const table = new Int8Array(128).fill(-1);
  for (let value = 0; value < 64; value++) table[ALPHABET.charCodeAt(value)] = value;
  table["-".charCodeAt(0)] = 62;
  table["_".charCodeAt(0)] = 63;
  return table;
}
