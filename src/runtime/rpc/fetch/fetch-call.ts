// One call over fetch, whatever its protocol: its request, its deadline, its cancellation and its errors.
import { describe } from "../../core/errors.js";
import { type Code, RpcError, type RpcErrorExtras } from "../rpc-error.js";
import type { CallOptions, HeaderMap, Signal } from "../rpc.js";
import { appendHeader, mergeHeaders } from "./fetch-headers.js";
import type { BodyBytes, BodyReader, Fetch, FetchOptions, FetchResponse } from "./fetch.js";

declare const fetch: Fetch;
declare const AbortController: new () => { readonly signal: Signal; abort(): void };
declare function setTimeout(run: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

const DEFAULT_MAX_MESSAGE_BYTES = 16_777_216;
/** The longest delay that `setTimeout` supports. With a longer one, it fires at once. */
const LONGEST_TIMER = 0x7fffffff;

/** What a protocol asks `Call.send` to send. */
export interface HttpRequest {
  readonly method: string;
  /** The path and the query string, already percent-encoded. */
  readonly path: string;
  readonly headers: HeaderMap;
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
export class Call {
  /** The call's timeout in whole milliseconds, or `undefined` if it has none. */
  readonly timeoutMs: number | undefined;
  readonly maxMessageBytes: number;
  status: number | undefined = undefined;
  headers: HeaderMap = {};
  private trailers: HeaderMap = {};
  private readonly settings: FetchOptions;
  private readonly method: string;
  private readonly options: CallOptions;
  private readonly controller = new AbortController();
  private reader: BodyReader | undefined = undefined;
  private timer: unknown = undefined;
  private stoppedBy: RpcError | undefined = undefined;
  private rejectPending: ((error: RpcError) => void) | undefined = undefined;
  private isComplete = false;
  private readonly onAbort = (): void => {
    const cause = this.options.signal?.reason;
    // A signal from `AbortSignal.timeout` aborts with a TimeoutError.
    const isTimeout = (cause as Error | undefined)?.name === "TimeoutError";
    this.stop(this.error(isTimeout ? "deadline_exceeded" : "canceled", "the signal aborted the call", { cause }));
  };

  /** The constructor starts no timer and no request. Once `send` has been called, the caller must call `close`. */
  constructor(settings: FetchOptions, method: string, options: CallOptions | undefined) {
    this.settings = settings;
    this.method = method;
    this.options = options ?? {};
    const timeoutMs = this.options.timeoutMs ?? settings.timeoutMs ?? Infinity;
    this.timeoutMs = timeoutMs === Infinity ? undefined : Math.ceil(timeoutMs);
    this.maxMessageBytes = settings.maxMessageBytes ?? DEFAULT_MAX_MESSAGE_BYTES;
  }

  /** Creates an `RpcError` with this call's method, and the status and metadata that it has received so far. */
  error(code: Code, description: string, extras?: RpcErrorExtras): RpcError {
    const metadata = { ...this.headers, ...this.trailers };
    return new RpcError(code, description, { method: this.method, httpStatus: this.status, metadata, ...extras });
  }

  /** Runs `step`, and wraps anything that it throws in an `RpcError` with this code. */
  attempt<T>(code: Code, step: () => T): T {
    try {
      return step();
    } catch (cause) {
      throw this.error(code, messageOf(cause), { cause });
    }
  }

  /** Sends the request, and waits for the status and the headers. */
  async send({ method, path, headers: ownHeaders, body }: HttpRequest): Promise<void> {
    this.start();
    const { baseUrl, headers: shared, fetch: given } = this.settings;
    const common = typeof shared === "function" ? await this.unlessStopped(shared) : shared;
    const headers = this.attempt("invalid_argument", () => mergeHeaders(common, this.options.headers, ownHeaders));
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

  reportHeaders(headers: HeaderMap = this.headers): void {
    this.options.onHeaders?.(headers);
  }

  reportTrailers(trailers: HeaderMap): void {
    this.trailers = trailers;
    this.options.onTrailers?.(trailers);
  }

  throwIfStopped(): void {
    if (this.stoppedBy !== undefined) throw this.stoppedBy;
  }

  /** Aborts the call. The pending `send` or `read`, and every later one, rejects with this error. */
  stop(error: RpcError): void {
    this.stoppedBy ??= error;
    this.rejectPending?.(this.stoppedBy);
    this.close();
  }

  /** Clears the timer, removes the abort listener, and releases the connection. */
  close(): void {
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.onAbort);
    if (this.isComplete) return;
    this.isComplete = true;
    this.reader?.cancel().catch(() => {});
    this.controller.abort();
  }

  private start(): void {
    const { signal } = this.options;
    if (Number.isNaN(this.timeoutMs)) throw this.error("invalid_argument", "timeoutMs is not a number");
    if (signal?.aborted) return this.onAbort();
    signal?.addEventListener("abort", this.onAbort);
    if (this.timeoutMs !== undefined) this.expireIn(this.timeoutMs);
  }

  private expireIn(delay: number): void {
    if (delay <= 0) this.stop(this.error("deadline_exceeded", `the timeout of ${this.timeoutMs} ms has passed`));
    else this.timer = setTimeout(() => this.expireIn(delay - LONGEST_TIMER), Math.min(delay, LONGEST_TIMER));
  }

  /** Runs `step`, but rejects as soon as the call is stopped, even if the step ignores the abort signal. */
  private unlessStopped<T>(step: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.throwIfStopped();
      this.rejectPending = reject;
      Promise.resolve(step()).then(resolve, reject);
    });
  }

  /** Runs a network operation, and reports its failure as "unavailable", unless the call was stopped. */
  private async overNetwork<T>(failureMessage: string, step: () => Promise<T>): Promise<T> {
    this.throwIfStopped();
    try {
      return await this.unlessStopped(step);
    } catch (cause) {
      // Node's fetch says only "fetch failed", and keeps the reason in a cause of its own.
      const inner = (cause as { cause?: unknown } | undefined)?.cause;
      const reason = messageOf(cause) + (inner && messageOf(inner) ? ` (${messageOf(inner)})` : "");
      throw this.stoppedBy ?? this.error("unavailable", `${failureMessage}: ${reason}`, { cause });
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

function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** Runs a call with one response, and closes it however it ends. */
export async function runUnary<T>(call: Call, run: (call: Call) => Promise<T>): Promise<T> {
  try {
    return await run(call);
  } finally {
    call.close();
  }
}

/** Runs a call with a stream of responses. It starts on the first `next`, and is closed however it ends. */
export function runStream<T>(call: Call, run: (call: Call) => AsyncIterable<T>): AsyncIterableIterator<T> {
  let earlyExit: RpcError | undefined;
  async function* responses(): AsyncGenerator<T, void> {
    try {
      yield* run(call);
    } catch (error) {
      if (earlyExit === undefined || error !== earlyExit) throw error;
    } finally {
      call.close();
    }
  }
  const generator = responses();
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => generator.next(),
    return(): Promise<IteratorResult<T>> {
      // Stop the call first. `generator.return` waits for a pending `next`, which never settles if the server is idle.
      call.stop(earlyExit ??= call.error("canceled", "the caller left the stream"));
      return generator.return();
    },
  };
  return iterator;
}
