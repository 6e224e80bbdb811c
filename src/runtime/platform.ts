// What the host offers beyond the language, declared here so that neither DOM nor Node types are needed.

export interface NodeBuffer extends Uint8Array {
  toString(encoding?: string): string;
  utf8Slice?: (this: Uint8Array, start: number, end: number) => string;
  utf8Write?: (this: Uint8Array, text: string, offset: number, length: number) => number;
}

export interface NodeBufferClass {
  readonly prototype: NodeBuffer;
  allocUnsafe(size: number): NodeBuffer;
  from(text: string, encoding: string): NodeBuffer;
  from(buffer: ArrayBufferLike, offset: number, length: number): NodeBuffer;
}

export interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}

export interface Utf8Encoder {
  encodeInto?(text: string, target: Uint8Array): { written: number };
}

declare const Buffer: NodeBufferClass | undefined;
declare const TextDecoder: new (label: string, options: { fatal: boolean; ignoreBOM: boolean }) => Utf8Decoder;
declare const TextEncoder: new () => Utf8Encoder;

/** Node's own `Buffer`, if there is one. Its browser polyfills are slower than the plain paths, and do not count. */
export const NativeBuffer: NodeBufferClass | undefined = /* @__PURE__ */ findNativeBuffer();

function findNativeBuffer(): NodeBufferClass | undefined {
  return typeof Buffer !== "undefined" && Buffer.prototype.utf8Slice && Buffer.prototype.utf8Write ? Buffer : undefined;
}

export function newUtf8Decoder(fatal: boolean): Utf8Decoder {
  return new TextDecoder("utf-8", { fatal, ignoreBOM: true });
}

export function newUtf8Encoder(): Utf8Encoder {
  return new TextEncoder();
}
