// Decodes UTF-8. The strategy depends on the length and the content, since calling a native decoder has a fixed cost,
// and native decoders are slow for text that is not ASCII.
import type { Input } from "../core/codec.js";
import { type BulkText, findBulkText, NativeBuffer, newUtf8Decoder, type Utf8Decoder } from "../core/platform.js";

/** Up to this many bytes, one call of `fromCharCode` makes the string. */
const TINY = 12;
/** Up to this many bytes, an ASCII string is sliced from a window of the input that was decoded in one native call. */
const SHORT = 64;
/** The size of that window. It is small because a sliced string can keep the whole window in memory. */
const WINDOW_SIZE = 512;
/** Up to this many bytes, a JavaScript loop decodes non-ASCII text faster than the native decoder. */
const MEDIUM = 768;

let strictDecoder: Utf8Decoder | undefined;
let lenientDecoder: Utf8Decoder | undefined;
let bulkText: BulkText | null | undefined;
let utf16: Uint8Array | undefined;

/**
 * Decodes the bytes from the reader's position to `end`, and advances the reader. Invalid UTF-8 throws if `verify` is
 * set, and becomes U+FFFD otherwise.
 */
export function decodeUtf8(reader: Input, end: number, verify: boolean): string {
  const { buf, pos } = reader;
  let text: string;
  if (end - pos > SHORT || !isAscii(buf, pos, end)) text = decodeAny(buf, pos, end, verify);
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
  if (NativeBuffer === undefined) {
    let text = "";
    for (; pos < end; pos += TINY) text += tinyAscii(buf, pos, Math.min(TINY, end - pos));
    return text;
  }
  if (pos < reader.textStart || end > reader.textStart + reader.text.length) {
    reader.text = NativeBuffer.prototype.latin1Slice.call(buf, pos, Math.min(pos + WINDOW_SIZE, buf.length));
    reader.textStart = pos;
  }
  return reader.text.slice(pos - reader.textStart, end - reader.textStart);
}

function decodeAny(buf: Uint8Array, pos: number, end: number, verify: boolean): string {
  if (NativeBuffer !== undefined) {
    const quick = end - pos > MEDIUM ? decodeInBulk(buf, pos, end) : decodeInJs(buf, pos, end);
    if (quick !== undefined) return quick;
    const text = NativeBuffer.prototype.utf8Slice.call(buf, pos, end);
    if (!verify || !text.includes("\uFFFD")) return text;
  }
  const bytes = buf.subarray(pos, end);
  if (!verify) return (lenientDecoder ??= newUtf8Decoder(false)).decode(bytes);
  strictDecoder ??= newUtf8Decoder(true);
  try {
    return strictDecoder.decode(bytes);
  } catch {
    throw new Error("a string holds invalid UTF-8");
  }
}

// The two fast paths below require `NativeBuffer`. They return `undefined` to fall back on the native decoder, either
// because the UTF-8 is invalid or because that decoder is faster for this input.

function decodeInBulk(buf: Uint8Array, pos: number, end: number): string | undefined {
  if (bulkText === undefined) bulkText = findBulkText();
  if (bulkText === null) return undefined;
  const bytes = buf.subarray(pos, end);
  if (bulkText.isAscii(bytes)) return NativeBuffer!.prototype.latin1Slice.call(buf, pos, end);
  if (!bulkText.isUtf8(bytes)) return undefined;
  const units = bulkText.transcode(bytes, "utf8", "utf16le");
  return NativeBuffer!.prototype.ucs2Slice.call(units, 0, units.length);
}

function decodeInJs(buf: Uint8Array, pos: number, end: number): string | undefined {
  // Text that starts and ends with ASCII is probably all ASCII, which the native decoder handles best.
  if (end - pos > SHORT && isAscii(buf, pos, pos + 16) && isAscii(buf, end - 16, end)) return undefined;
  const units = utf16 ??= new Uint8Array(2 * MEDIUM);
  let size = 0;
  while (pos < end) {
    let code = buf[pos++]!;
    if (code > 127) {
      const extra = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      if (code < 0xc2 || code > 0xf4 || pos + extra > end) return undefined;
      code &= 63 >> extra;
      for (const stop = pos + extra; pos < stop; pos++) {
        const byte = buf[pos]! ^ 0x80;
        if (byte > 63) return undefined;
        code = code << 6 | byte;
      }
      if (extra === 2 && (code < 0x800 || (code & 0xf800) === 0xd800)) return undefined;
      if (extra === 3) {
        if (code < 0x10000 || code > 0x10ffff) return undefined;
        const lead = 0xd7c0 + (code >> 10);
        units[size++] = lead;
        units[size++] = lead >> 8;
        code = 0xdc00 | code & 0x3ff;
      }
    }
    units[size++] = code;
    units[size++] = code >> 8;
  }
  return NativeBuffer!.prototype.ucs2Slice.call(units, 0, size);
}
