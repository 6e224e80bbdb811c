// Functions around the calls of any transport.
import { isRecord } from "../core/values.js";
import { BaseCall, onlyResponse, runStream, runUnary } from "./base-call.js";
import { mergeHeaders } from "./headers.js";
import type { CallOptions, HeaderMap, MethodInfo, MethodKind, Rpc, Signal } from "./rpc.js";

declare const AbortController: new () => { readonly signal: Signal; abort(reason?: unknown): void };
declare function setTimeout(run: () => void, delay: number): unknown;

interface CallFields {
  readonly method: MethodInfo<unknown, unknown>;
  /** The call's request headers, under lower-case names. The transport adds its own `headers` later, beneath these. */
  readonly headers: HeaderMap;
  /** Aborts when the call is canceled or its time is up. In a client, it also aborts once the call has ended. */
  readonly signal: Signal;
  /** The timeout of one attempt. An attempt never gets more than what is left of the whole call's timeout. */
  readonly timeoutMs: number | undefined;
  /** Hands the response's headers to the caller. Pass `next` another function to see or change them. */
  readonly onHeaders: (headers: HeaderMap) => void;
  /** Hands the response's trailers to the caller. Pass `next` another function to see or change them. */
  readonly onTrailers: (trailers: HeaderMap) => void;
}

/** A call as an interceptor sees it. `request` is one message, or a stream of them that can be read once. */
export type InterceptedCall =
  | CallFields & { readonly streamsRequests: false; readonly request: unknown }
  | CallFields & { readonly streamsRequests: true; readonly request: AsyncIterable<unknown> };

/**
 * A function around a call of any kind. `next` makes the call and yields its responses, of which a unary call has one,
 * or throws its `RpcError`. An interceptor may pass `next` a changed copy of the call, call it again, or not call it.
 *
 * @example
 * const authorize: Interceptor = async function* (call, next) {
 *   yield* next({ ...call, headers: { ...call.headers, authorization: await getToken() } });
 * };
 */
export type Interceptor = (
  call: InterceptedCall,
  next: (call: InterceptedCall) => AsyncIterable<unknown>,
) => AsyncIterable<unknown>;

/**
 * Wraps a transport in interceptors, of which the first is the outermost. A call's timeout, or else `defaultTimeoutMs`,
 * covers the interceptors and all their attempts.
 *
 * @example
 * const client = new LibraryClientImpl(withInterceptors(transport, [retry, authorize]));
 */
export function withInterceptors<Kind extends MethodKind>(
  rpc: Pick<Rpc, Kind>,
  interceptors: readonly Interceptor[] | undefined,
  defaultTimeoutMs?: number,
): Pick<Rpc, Kind> {
  if (interceptors === undefined) return rpc;
  if (!Array.isArray(interceptors) || interceptors.some((each) => typeof each !== "function")) {
    throw new TypeError("interceptors must be an array of functions");
  }
  const wrap =
    (kind: MethodKind) => (method: CallFields["method"], request: unknown, options?: CallOptions): unknown => {
      const chain = new Chain(rpc as Rpc, interceptors, kind, method, options, defaultTimeoutMs);
      return streamsResponses(kind)
        ? runStream(chain, () => chain.run(request))
        : runUnary(chain, () => onlyResponse(chain, chain.run(request)));
    };
  const kinds = (["unary", "serverStreaming", "clientStreaming", "bidiStreaming"] as const).filter((kind) =>
    kind in rpc
  );
  return Object.fromEntries(kinds.map((kind) => [kind, wrap(kind)])) as Pick<Rpc, Kind>;
}

function streamsResponses(kind: MethodKind): boolean {
  return kind === "serverStreaming" || kind === "bidiStreaming";
}

/** One call on its way through the interceptors, with all the attempts that they make. */
class Chain extends BaseCall {
  private readonly rpc: Rpc;
  private readonly interceptors: readonly Interceptor[];
  private readonly kind: MethodKind;
  private readonly info: CallFields["method"];
  private readonly controller = new AbortController();
  private deadline = Infinity;

  constructor(
    rpc: Rpc,
    interceptors: readonly Interceptor[],
    kind: MethodKind,
    method: CallFields["method"],
    options: CallOptions | undefined,
    defaultTimeoutMs: number | undefined,
  ) {
    super(method.path, options, defaultTimeoutMs);
    this.rpc = rpc;
    this.interceptors = interceptors;
    this.kind = kind;
    this.info = method;
  }

  async *run(request: unknown): AsyncIterable<unknown> {
    this.start();
    this.deadline = Date.now() + (this.timeoutMs ?? Infinity);
    const call = {
      // A transport of the user's may take further options.
      ...this.options,
      method: this.info,
      streamsRequests: this.kind === "clientStreaming" || this.kind === "bidiStreaming",
      request,
      headers: this.attempt("invalid_argument", () => mergeHeaders(this.options.headers)),
      signal: this.controller.signal,
      timeoutMs: this.timeoutMs,
      onHeaders: (headers) => this.reportHeaders(headers),
      onTrailers: (trailers) => this.reportTrailers(trailers),
    } as InterceptedCall;
    const intercepted = throughInterceptors(this, this.interceptors, (last) => this.send(last));
    const responses = intercepted(call)[Symbol.asyncIterator]();
    let isWaiting = false;
    try {
      for (;;) {
        isWaiting = true;
        const result = await this.settled(responses.next());
        isWaiting = false;
        if (result.done) return;
        yield result.value;
      }
    } finally {
      // A generator queues `return` behind a pending `next`, which an interceptor might never settle.
      if (isWaiting) responses.return?.().catch(() => {});
      else await responses.return?.();
    }
  }

  override close(): void {
    super.close();
    this.controller.abort(this.stoppedBy);
  }

  /**
   * Waits for the interceptors. Once the call is stopped, they get one more turn of the event loop. That lets them see
   * and replace the error, while one that ignores the signal cannot hold up the caller.
   */
  private settled<T>(pending: Promise<T>): Promise<T> {
    return this.unlessStopped(() => pending).catch((error: unknown) => {
      if (error !== this.stoppedBy) throw error;
      return Promise.race([pending, new Promise<never>((_, reject) => setTimeout(() => reject(error), 0))]);
    });
  }

  private async *send({ method, request, streamsRequests: _, ...rest }: InterceptedCall): AsyncIterable<unknown> {
    // Another attempt after a stop must fail, even if an interceptor gave it a signal of its own.
    this.throwIfStopped();
    const timeoutMs = Math.min(rest.timeoutMs ?? Infinity, this.deadline - Date.now());
    const options = { ...rest, timeoutMs: timeoutMs === Infinity ? this.options.timeoutMs : Math.max(timeoutMs, 0) };
    const result = this.rpc[this.kind as "unary"](method, request, options) as unknown;
    if (streamsResponses(this.kind)) yield* result as AsyncIterable<unknown>;
    else yield await result;
  }
}

/** Makes the function that passes a call through the interceptors, and at last to `send`. It serves one whole call. */
export function throughInterceptors(
  whole: BaseCall,
  interceptors: readonly Interceptor[],
  send: (call: InterceptedCall) => AsyncIterable<unknown>,
): (call: InterceptedCall) => AsyncIterable<unknown> {
  let readStreams: WeakSet<object> | undefined;

  function enter(index: number, given: InterceptedCall): AsyncIterable<unknown> {
    if (!isRecord(given)) throw new TypeError("an interceptor must pass the call to next");
    const call = given.streamsRequests ? { ...given, request: readableOnce(given.request) } : given;
    const interceptor = interceptors[index];
    if (interceptor === undefined) return send(call);
    const responses = interceptor(call, (changed) => enter(index + 1, changed));
    if (typeof responses?.[Symbol.asyncIterator] === "function") return responses;
    throw new TypeError(`interceptors[${index}] must return an async iterable, as an "async function*" does`);
  }

  /** Refuses to read a stream of requests again, since a retry would silently lack the messages that were taken. */
  function readableOnce(requests: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const checkUnread = (): void => {
      if (!readStreams?.has(requests)) return;
      throw whole.error("failed_precondition", "the stream of requests was already read; give next a new one");
    };
    checkUnread();
    return {
      [Symbol.asyncIterator]: () => {
        checkUnread();
        readStreams ??= new WeakSet();
        readStreams.add(requests);
        return requests[Symbol.asyncIterator]();
      },
    };
  }

  return (call) => enter(0, call);
}
