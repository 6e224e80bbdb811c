// A UTF-8 decoder that needs nothing from the host. On short text it is also faster than a native one.
import { NativeBuffer } from "./native-buffer.js";

/** How many UTF-16 code units are turned into a string at a time. */
const CHUNK = 1024;

/** The code units that are not yet part of a string. Without `Buffer`, a plain array turns into one fastest. */
let units: Uint16Array | number[] | undefined;
/** The same memory as bytes, if `ucs2Slice` can read them. It takes units to be little-endian. */
let unitBytes: Uint8Array | undefined;

function newUnits(): Uint16Array | number[] {
  // One more unit may end a surrogate pair.
  const typed = new Uint16Array(CHUNK + 1).fill(1);
  const bytes = new Uint8Array(typed.buffer);
  if (!NativeBuffer || bytes[0] === 0) return [];
  unitBytes = bytes;
  return typed;
}

export interface Utf8Error extends Error {
  /** The offset of the first byte of the invalid sequence. */
  readonly invalidAt: number;
}

/**
 * Invalid UTF-8 throws a `Utf8Error` if `verify` is set. Otherwise, as in the WHATWG decoder, each invalid byte and
 * each sequence that is cut short becomes one U+FFFD.
 */
export function decodeInJs(buf: Uint8Array, pos: number, end: number, verify: boolean): string {
  units ??= newUnits();
  const out = units;
  let text = "";
  while (pos < end) {
    let size = 0;
    while (pos < end && size < CHUNK) {
      let code = buf[pos++]!;
      if (code > 127) {
        const start = pos - 1;
        // The six bits of each following byte. Any value above 63 means that it does not continue a sequence.
        const second = pos < end ? buf[pos]! ^ 0x80 : 64;
        if (code < 0xe0 && code > 0xc1 && second < 64) {
          code = (code & 31) << 6 | second;
          pos++;
        } else if (code < 0xe0 || code > 0xf4 || second > 63 || isOutOfRange(code, second)) {
          code = replacement(verify, start);
        } else {
          const third = ++pos < end ? buf[pos]! ^ 0x80 : 64;
          if (third > 63) {
            code = replacement(verify, start);
          } else if (code < 0xf0) {
            code = (code & 15) << 12 | second << 6 | third;
            pos++;
          } else if (++pos < end && buf[pos]! >> 6 === 2) {
            out[size++] = 0xd7c0 + ((code & 7) << 8 | second << 2 | third >> 4);
            code = 0xdc00 | (third & 15) << 6 | buf[pos++]! & 63;
          } else {
            code = replacement(verify, start);
          }
        }
      }
      out[size++] = code;
    }
    text += unitBytes
      ? NativeBuffer!.prototype.ucs2Slice.call(unitBytes, 0, 2 * size)
      : String.fromCharCode.apply(null, out.slice(0, size) as number[]);
  }
  return text;
}

/** Whether a sequence that starts so is an overlong form, a surrogate, or a value beyond U+10FFFF. */
function isOutOfRange(first: number, secondBits: number): boolean {
  return first < 0xf0 ? first === (secondBits < 32 ? 0xe0 : 0xed) : first === (secondBits < 16 ? 0xf0 : 0xf4);
}

function replacement(verify: boolean, invalidAt: number): number {
  if (verify) throw Object.assign(new Error("a string holds invalid UTF-8"), { invalidAt });
  return 0xfffd;
}
