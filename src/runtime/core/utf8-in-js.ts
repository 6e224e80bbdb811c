// A UTF-8 decoder that needs nothing from the host. On short text it is also faster than a native one.
import { NativeBuffer } from "./native-buffer.js";

/** How many UTF-16 code units are turned into a string at a time. */
const CHUNK = 1024;

/** The code units that are not yet part of a string. One more ends a surrogate pair, and the last is a probe. */
const units = /* @__PURE__ */ new Uint16Array(CHUNK + 2);
let unitBytes: Uint8Array | undefined;

/**
 * Invalid UTF-8 throws if `verify` is set. Otherwise, as in the WHATWG decoder, each invalid byte and each sequence
 * that is cut short becomes one U+FFFD.
 */
export function decodeInJs(buf: Uint8Array, pos: number, end: number, verify: boolean): string {
  const out = units;
  let text = "";
  while (pos < end) {
    let size = 0;
    while (pos < end && size < CHUNK) {
      let code = buf[pos++]!;
      if (code > 127) {
        let missing = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
        // The range of the second byte rules out overlong forms, surrogates, and values beyond U+10FFFF.
        const isStart = missing === 1
          ? code > 0xc1
          : code < 0xf5 && (buf[pos]! < 0xa0 ? code !== 0xe0 : code !== 0xed) &&
            (buf[pos]! < 0x90 ? code !== 0xf0 : code !== 0xf4);
        if (isStart) {
          for (code &= 63 >> missing; missing > 0 && pos < end && buf[pos]! >> 6 === 2; missing--) {
            code = code << 6 | buf[pos++]! & 63;
          }
        }
        if (missing > 0) {
          if (verify) throw new Error("a string holds invalid UTF-8");
          code = 0xfffd;
        } else if (code > 0xffff) {
          out[size++] = 0xd7c0 + (code >> 10);
          code = 0xdc00 | code & 0x3ff;
        }
      }
      out[size++] = code;
    }
    text += unitsToString(size);
  }
  return text;
}

function unitsToString(size: number): string {
  // `ucs2Slice` reads little-endian units. If this host's are, the last unit, which is 1, starts with the byte 1.
  const bytes = unitBytes ??= new Uint8Array(units.fill(1, -1).buffer);
  return NativeBuffer !== undefined && bytes[2 * CHUNK + 2] === 1
    ? NativeBuffer.prototype.ucs2Slice.call(bytes, 0, 2 * size)
    : String.fromCharCode.apply(null, units.subarray(0, size) as ArrayLike<number> as number[]);
}
