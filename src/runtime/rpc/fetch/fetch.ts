// The settings of the transports, and the part of `fetch` that they use, which needs neither DOM nor Node types.
import type { HeaderMap, Signal } from "../rpc.js";

/** A `Uint8Array` that is not in shared memory, spelled so that every version of TypeScript knows it. */
export type BodyBytes = ReturnType<typeof Uint8Array.of>;

export interface FetchInit {
  method: string;
  headers: Record<string, string>;
  body?: string | BodyBytes;
  signal: Signal;
  redirect: "manual";
}

export interface BodyReader {
  read(): Promise<{ done: boolean; value?: Uint8Array | undefined }>;
  cancel(): Promise<unknown>;
}

export interface FetchResponse {
  readonly status: number;
  readonly headers: { forEach(each: (value: string, name: string) => void): void };
  /** Without it, as in React Native, the messages of a stream all arrive at its end. */
  readonly body?: { getReader(): BodyReader } | null | undefined;
  arrayBuffer(): Promise<ArrayBuffer>;
}

export type Fetch = (url: string, init: FetchInit) => Promise<FetchResponse>;

export interface FetchOptions {
  /** What goes before the path of each call, such as `https://example.com/api`. */
  readonly baseUrl: string;
  /** Stands in for the global `fetch`. */
  readonly fetch?: Fetch | undefined;
  /** Sent with every call. A function is asked anew each time. The headers of a call win over these. */
  readonly headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>) | undefined;
  /** For the calls that give none. */
  readonly timeoutMs?: number | undefined;
  /** The largest frame or unframed body to accept, in bytes. The default is 16 MiB. */
  readonly maxMessageBytes?: number | undefined;
}

export interface TransportOptions extends FetchOptions {
  /** The default is binary, or JSON for messages that were generated without `encode` and `decode`. */
  readonly format?: "binary" | "json" | undefined;
}
