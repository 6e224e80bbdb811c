// Decodes UTF-8. The strategy depends on the length and the content, since calling a native decoder has a fixed cost,
// and older native decoders are slow for text that is not ASCII.
import type { Input } from "../core/codec.js";
import { type BulkText, decodeText, findBulkText, NativeBuffer } from "../core/platform.js";
import { decodeInJs } from "../core/utf8-in-js.js";

/** Up to this many bytes, one call of `fromCharCode` makes the string. */
const TINY = 12;
/** Up to this many bytes, or twice as many in a browser, calling the native UTF-8 decoder costs more than it saves. */
const SHORT = 64;
/** An older Node slices short strings from a window of the input. It is small, since a slice keeps it in memory. */
const WINDOW_SIZE = 512;
/** Up to this many bytes, a JavaScript loop decodes non-ASCII text faster than an older native decoder. */
const MEDIUM = 768;

/**
 * Before version 24, which added `Error.isError`, Node decodes only ASCII quickly. On later engines we also avoid
 * strings that are slices or concatenations of others, since one of those halves the speed of `JSON.stringify` there.
 */
const IS_OLDER_NODE = /* @__PURE__ */ isOlderNode();

function isOlderNode(): boolean {
  return NativeBuffer !== undefined && !(Error as { isError?: unknown }).isError;
}

/** For each short length, a reusable array of character codes. */
const codesByLength: number[][] = [];
let bulkText: BulkText | null | undefined;

/**
 * Decodes the bytes from the reader's position to `end`, and advances the reader. Invalid UTF-8 throws if `verify` is
 * set, and becomes U+FFFD otherwise.
 */
export function decodeUtf8(reader: Input, end: number, verify: boolean): string {
  const { buf, pos } = reader;
  let text: string;
  if (end - pos > (NativeBuffer ? SHORT : TINY) || !isAscii(buf, pos, end)) text = decodeAny(buf, pos, end, verify);
  else text = end - pos <= TINY ? tinyAscii(buf, pos, end - pos) : shortAscii(reader, pos, end);
  reader.pos = end;
  return text;
}

function isAscii(buf: Uint8Array, pos: number, end: number): boolean {
  let bits = 0;
  for (; pos + 4 <= end; pos += 4) bits |= buf[pos]! | buf[pos + 1]! | buf[pos + 2]! | buf[pos + 3]!;
  for (; pos < end; pos++) bits |= buf[pos]!;
  return bits < 128;
}

function tinyAscii(buf: Uint8Array, pos: number, length: number): string {
  if (length === 0) return "";
  const a = buf[pos]!;
  if (length === 1) return String.fromCharCode(a);
  const b = buf[pos + 1]!;
  if (length === 2) return String.fromCharCode(a, b);
  const c = buf[pos + 2]!;
  if (length === 3) return String.fromCharCode(a, b, c);
  const d = buf[pos + 3]!;
  if (length === 4) return String.fromCharCode(a, b, c, d);
  const e = buf[pos + 4]!;
  if (length === 5) return String.fromCharCode(a, b, c, d, e);
  const f = buf[pos + 5]!;
  if (length === 6) return String.fromCharCode(a, b, c, d, e, f);
  const g = buf[pos + 6]!;
  if (length === 7) return String.fromCharCode(a, b, c, d, e, f, g);
  const h = buf[pos + 7]!;
  if (length === 8) return String.fromCharCode(a, b, c, d, e, f, g, h);
  const i = buf[pos + 8]!;
  if (length === 9) return String.fromCharCode(a, b, c, d, e, f, g, h, i);
  const j = buf[pos + 9]!;
  if (length === 10) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j);
  const k = buf[pos + 10]!;
  if (length === 11) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k);
  return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, buf[pos + 11]!);
}

function shortAscii(reader: Input, pos: number, end: number): string {
  const buf = reader.buf;
  if (!IS_OLDER_NODE) return NativeBuffer!.prototype.latin1Slice.call(buf, pos, end);
  if (pos < reader.textStart || end > reader.textStart + reader.text.length) {
    reader.text = NativeBuffer!.prototype.latin1Slice.call(buf, pos, Math.min(pos + WINDOW_SIZE, buf.length));
    reader.textStart = pos;
  }
  return reader.text.slice(pos - reader.textStart, end - reader.textStart);
}

function decodeWithoutBuffer(buf: Uint8Array, pos: number, end: number, verify: boolean): string {
  const length = end - pos;
  if (length > 2 * SHORT) return decodeText(buf.subarray(pos, end), verify);
  // The array has its full length from the start, since a store that may have to extend it is slower.
  codesByLength[length] ??= Array.from(buf.subarray(pos, end));
  const codes = codesByLength[length]!;
  for (let index = 0; index < length; index++) {
    const byte = buf[pos + index]!;
    if (byte > 127) return decodeInJs(buf, pos, end, verify);
    codes[index] = byte;
  }
  return String.fromCharCode.apply(null, codes);
}

function decodeAny(buf: Uint8Array, pos: number, end: number, verify: boolean): string {
  const length = end - pos;
  if (!NativeBuffer) return decodeWithoutBuffer(buf, pos, end, verify);
  const methods = NativeBuffer.prototype;
  if (IS_OLDER_NODE) {
    if (length > MEDIUM) {
      const bytes = buf.subarray(pos, end);
      bulkText ??= findBulkText();
      if (bulkText && !bulkText.isAscii(bytes) && bulkText.isUtf8(bytes)) {
        const units = bulkText.transcode(bytes, "utf8", "utf16le");
        return methods.ucs2Slice.call(units, 0, units.length);
      }
    } else if (length <= SHORT || !isAscii(buf, pos, pos + 16) || !isAscii(buf, end - 16, end)) {
      // Only text that starts and ends with ASCII is probably all ASCII.
      return decodeInJs(buf, pos, end, verify);
    }
  }
  const text = methods.utf8Slice.call(buf, pos, end);
  return verify && text.includes("\ufffd") ? decodeInJs(buf, pos, end, verify) : text;
}
