// Node's `Buffer`, which is a fast path where it exists. It is declared here so that Node's types are not needed.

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

export interface NodeBufferClass {
  readonly prototype: NodeBuffer;
  allocUnsafe(size: number): NodeBuffer;
}

declare const Buffer: NodeBufferClass | undefined;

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
