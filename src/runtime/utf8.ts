import { NativeBuffer, newUtf8Decoder, newUtf8Encoder, type Utf8Decoder, type Utf8Encoder } from "./platform.js";

// A call into the host has a fixed cost, which a loop in JavaScript beats below these lengths.
const SHORT_DECODE = 24;
const SHORT_ENCODE = 40;

let strictDecoder: Utf8Decoder | undefined;
let lenientDecoder: Utf8Decoder | undefined;
let encoder: Utf8Encoder | undefined;

/** Decodes a range of bytes. Invalid UTF-8 throws if `verify` is set, and becomes U+FFFD if not. */
export function decode(buf: Uint8Array, start: number, end: number, verify: boolean): string {
  if (end - start <= SHORT_DECODE) {
    const text = decodeAscii(buf, start, end);
    if (text !== undefined) return text;
  }
  if (NativeBuffer !== undefined) {
    const text = NativeBuffer.prototype.utf8Slice!.call(buf, start, end);
    if (!verify || !text.includes("\uFFFD")) return text;
  }
  const bytes = buf.subarray(start, end);
  if (!verify) return (lenientDecoder ??= newUtf8Decoder(false)).decode(bytes);
  strictDecoder ??= newUtf8Decoder(true);
  try {
    return strictDecoder.decode(bytes);
  } catch {
    throw new Error("a string holds invalid UTF-8");
  }
}

function decodeAscii(buf: Uint8Array, pos: number, end: number): string | undefined {
  let text = "";
  for (; pos + 8 <= end; pos += 8) {
    const a = buf[pos]!, b = buf[pos + 1]!, c = buf[pos + 2]!, d = buf[pos + 3]!;
    const e = buf[pos + 4]!, f = buf[pos + 5]!, g = buf[pos + 6]!, h = buf[pos + 7]!;
    if ((a | b | c | d | e | f | g | h) > 127) return undefined;
    text += String.fromCharCode(a, b, c, d, e, f, g, h);
  }
  if (pos + 4 <= end) {
    const a = buf[pos]!, b = buf[pos + 1]!, c = buf[pos + 2]!, d = buf[pos + 3]!;
    if ((a | b | c | d) > 127) return undefined;
    text += String.fromCharCode(a, b, c, d);
    pos += 4;
  }
  if (pos === end) return text;
  const a = buf[pos]!, b = buf[end - 1]!;
  if ((a | b) > 127) return undefined;
  if (end - pos === 1) return text + String.fromCharCode(a);
  if (end - pos === 2) return text + String.fromCharCode(a, b);
  const middle = buf[pos + 1]!;
  return middle > 127 ? undefined : text + String.fromCharCode(a, middle, b);
}

/** Encodes text at `pos`, where there must be room for three bytes a character. Gives the position after it. */
export function encode(text: string, buf: Uint8Array, pos: number): number {
  if (text.length <= SHORT_ENCODE) return encodeByHand(text, buf, pos);
  const written = NativeBuffer !== undefined
    ? NativeBuffer.prototype.utf8Write!.call(buf, text, pos, buf.length - pos)
    : (encoder ??= newUtf8Encoder()).encodeInto?.(text, buf.subarray(pos)).written;
  if (written === undefined) return encodeByHand(text, buf, pos);
  if (written !== text.length && !isWellFormed(text)) throw loneSurrogate();
  return pos + written;
}

function encodeByHand(text: string, buf: Uint8Array, pos: number): number {
  for (let index = 0; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      buf[pos++] = code;
      continue;
    }
    if (code < 0x800) {
      buf[pos++] = code >> 6 | 0xc0;
    } else {
      if ((code & 0xf800) === 0xd800) {
        const low = text.charCodeAt(++index);
        if (code > 0xdbff || (low & 0xfc00) !== 0xdc00) throw loneSurrogate();
        code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
        buf[pos++] = code >> 18 | 0xf0;
        buf[pos++] = code >> 12 & 63 | 0x80;
      } else {
        buf[pos++] = code >> 12 | 0xe0;
      }
      buf[pos++] = code >> 6 & 63 | 0x80;
    }
    buf[pos++] = code & 63 | 0x80;
  }
  return pos;
}

/** Whether text has a UTF-8 form, which half a surrogate pair has not. */
export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ?? !/[\ud800-\udfff]/u.test(text);
}

export function loneSurrogate(): Error {
  return new Error("a string holds half a surrogate pair, which has no UTF-8 form");
}
