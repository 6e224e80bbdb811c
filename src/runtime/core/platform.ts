// The host APIs that the runtime uses, declared here so that neither DOM nor Node types are needed.
import { decodeInJs } from "./utf8-in-js.js";

export { NativeBuffer, type NodeBuffer, type NodeBufferClass } from "./native-buffer.js";

/** The functions of `node:buffer` that validate and transcode long text quickly. */
export interface BulkText {
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  transcode(bytes: Uint8Array, from: "utf8", to: "utf16le"): Uint8Array;
}

export interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}

export interface Utf8Encoder {
  encodeInto?(text: string, target: Uint8Array): { written: number };
}

declare const process: { getBuiltinModule?(name: string): Partial<BulkText> | undefined } | undefined;
declare const TextDecoder: new (label: string, options: { fatal: boolean; ignoreBOM: boolean }) => Utf8Decoder;
declare const TextEncoder: new () => Utf8Encoder;

/**
 * Loads `node:buffer` through `process.getBuiltinModule`, since a static import would break in a browser. Returns
 * `null` if the host lacks it.
 */
export function findBulkText(): BulkText | null {
  const found = typeof process === "undefined" ? undefined : process.getBuiltinModule?.("node:buffer");
  return found?.isAscii && found.isUtf8 && found.transcode ? found as BulkText : null;
}

let hostDecoder: Utf8Decoder | false | undefined;

/** Returns `false` if the host has no `TextDecoder`, or has a polyfill that refuses or ignores our two options. */
function findHostDecoder(): Utf8Decoder | false {
  let decoder: Utf8Decoder | false = false;
  try {
    const candidate = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    if (candidate.decode(Uint8Array.of(0xef, 0xbb, 0xbf)) === "\ufeff") decoder = candidate;
    candidate.decode(Uint8Array.of(0xff));
    return false;
  } catch {
    return decoder;
  }
}

/**
 * Decodes UTF-8 on any host, and keeps a leading byte order mark. Invalid UTF-8 throws a `Utf8Error` if `verify` is
 * set, and becomes U+FFFD otherwise.
 */
export function decodeText(bytes: Uint8Array, verify: boolean): string {
  hostDecoder ??= findHostDecoder();
  try {
    if (hostDecoder) return hostDecoder.decode(bytes);
  } catch {
    // The text may still be valid: browsers also refuse shared and resizable memory.
  }
  return decodeInJs(bytes, 0, bytes.length, verify);
}

/** `decodeText` in the form of a `TextDecoder`. */
export function newUtf8Decoder(fatal: boolean): Utf8Decoder {
  return { decode: (bytes) => decodeText(bytes, fatal) };
}

/** Creates an encoder. It has no `encodeInto` if the host lacks that, or lacks `TextEncoder`. */
export function newUtf8Encoder(): Utf8Encoder {
  return typeof TextEncoder === "undefined" ? {} : new TextEncoder();
}
