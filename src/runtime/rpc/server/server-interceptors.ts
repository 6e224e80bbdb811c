// Runs a server's interceptors. Each call of the innermost `next` is a run of the handler.
import { onlyResponse, runStream } from "../base-call.js";
import { type InterceptedCall, type Interceptor, throughInterceptors } from "../interceptors.js";
import type { HeaderMap, MethodInfo, Signal } from "../rpc.js";
import { HandlerCall, type RunOptions, streamOf } from "./server-handler.js";

/** Returns what comes out of the outermost interceptor: a promise of the response, or a stream of responses. */
export function intercept(whole: HandlerCall, request: unknown): unknown {
  const { settings, endpoint: { method }, metadata } = whole;
  const first = {
    method,
    streamsRequests: whole.streamsRequests,
    request,
    headers: whole.requestHeaders,
    caller: whole.caller,
    // A getter, since a signal costs more than the rest of a call, and most interceptors never read it.
    get signal(): Signal {
      return whole.signal;
    },
    timeoutMs: whole.timeoutMs,
    onHeaders: (headers: HeaderMap) => metadata.setHeaders(headers),
    onTrailers: (trailers: HeaderMap) => metadata.setTrailers(trailers),
  } as InterceptedCall;

  function attempt(call: InterceptedCall): AsyncIterable<unknown> {
    const { headers, onHeaders, onTrailers } = call;
    const signal = call === first || call.signal === whole.signal ? undefined : call.signal;
    const timeoutMs = Math.min(call.timeoutMs ?? Infinity, (whole.deadline ?? Infinity) - Date.now());
    const run = new Attempt(whole, call.method, { headers, signal, timeoutMs, onHeaders, onTrailers });
    whole.adopt(run);
    return whole.streamsResponses ? runStream(run, () => run.stream(call.request)) : run.single(call.request);
  }

  const responses = throughInterceptors(whole, settings.interceptors as readonly Interceptor[], attempt)(first);
  return whole.streamsResponses ? responses : onlyResponse(whole, responses);
}

/** A run of the handler, with the headers, the signal and the timeout that the last interceptor chose. */
class Attempt extends HandlerCall {
  private hasReportedHeaders = false;

  constructor(whole: HandlerCall, { path }: MethodInfo<unknown, unknown>, options: RunOptions) {
    const endpoint = whole.settings.endpoints.get(path);
    if (endpoint?.method.kind !== whole.endpoint.method.kind) {
      throw new TypeError(
        `an interceptor chose ${path}, which is no ${whole.endpoint.method.kind} method of the server`,
      );
    }
    super(whole.settings, endpoint, options);
    this.caller = whole.caller;
  }

  async *single(request: unknown): AsyncIterable<unknown> {
    let response: unknown;
    const keep = (given: unknown): void => {
      response = given;
    };
    try {
      await this.perform(() => this.handle(request, keep));
    } finally {
      this.close();
      this.reportEnd();
    }
    yield response;
  }

  async *stream(request: unknown): AsyncIterable<unknown> {
    try {
      for await (const response of streamOf((send) => this.perform(() => this.handle(request, send)))) {
        this.reportHeadersOnce();
        yield response;
      }
    } finally {
      this.reportEnd();
    }
  }

  private reportHeadersOnce(): void {
    if (this.hasReportedHeaders) return;
    this.hasReportedHeaders = true;
    this.reportHeaders(this.metadata.headers);
  }

  private reportEnd(): void {
    this.reportHeadersOnce();
    this.reportTrailers(this.metadata.trailers);
  }
}
