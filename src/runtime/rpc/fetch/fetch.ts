// The settings of the transports, and the part of `fetch` that they use, which needs neither DOM nor Node types.
import type { AnyContent } from "../../core/any-types.js";
import type { RequestHeaders } from "../headers.js";
import type { Interceptor } from "../interceptors.js";
import type { Signal } from "../rpc.js";

/** `Uint8Array<ArrayBuffer>`, written so that it also compiles before TypeScript 5.7, which made that type generic. */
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
  /** If this is missing, as in React Native, a stream's messages are all delivered when the response ends. */
  readonly body?: { getReader(): BodyReader } | null | undefined;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** The subset of the standard `fetch` that the transports call. */
export type Fetch = (url: string, init: FetchInit) => Promise<FetchResponse>;

/** The settings of a transport or a REST client. */
export interface FetchOptions {
  /** What goes before the path of each call, such as `https://example.com/api`. */
  readonly baseUrl: string;
  /** Replaces the global `fetch`. */
  readonly fetch?: Fetch | undefined;
  /** Headers for every call. A function is called again for each one. A call's own headers override these. */
  readonly headers?: RequestHeaders | (() => RequestHeaders | Promise<RequestHeaders>) | undefined;
  /** Functions around each call. The first is the outermost. */
  readonly interceptors?: readonly Interceptor[] | undefined;
  /** The timeout in milliseconds, for calls that do not set their own. */
  readonly timeoutMs?: number | undefined;
  /** The largest frame or unframed body to accept, in bytes. The default is 16 MiB. */
  readonly maxMessageBytes?: number | undefined;
  /** The message types that an Any in JSON may hold, besides those in the type registry if there is one. */
  readonly types?: readonly AnyContent[] | undefined;
}

/** The settings of a REST client. */
export interface RestOptions extends FetchOptions {
  /**
   * The kind of server. The default, "google", follows google/api/http.proto, as Google's APIs and Envoy do.
   * grpc-gateway departs from that in a few places.
   */
  readonly dialect?: "google" | "grpc-gateway" | undefined;
  /**
   * Query parameters for every call, such as an API key. One whose value is `undefined` is left out, and a request's own
   * parameter of the same name overrides it.
   */
  readonly query?: Readonly<Record<string, string | undefined>> | undefined;
}

/** The settings of a Connect, gRPC-Web or Twirp transport. */
export interface TransportOptions extends FetchOptions {
  /** The default is binary, or JSON for messages that were generated without `encode` and `decode`. */
  readonly format?: "binary" | "json" | undefined;
}
