// Runs a server's interceptors. They wrap a transport, as a client's do, whose every attempt is a run of the handler.
import { runStream, runUnary } from "../base-call.js";
import { type Interceptor, withInterceptors } from "../interceptors.js";
import type { MethodInfo, Rpc } from "../rpc.js";
import { HandlerCall, type RunOptions, streamOf } from "./server-handler.js";

/** Returns what comes out of the outermost interceptor: a promise of the response, or a stream of responses. */
export function intercept(call: HandlerCall, request: unknown): unknown {
  const { settings, endpoint: { method }, metadata, deadline } = call;
  const attempt = (chosen: MethodInfo<unknown, unknown>, given: unknown, options: RunOptions): unknown => {
    const run = new Attempt(call, chosen, options);
    return call.streamsResponses ? runStream(run, () => run.stream(given)) : runUnary(run, () => run.single(given));
  };
  // As options of the call, the headers would be held to the rules for what a client sends, which are too strict.
  const addRequestFields: Interceptor = (first, next) => {
    const fields = { headers: call.requestHeaders, caller: call.caller };
    return next({ ...first, ...fields });
  };
  const interceptors = [addRequestFields, ...settings.interceptors as readonly Interceptor[]];
  const rpc = withInterceptors({ [method.kind]: attempt } as unknown as Rpc, interceptors);
  return rpc[method.kind as "unary"](method, request, {
    signal: call.signal,
    timeoutMs: deadline === undefined ? undefined : deadline - Date.now(),
    onHeaders: (headers) => metadata.setHeaders(headers),
    onTrailers: (trailers) => metadata.setTrailers(trailers),
  });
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

  async single(request: unknown): Promise<unknown> {
    let response: unknown;
    const keep = (given: unknown): void => {
      response = given;
    };
    try {
      await this.perform(() => this.handle(request, keep));
      return response;
    } finally {
      this.reportEnd();
    }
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
