// Text to UTF-8.
import { NativeBuffer, newUtf8Encoder, type Utf8Encoder } from "../core/platform.js";

/** Up to this many characters, a JavaScript loop is faster than the fixed cost of calling the native encoder. */
const MAX_LOOP_LENGTH = 24;
/** From this many characters, searching the output for U+FFFD is faster than checking the text for lone surrogates. */
const MIN_SEARCH_LENGTH = 256;
const REPLACEMENT = /* @__PURE__ */ Uint8Array.of(0xef, 0xbf, 0xbd);

let encoder: Utf8Encoder | undefined;

/**
 * Encodes text at `pos`, and returns the position after it. Throws on a lone surrogate. The caller must reserve three
 * bytes for each UTF-16 code unit, plus three for the sentinel that `encodeNatively` writes.
 */
export function encode(text: string, buf: Uint8Array, pos: number): number {
  const length = text.length;
  if (length > MAX_LOOP_LENGTH) return encodeNatively(text, buf, pos);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return encodeInJs(text, buf, pos);
    buf[pos + index] = code;
  }
  return pos + length;
}

/** Native encoders silently replace a lone surrogate with U+FFFD, so this function has to check for one itself. */
function encodeNatively(text: string, buf: Uint8Array, pos: number): number {
  const written = NativeBuffer !== undefined
    ? NativeBuffer.prototype.utf8Write.call(buf, text, pos, buf.length - pos)
    : (encoder ??= newUtf8Encoder()).encodeInto?.(text, buf.subarray(pos)).written;
  if (written === undefined) return encodeInJs(text, buf, pos);
  const end = pos + written;
  // One byte for each character means that the text is ASCII.
  if (written === text.length) return end;
  if (NativeBuffer !== undefined && text.length >= MIN_SEARCH_LENGTH) {
    // Write U+FFFD after the text as a sentinel, so that the search does not scan the rest of the buffer. If the
    // sentinel is the first match, the encoder replaced nothing.
    buf[end] = 0xef;
    buf[end + 1] = 0xbf;
    buf[end + 2] = 0xbd;
    if (NativeBuffer.prototype.indexOf.call(buf, REPLACEMENT, pos) === end) return end;
  }
  if (!isWellFormed(text)) throw loneSurrogate();
  return end;
}

function encodeInJs(text: string, buf: Uint8Array, pos: number): number {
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

/** Whether text is free of lone surrogates, which cannot be encoded as UTF-8. */
export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ??
    !/[\ud800-\udfff]/.test(text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, ""));
}

/** The error for text that is not well formed. */
export function loneSurrogate(): Error {
  return new Error("a string holds half a surrogate pair, which has no UTF-8 form");
}
