// gzip, through node:zlib where the host has it, and otherwise through the web's compression streams.
import { concat } from "../fetch/fetch-body.js";
import type { BodyReader } from "../fetch/fetch.js";
import type { Body } from "./server-codec.js";

type Done = (error: (Error & { code?: string }) | null, result: Uint8Array) => void;

interface Zlib {
  gzip(bytes: Uint8Array, done: Done): void;
  gunzip(bytes: Uint8Array, options: { maxOutputLength: number }, done: Done): void;
}

interface Transformer {
  readonly readable: { getReader(): BodyReader };
  readonly writable: { getWriter(): { write(part: Uint8Array): Promise<void>; close(): Promise<void> } };
}

declare const process: { getBuiltinModule?(name: "node:zlib"): Zlib | undefined } | undefined;
declare const CompressionStream: (new (format: "gzip") => Transformer) | undefined;
declare const DecompressionStream: new (format: "gzip") => Transformer;

/** A smaller body fits in one packet as it is. */
const SMALLEST_TO_COMPRESS = 1400;
/** gzip expands at most a thousandfold, so a stream that is fed this much at a time overshoots by a few MB at most. */
const INFLATE_STEP_BYTES = 4096;
/** No message is longer, and zlib refuses a limit that no buffer could reach. */
const LONGEST_MESSAGE = 0x7fffffff;

function findZlib(): Zlib | undefined {
  return typeof process === "undefined" ? undefined : process.getBuiltinModule?.("node:zlib");
}

/** Whether a list of content codings, such as `accept-encoding`, allows gzip, and the host can write it. */
export function acceptsGzip(codings: string | undefined): boolean {
  const isListed = codings !== undefined && codings.split(",").some((coding) => {
    const [name, weight] = coding.toLowerCase().split(";");
    return name!.trim() === "gzip" && !/^q=0(?:\.0*)?$/.test(weight?.trim() ?? "");
  });
  return isListed && (findZlib() !== undefined || typeof CompressionStream !== "undefined");
}

export function isWorthCompressing(body: Body): boolean {
  return body.length >= SMALLEST_TO_COMPRESS;
}

/** The most that gzip makes of so many bytes, since it adds a little to those that do not compress. */
export function largestCompressed(length: number): number {
  return length + Math.ceil(length / 1000) + 64;
}

export async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const zlib = findZlib();
  if (zlib === undefined) return (await transform(new CompressionStream!("gzip"), bytes, bytes.length, Infinity))!;
  return new Promise((resolve, reject) => zlib.gzip(bytes, (error, result) => error ? reject(error) : resolve(result)));
}

/** Gives `undefined` as soon as the result exceeds `limit`. Rejects if the bytes are not gzip. */
export function gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array | undefined> {
  const zlib = findZlib();
  if (zlib === undefined) return transform(new DecompressionStream("gzip"), bytes, INFLATE_STEP_BYTES, limit);
  return new Promise((resolve, reject) => {
    zlib.gunzip(bytes, { maxOutputLength: Math.min(limit, LONGEST_MESSAGE) }, (error, result) => {
      if (!error) resolve(result);
      else if (error.code === "ERR_BUFFER_TOO_LARGE") resolve(undefined);
      else reject(error);
    });
  });
}

async function transform(
  { readable, writable }: Transformer,
  input: Uint8Array,
  step: number,
  limit: number,
): Promise<Uint8Array | undefined> {
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for (let pos = 0; pos < input.length; pos += step) await writer.write(input.subarray(pos, pos + step));
    await writer.close();
  };
  // The reader gets the same error.
  feed().catch(() => {});
  const reader = readable.getReader();
  const parts: Uint8Array[] = [];
  let length = 0;
  while (length <= limit) {
    const { done, value } = await reader.read();
    if (done) return concat(parts);
    parts.push(value!);
    length += value!.length;
  }
  reader.cancel().catch(() => {});
  return undefined;
}
