// Text to UTF-8.
import { NativeBuffer, newUtf8Encoder, type Utf8Encoder } from "../core/platform.js";

/** A call into the host has a fixed cost, which a loop in JavaScript beats up to this length. */
const SHORT = 24;
/** From this length, searching the bytes for a replacement character beats checking the text. */
const LONG = 256;
const REPLACEMENT = /* @__PURE__ */ Uint8Array.of(0xef, 0xbf, 0xbd);

let encoder: Utf8Encoder | undefined;

/** Encodes text at `pos`, and gives the position after it. There must be room for three bytes a character, and three more. */
export function encode(text: string, buf: Uint8Array, pos: number): number {
  const length = text.length;
  if (length > SHORT) return encodeByHost(text, buf, pos);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return encodeByHand(text, buf, pos);
    buf[pos + index] = code;
  }
  return pos + length;
}

/** The host writes U+FFFD for half a surrogate pair, and does not tell. */
function encodeByHost(text: string, buf: Uint8Array, pos: number): number {
  const written = NativeBuffer !== undefined
    ? NativeBuffer.prototype.utf8Write.call(buf, text, pos, buf.length - pos)
    : (encoder ??= newUtf8Encoder()).encodeInto?.(text, buf.subarray(pos)).written;
  if (written === undefined) return encodeByHand(text, buf, pos);
  const end = pos + written;
  if (written === text.length) return end;
  if (NativeBuffer !== undefined && text.length >= LONG) {
    // One put at the end stops the search there.
    buf[end] = 0xef;
    buf[end + 1] = 0xbf;
    buf[end + 2] = 0xbd;
    if (NativeBuffer.prototype.indexOf.call(buf, REPLACEMENT, pos) === end) return end;
  }
  if (!isWellFormed(text)) throw loneSurrogate();
  return end;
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
