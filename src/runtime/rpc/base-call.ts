// What a call has under every transport: its timeout, its cancellation, its response metadata and its errors.
import { addAbortListener, removeAbortListener } from "./abort-listeners.js";
import { type Code, isRpcError, RpcError, type RpcErrorExtras } from "./rpc-error.js";
import type { CallOptions, HeaderMap } from "./rpc.js";
import { interruptible } from "./streams.js";

declare function setTimeout(run: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** The longest delay that `setTimeout` supports. With a longer one, it fires at once. */
const LONGEST_TIMER = 0x7fffffff;

/** The state of one call. A transport extends it, and overrides `close` to release its connection. */
export class BaseCall {
  /** The call's timeout in whole milliseconds, or `undefined` if it has none. */
  readonly timeoutMs: number | undefined;
  /** The HTTP status of the response, under a transport that sees it. */
  status: number | undefined = undefined;
  headers: HeaderMap = {};
  protected readonly options: CallOptions;
  protected stoppedBy: RpcError | undefined = undefined;
  private trailers: HeaderMap = {};
  private readonly method: string;
  private timer: unknown = undefined;
  private readonly waiting = new Set<(error: RpcError) => void>();
  private readonly onAbort = (): void => {
    const cause = this.options.signal?.reason;
    // Under interceptors, the signal carries the error that stopped the whole call.
    if (isRpcError(cause) && cause.method === this.method && /^(?:canceled|deadline_exceeded)$/.test(cause.code)) {
      return this.stop(this.error(cause.code, cause.description, { cause: (cause as { cause?: unknown }).cause }));
    }
    // A signal from `AbortSignal.timeout` aborts with a TimeoutError.
    const isTimeout = (cause as Error | undefined)?.name === "TimeoutError";
    this.stop(this.error(isTimeout ? "deadline_exceeded" : "canceled", "the signal aborted the call", { cause }));
  };

  /** `method` is the method's path. Nothing runs until `start`, after which the caller must call `close`. */
  constructor(method: string, options: CallOptions | undefined, defaultTimeoutMs: number | undefined) {
    this.method = method;
    this.options = options ?? {};
    const timeoutMs = this.options.timeoutMs ?? defaultTimeoutMs ?? Infinity;
    this.timeoutMs = timeoutMs === Infinity ? undefined : Math.ceil(timeoutMs);
  }

  /** Starts the timer and listens to the signal. Either may stop the call at once. */
  start(): void {
    const { signal } = this.options;
    if (Number.isNaN(this.timeoutMs)) throw this.error("invalid_argument", "timeoutMs is not a number");
    if (signal?.aborted) return this.onAbort();
    if (signal) addAbortListener(signal, this.onAbort);
    if (this.timeoutMs !== undefined) this.expireIn(this.timeoutMs);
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

  /** Runs `step`, but rejects as soon as the call is stopped, even if the step never settles. */
  async unlessStopped<T>(step: () => T | Promise<T>): Promise<T> {
    this.throwIfStopped();
    let interrupt!: (error: RpcError) => void;
    try {
      return await new Promise<T>((resolve, reject) => {
        this.waiting.add(interrupt = reject);
        Promise.resolve(step()).then(resolve, reject);
      });
    } finally {
      this.waiting.delete(interrupt);
    }
  }

  /** Aborts the call. Each pending `unlessStopped`, and every later one, rejects with this error. */
  stop(error: RpcError): void {
    this.stoppedBy ??= error;
    for (const interrupt of Array.from(this.waiting)) interrupt(this.stoppedBy);
    this.close();
  }

  /** Clears the timer and removes the abort listener. It may be called more than once. */
  close(): void {
    clearTimeout(this.timer);
    if (this.options.signal) removeAbortListener(this.options.signal, this.onAbort);
  }

  private expireIn(delay: number): void {
    if (delay <= 0) this.stop(this.error("deadline_exceeded", `the timeout of ${this.timeoutMs} ms has passed`));
    else this.timer = setTimeout(() => this.expireIn(delay - LONGEST_TIMER), Math.min(delay, LONGEST_TIMER));
  }
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** Runs a call with one response, and closes it however it ends. */
export async function runUnary<T, C extends BaseCall>(call: C, run: (call: C) => Promise<T>): Promise<T> {
  try {
    return await run(call);
  } finally {
    call.close();
  }
}

/** Runs a call with a stream of responses. It starts on the first `next`, and is closed however it ends. */
export function runStream<T, C extends BaseCall>(
  call: C,
  run: (call: C) => AsyncIterable<T>,
): AsyncIterableIterator<T> {
  let hasLeft = false;
  async function* responses(): AsyncGenerator<T, void, undefined> {
    try {
      yield* run(call);
    } catch (error) {
      if (!hasLeft || !isRpcError(error) || error.code !== "canceled") throw error;
    } finally {
      call.close();
    }
  }
  return interruptible(responses(), () => {
    hasLeft = true;
    call.stop(call.error("canceled", "the caller left the stream"));
  });
}

/**
 * Reads the responses of a method that has exactly one. It reads to the end, so that an error there is not missed.
 * gRPC specifies "unimplemented" for any other number of them.
 */
export async function onlyResponse<T>(call: BaseCall, stream: AsyncIterable<T>): Promise<T> {
  const responses: T[] = [];
  for await (const response of stream) {
    if (responses.push(response) > 1) throw call.error("unimplemented", "the response has more than one message");
  }
  if (responses.length === 0) throw call.error("unimplemented", "the response has no message");
  return responses[0]!;
}
