// The host APIs that the runtime uses, declared here so that neither DOM nor Node types are needed.

/** The native methods of Node's `Buffer` that the fast paths call. They also work on a plain `Uint8Array`. */
export interface NodeBuffer extends Uint8Array {
  indexOf(this: Uint8Array, value: number | Uint8Array, from?: number): number;
  utf8Slice(this: Uint8Array, start: number, end: number): string;
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  ucs2Slice(this: Uint8Array, start: number, end: number): string;
  base64Slice(this: Uint8Array, start: number, end: number): string;
  base64Write(this: Uint8Array, text: string, offset: number, length: number): number;
  utf8Write(this: Uint8Array, text: string, offset: number, length: number): number;
}

/** The functions of `node:buffer` that validate and transcode long text quickly. */
export interface BulkText {
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  transcode(bytes: Uint8Array, from: "utf8", to: "utf16le"): Uint8Array;
}

export interface NodeBufferClass {
  readonly prototype: NodeBuffer;
  allocUnsafe(size: number): NodeBuffer;
}

export interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}

export interface Utf8Encoder {
  encodeInto?(text: string, target: Uint8Array): { written: number };
}

declare const Buffer: NodeBufferClass | undefined;
declare const process: { getBuiltinModule?(name: string): Partial<BulkText> | undefined } | undefined;
declare const TextDecoder: new (label: string, options: { fatal: boolean; ignoreBOM: boolean }) => Utf8Decoder;
declare const TextEncoder: new () => Utf8Encoder;

/**
 * Node's native `Buffer`, or `undefined` on other hosts. Browser polyfills are ignored, since they are slower than our
 * own JavaScript fallbacks.
 */
export const NativeBuffer: NodeBufferClass | undefined = /* @__PURE__ */ findNativeBuffer();

function findNativeBuffer(): NodeBufferClass | undefined {
  if (typeof Buffer === "undefined") return undefined;
  const methods = ["utf8Slice", "latin1Slice", "ucs2Slice", "base64Slice", "utf8Write", "base64Write"];
  return methods.every((name) => name in Buffer.prototype) ? Buffer : undefined;
}

/**
 * Loads `node:buffer` through `process.getBuiltinModule`, since a static import would break in a browser. Returns
 * `null` if the host lacks it.
 */
export function findBulkText(): BulkText | null {
  const found = typeof process === "undefined" ? undefined : process.getBuiltinModule?.("node:buffer");
  return found?.isAscii && found.isUtf8 && found.transcode ? found as BulkText : null;
}

/** Creates a decoder that keeps a leading byte order mark. If `fatal` is set, invalid UTF-8 throws. */
export function newUtf8Decoder(fatal: boolean): Utf8Decoder {
  return new TextDecoder("utf-8", { fatal, ignoreBOM: true });
}

export function newUtf8Encoder(): Utf8Encoder {
  return new TextEncoder();
}
