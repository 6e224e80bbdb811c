// The framing that Connect and gRPC-Web share: a byte of flags, four bytes of length, and the content.

export const PREFIX_BYTES = 5;

/** The flag of a frame whose content is compressed. */
export const COMPRESSED = 1;
/** The flag of Connect's last frame. */
export const END_STREAM = 2;
/** The flag of gRPC-Web's last frame. */
export const TRAILERS = 0x80;

/** Puts a frame's prefix before its content. */
export function frame(content: Uint8Array, flags: number = 0): Uint8Array {
  const { length } = content;
  const bytes = new Uint8Array(PREFIX_BYTES + length);
  bytes.set([flags, length >>> 24, length >>> 16, length >>> 8, length]);
  bytes.set(content, PREFIX_BYTES);
  return bytes;
}

/** The length of the content, as a frame's prefix states it. */
export function contentLength(prefix: Uint8Array): number {
  return (prefix[1]! << 24 | prefix[2]! << 16 | prefix[3]! << 8 | prefix[4]!) >>> 0;
}
