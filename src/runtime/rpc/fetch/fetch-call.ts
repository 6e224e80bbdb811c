// One call over fetch, whatever its protocol: its request, its response, and the failures of the network.
import { withTypes } from "../../core/any-types.js";
import { describe } from "../../core/errors.js";
import { BaseCall } from "../base-call.js";
import { appendHeader, mergeHeaders } from "../headers.js";
import { type Code, isRpcError } from "../rpc-error.js";
import type { CallOptions, HeaderMap, Signal } from "../rpc.js";
import { explainFailure } from "./fetch-failures.js";
import type { BodyBytes, BodyReader, Fetch, FetchOptions, FetchResponse } from "./fetch.js";

export { runStream, runUnary } from "../base-call.js";

declare const fetch: Fetch;
declare const AbortController: new () => { readonly signal: Signal; abort(): void };

const DEFAULT_MAX_MESSAGE_BYTES = 16_777_216;

/** What a protocol asks `Call.send` to send. */
export interface HttpRequest {
  readonly method: string;
  /** The path and the query string, already percent-encoded. */
  readonly path: string;
  /** They override the user's headers. */
  readonly headers: HeaderMap;
  /** The user's headers override these. */
  readonly defaultHeaders?: HeaderMap | undefined;
  /** Makes the header that tells the server how many milliseconds the call has left. */
  readonly timeoutHeader?: ((timeoutMs: number) => HeaderMap) | undefined;
  readonly body?: string | Uint8Array | undefined;
}

/** Returns the options, or throws a TypeError if no call could work with them. */
export function checkOptions<T extends FetchOptions>(options: T): T {
  const { baseUrl, maxMessageBytes } = options;
  if (typeof baseUrl !== "string" || /[?#]/.test(baseUrl)) {
    throw new TypeError("baseUrl must be a URL without a query or a fragment");
  }
  if (maxMessageBytes !== undefined && !(maxMessageBytes >= 0)) {
    throw new TypeError(`maxMessageBytes must be a number of bytes, not ${describe(maxMessageBytes)}`);
  }
  return options;
}

/** The state of one HTTP exchange. A protocol sends the request and reads the response through it. */
export class Call extends BaseCall {
  readonly maxMessageBytes: number;
  private readonly settings: FetchOptions;
  private readonly controller = new AbortController();
  private reader: BodyReader | undefined = undefined;
  private isComplete = false;

  /** The constructor starts no timer and no request. Once `send` has been called, the caller must call `close`. */
  constructor(settings: FetchOptions, method: string, options: CallOptions | undefined) {
    super(method, options, settings.timeoutMs);
    this.settings = settings;
    this.maxMessageBytes = settings.maxMessageBytes ?? DEFAULT_MAX_MESSAGE_BYTES;
  }

  /** Every conversion of a message goes through here, so each sees the transport's `types`. */
  override attempt<T>(code: Code, step: () => T): T {
    const { types } = this.settings;
    return super.attempt(code, types === undefined ? step : () => withTypes(types, step));
  }

  /** Sends the request, and waits for the status and the headers. */
  async send({ method, path, headers: ownHeaders, defaultHeaders, timeoutHeader, body }: HttpRequest): Promise<void> {
    this.start();
    const { baseUrl, headers: shared, fetch: given } = this.settings;
    const startedAt = Date.now();
    const common = typeof shared === "function" ? await this.unlessStopped(shared) : shared;
    const waitedMs = typeof shared === "function" ? Math.max(Date.now() - startedAt, 0) : 0;
    // The protocols allow only a positive timeout.
    const timeout = this.timeoutMs === undefined ? undefined : timeoutHeader?.(Math.max(this.timeoutMs - waitedMs, 1));
    const headers = this.attempt(
      "invalid_argument",
      () => mergeHeaders(defaultHeaders, common, this.options.headers, ownHeaders, timeout),
    );
    // Redirects are not followed, since that can turn a POST into a GET, and send the headers to another host.
    const init = { method, headers, signal: this.controller.signal, redirect: "manual" } as const;
    const response = await this.overNetwork(
      "the request failed",
      () =>
        (given ?? fetch)(
          baseUrl.replace(/\/+$/, "") + path,
          body === undefined ? init : { ...init, body: body as string | BodyBytes },
        ),
    );
    const received: Record<string, string> = {};
    response.headers.forEach((value, name) => appendHeader(received, name, value));
    this.status = response.status;
    this.headers = received;
    this.reader = readerOf(response);
  }

  /** Reads the next chunk of the response's body. Returns `undefined` at its end. */
  async read(): Promise<Uint8Array | undefined> {
    const { done, value } = await this.overNetwork("the response was cut off", () => this.reader!.read());
    this.isComplete = done;
    return done ? undefined : value;
  }

  /** Also releases the connection. */
  override close(): void {
    super.close();
    if (this.isComplete) return;
    this.isComplete = true;
    this.reader?.cancel().catch(() => {});
    this.controller.abort();
  }

  /** Runs a network operation, and reports its failure as an `RpcError`. */
  private async overNetwork<T>(failureMessage: string, step: () => Promise<T>): Promise<T> {
    this.throwIfStopped();
    try {
      return await this.unlessStopped(step);
    } catch (cause) {
      this.throwIfStopped();
      // The user's own `fetch` may have chosen a code.
      if (isRpcError(cause)) throw cause;
      const { code, reason } = explainFailure(cause);
      throw this.error(code, `${failureMessage}: ${reason}`, { cause });
    }
  }
}

function readerOf(response: FetchResponse): BodyReader {
  if (typeof response.body?.getReader === "function") return response.body.getReader();
  let reads = 0;
  return {
    read: async () =>
      reads++ > 0 ? { done: true } : { done: false, value: new Uint8Array(await response.arrayBuffer()) },
    cancel: async () => {},
  };
}
