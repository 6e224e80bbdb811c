// Text to UTF-8.
import { NativeBuffer, newUtf8Encoder, type Utf8Encoder } from "../core/platform.js";

/** A string, on a host that may be older than ES2024. */
interface MaybeCheckable {
  isWellFormed?(): boolean;
}

let encoder: Utf8Encoder | undefined;

/**
 * Encodes text at `pos`, and returns the position after it. A lone surrogate throws if `verify` is set, and becomes
 * U+FFFD otherwise. The caller must reserve three bytes for each UTF-16 code unit.
 */
export function encode(text: string, buf: Uint8Array, pos: number, verify: boolean = true): number {
  const length = text.length;
  // Up to these lengths, a loop is faster than calling the native encoder. That call is costly in a browser.
  if (length > (NativeBuffer ? 24 : 400)) return encodeNatively(text, buf, pos, verify);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127) return encodeInJs(text, buf, pos + index, index, verify);
    buf[pos + index] = code;
  }
  return pos + length;
}

function encodeNatively(text: string, buf: Uint8Array, pos: number, verify: boolean): number {
  const written = NativeBuffer
    ? NativeBuffer.prototype.utf8Write.call(buf, text, pos, buf.length - pos)
    : hostEncoder().encodeInto?.(text, buf.subarray(pos)).written;
  if (!written) return encodeInJs(text, buf, pos, 0, verify);
  // Native encoders silently replace a lone surrogate with U+FFFD, whose first byte is 0xef. Node finds a byte in long
  // text much faster than it checks the string.
  const isIntact = written === text.length ||
    (written > 400 && NativeBuffer &&
      NativeBuffer.prototype.indexOf.call(buf.subarray(pos, pos + written), 0xef) < 0) ||
    (text as MaybeCheckable).isWellFormed?.();
  return isIntact ? pos + written : encodeInJs(text, buf, pos, 0, verify);
}

function hostEncoder(): Utf8Encoder {
  encoder ??= newUtf8Encoder();
  return encoder;
}

function encodeInJs(text: string, buf: Uint8Array, pos: number, index: number, verify: boolean): number {
  for (; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      buf[pos++] = code;
      continue;
    }
    if ((code & 0xf800) === 0xd800) {
      const low = text.charCodeAt(index + 1);
      if (code <= 0xdbff && (low & 0xfc00) === 0xdc00) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
        index++;
      } else if (verify) {
        throw loneSurrogate();
      } else {
        code = 0xfffd;
      }
    }
    if (code < 0x800) {
      buf[pos++] = code >> 6 | 0xc0;
    } else if (code < 0x10000) {
      buf[pos++] = code >> 12 | 0xe0;
      buf[pos++] = code >> 6 & 63 | 0x80;
    } else {
      buf[pos++] = code >> 18 | 0xf0;
      buf[pos++] = code >> 12 & 63 | 0x80;
      buf[pos++] = code >> 6 & 63 | 0x80;
    }
    buf[pos++] = code & 63 | 0x80;
  }
  return pos;
}

/** Whether text is free of lone surrogates, which cannot be encoded as UTF-8. */
export function isWellFormed(text: string): boolean {
  return (text as MaybeCheckable).isWellFormed?.() ??
    !/[\ud800-\udfff]/.test(text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, ""));
}

/** The error for text that is not well formed. */
export function loneSurrogate(): Error {
  return new Error("a string holds half a surrogate pair, which has no UTF-8 form");
}
