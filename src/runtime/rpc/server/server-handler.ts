// One run of a handler: its context, its deadline, and its responses.
import { describe } from "../../core/errors.js";
import { BaseCall } from "../base-call.js";
import { wholeMessage } from "../method-names.js";
import { isRpcError, type RpcError } from "../rpc-error.js";
import type { CallOptions, HeaderMap, MethodInfo, Signal } from "../rpc.js";
import { ResponseMetadata } from "./server-metadata.js";
import type { Settings } from "./server-options.js";
import type { Context, Endpoint } from "./server-service.js";

declare const AbortController: new () => { readonly signal: Signal; abort(reason?: unknown): void };

/** Takes a response. If it returns a promise, the handler is held back until that settles. */
export type Send = (response: unknown) => Promise<void> | void;

/** The request's headers, and what may stop the call. */
export interface RunOptions extends CallOptions {
  readonly headers: HeaderMap;
}

export class HandlerCall extends BaseCall {
  readonly settings: Settings;
  readonly endpoint: Endpoint;
  readonly requestHeaders: HeaderMap;
  readonly deadline: number | undefined;
  readonly streamsRequests: boolean;
  readonly streamsResponses: boolean;
  readonly metadata: ResponseMetadata = new ResponseMetadata();
  readonly context: Context = new CallContext(this);
  caller: unknown = undefined;
  protected isClosed = false;
  private abortController: InstanceType<typeof AbortController> | undefined = undefined;
  /** The stream of responses, while it is being read. */
  private responses: AsyncIterator<unknown> | undefined = undefined;
  private readonly attempts: HandlerCall[] = [];

  constructor(settings: Settings, endpoint: Endpoint, options: RunOptions) {
    const { path, kind } = endpoint.method;
    super(path, options, undefined);
    this.settings = settings;
    this.endpoint = endpoint;
    this.requestHeaders = options.headers;
    this.deadline = this.timeoutMs === undefined ? undefined : Date.now() + this.timeoutMs;
    this.streamsRequests = kind === "clientStreaming" || kind === "bidiStreaming";
    this.streamsResponses = kind === "serverStreaming" || kind === "bidiStreaming";
  }

  /** It is made on first use, since most handlers never ask, and Node takes long to make one. */
  get signal(): Signal {
    this.abortController ??= new AbortController();
    if (this.stoppedBy !== undefined) this.abortController.abort(this.stoppedBy);
    return this.abortController.signal;
  }

  /** Fails the call at once, aborts its signal and ends its generator. It does nothing once the call is over. */
  override stop(error: RpcError): void {
    if (this.isClosed) return;
    super.stop(error);
    this.abortController?.abort(error);
    this.endResponses();
  }

  override close(): void {
    super.close();
    this.isClosed = true;
    for (const attempt of this.attempts) {
      if (!attempt.isClosed) attempt.stop(this.stoppedBy ?? this.error("canceled", "the call has ended"));
    }
  }

  /** Stops a run that an interceptor started, if it still goes on when this call is over. */
  adopt(attempt: HandlerCall): void {
    this.attempts.push(attempt);
    if (this.isClosed) this.close();
  }

  /** Does the work of the call, and rejects as soon as the call is stopped. The caller must then call `close`. */
  perform(work: () => Promise<void>): Promise<void> {
    if (!this.isClosed) this.start();
    return this.unlessStopped(() =>
      work().catch((error: unknown) => {
        this.stopIfLate();
        if (this.stoppedBy !== undefined) this.reportAfterEnd(error);
        throw error;
      })
    );
  }

  /** Runs the handler, and sends each of its responses as a whole message. */
  handle(request: unknown, send: Send): Promise<void> {
    const { handler, method } = this.endpoint;
    return this.forward(() => handler(request, this.context), (part) => send(wholeMessage(method.responseType, part)));
  }

  /** Sends what `produce` gives while the call lasts: a response, a stream of them, or a promise of either. */
  protected async forward(produce: () => unknown, send: Send): Promise<void> {
    this.throwIfOver();
    const result = await produce();
    if (!this.streamsResponses) {
      this.throwIfOver();
      return send(result);
    }
    const responses = iteratorOf(result);
    this.responses = responses;
    try {
      for (;;) {
        this.throwIfOver();
        const next = await responses.next();
        this.throwIfOver();
        if (next.done) break;
        this.metadata.hasSentHeaders = true;
        await send(next.value);
      }
      this.responses = undefined;
    } finally {
      this.endResponses();
    }
  }

  /** The timer alone would miss the deadline of a handler that never lets the event loop turn. */
  protected stopIfLate(): void {
    if (this.deadline === undefined || Date.now() < this.deadline) return;
    this.stop(this.error("deadline_exceeded", `the timeout of ${this.timeoutMs} ms has passed`));
  }

  protected throwIfOver(): void {
    this.stopIfLate();
    this.throwIfStopped();
  }

  /** Does not wait, since a generator queues `return` behind a pending `next`, which may never settle. */
  private endResponses(): void {
    const { responses } = this;
    if (responses === undefined) return;
    this.responses = undefined;
    (async () => responses.return?.())().catch((error: unknown) => this.reportAfterEnd(error));
  }

  /** The client no longer hears of an error, but a bug must not be lost. An AbortError only echoes the signal. */
  private reportAfterEnd(error: unknown): void {
    if (isRpcError(error) || (error as Error | undefined)?.name === "AbortError") return;
    this.settings.report(error, this.context);
  }
}

function iteratorOf(result: unknown): AsyncIterator<unknown> {
  const stream = result as AsyncIterable<unknown> | undefined;
  if (typeof stream?.[Symbol.asyncIterator] === "function") return stream[Symbol.asyncIterator]();
  throw new TypeError(`the handler of a stream must be an "async function*", but it returned ${describe(result)}`);
}

/** The part of a call that its handler may use. */
class CallContext implements Context {
  private readonly call: HandlerCall;

  constructor(call: HandlerCall) {
    this.call = call;
  }

  get method(): MethodInfo<unknown, unknown> {
    return this.call.endpoint.method;
  }

  get headers(): HeaderMap {
    return this.call.requestHeaders;
  }

  get caller(): unknown {
    return this.call.caller;
  }

  get deadline(): number | undefined {
    return this.call.deadline;
  }

  get signal(): Signal {
    return this.call.signal;
  }

  readonly setHeader = (name: string, value: string): void => this.call.metadata.setHeader(name, value);
  readonly setTrailer = (name: string, value: string): void => this.call.metadata.setTrailer(name, value);
}

/** Turns work that sends responses into a stream of them. The work is held back until its last response is taken. */
export async function* streamOf(work: (send: Send) => Promise<void>): AsyncIterable<unknown> {
  const offers: { response: unknown; resume(): void }[] = [];
  let wake = (): void => {};
  let isOver = false;
  const finish = (): void => {
    isOver = true;
    wake();
  };
  const outcome = work((response) =>
    new Promise((resume) => {
      offers.push({ response, resume });
      wake();
    })
  );
  outcome.then(finish, finish);
  while (!isOver) {
    const offer = offers.shift();
    if (offer === undefined) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    } else {
      yield offer.response;
      offer.resume();
    }
  }
  await outcome;
}
