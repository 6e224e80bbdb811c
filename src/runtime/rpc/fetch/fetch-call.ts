// One call over fetch, whatever its protocol: its request, its deadline, its cancellation and its errors.
import { describe } from "../../core/errors.js";
import { appendHeader, mergeHeaders } from "./fetch-headers.js";
import type { BodyBytes, BodyReader, Fetch, FetchOptions, FetchResponse } from "./fetch.js";
import { type Code, RpcError, type RpcErrorExtras } from "../rpc-error.js";
import type { CallOptions, HeaderMap, Signal } from "../rpc.js";

declare const fetch: Fetch;
declare const AbortController: new () => { readonly signal: Signal; abort(): void };
declare function setTimeout(run: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

const DEFAULT_MAX_MESSAGE_BYTES = 16_777_216;
/** A timer for longer than this fires at once. */
const LONGEST_TIMER = 0x7fffffff;

export interface HttpRequest {
  readonly method: string;
  /** With the query, and escaped already. */
  readonly path: string;
  readonly headers: HeaderMap;
  readonly body?: string | Uint8Array | undefined;
}

/** Throws on settings with which no call could work. */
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

export class Call {
  /** In whole milliseconds, if there is a limit. */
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
  private interrupt: ((error: RpcError) => void) | undefined = undefined;
  private isComplete = false;
  private readonly onAbort = (): void => {
    const cause = this.options.signal?.reason;
    // That is the reason of `AbortSignal.timeout`.
    const isTimeout = (cause as Error | undefined)?.name === "TimeoutError";
    this.stop(this.error(isTimeout ? "deadline_exceeded" : "canceled", "the signal aborted the call", { cause }));
  };

  /** Nothing runs before `send`. After that, the call must be closed. */
  constructor(settings: FetchOptions, method: string, options: CallOptions | undefined) {
    this.settings = settings;
    this.method = method;
    this.options = options ?? {};
    const timeoutMs = this.options.timeoutMs ?? settings.timeoutMs ?? Infinity;
    this.timeoutMs = timeoutMs === Infinity ? undefined : Math.ceil(timeoutMs);
    this.maxMessageBytes = settings.maxMessageBytes ?? DEFAULT_MAX_MESSAGE_BYTES;
  }

  error(code: Code, description: string, extras?: RpcErrorExtras): RpcError {
    const metadata = { ...this.headers, ...this.trailers };
    return new RpcError(code, description, { method: this.method, httpStatus: this.status, metadata, ...extras });
  }

  /** Runs a step, and gives its failure this code. */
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
    // A followed redirect can turn a POST into a GET, and takes the headers to another host.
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

  /** The next part of the response's body, or nothing at its end. */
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

  /** Fails the step that is waiting, and all later ones. */
  stop(error: RpcError): void {
    this.stoppedBy ??= error;
    this.interrupt?.(this.stoppedBy);
    this.close();
  }

  /** Lets go of the timer, the signal and the connection. */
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

  /** Does not count on the step to heed the signal. */
  private unlessStopped<T>(step: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.throwIfStopped();
      this.interrupt = reject;
      Promise.resolve(step()).then(resolve, reject);
    });
  }

  private async overNetwork<T>(complaint: string, step: () => Promise<T>): Promise<T> {
    this.throwIfStopped();
    try {
      return await this.unlessStopped(step);
    } catch (cause) {
      // Node's fetch says only "fetch failed", and keeps the reason in a cause of its own.
      const inner = (cause as { cause?: unknown } | undefined)?.cause;
      const reason = messageOf(cause) + (inner && messageOf(inner) ? ` (${messageOf(inner)})` : "");
      throw this.stoppedBy ?? this.error("unavailable", `${complaint}: ${reason}`, { cause });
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

/** Runs a call with a stream of responses, from when the first is asked for, and closes it however it ends. */
export function runStream<T>(call: Call, run: (call: Call) => AsyncIterable<T>): AsyncIterableIterator<T> {
  let left: RpcError | undefined;
  async function* responses(): AsyncGenerator<T, void> {
    try {
      yield* run(call);
    } catch (error) {
      if (left === undefined || error !== left) throw error;
    } finally {
      call.close();
    }
  }
  const generator = responses();
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => generator.next(),
    return(): Promise<IteratorResult<T>> {
      // A generator alone would first wait for a pending `next`, which a quiet server may never settle.
      call.stop(left ??= call.error("canceled", "the caller left the stream"));
      return generator.return();
    },
  };
  return iterator;
}
