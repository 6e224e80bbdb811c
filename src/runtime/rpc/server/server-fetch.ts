// The host for a `Request` and a `Response`. They are declared here so that neither DOM nor Node types are needed.
import type { BodyReader } from "../fetch/fetch.js";
import { appendHeader } from "../headers.js";
import { RpcError } from "../rpc-error.js";
import type { HeaderMap, Signal } from "../rpc.js";
import type { Body } from "./server-codec.js";
import type { Host } from "./server-host.js";
import type { ResponseHeaders } from "./server-metadata.js";
import type { ServerOptions } from "./server-options.js";
import { Router } from "./server-router.js";

/** The part of a `Request` that the handler reads. */
interface MinimalRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: { forEach(each: (value: string, name: string) => void): void };
  readonly body: { getReader(): BodyReader } | null;
  readonly signal: Signal;
}

/** The host's `Request` type, which Next.js demands of a route, or a minimal one in a project that has no such type. */
export type WebRequest = typeof globalThis extends { Request: { prototype: infer Own } } ? Own : MinimalRequest;

/** The host's `Response` type, or `unknown` in a project that has no types for it. */
export type WebResponse = typeof globalThis extends { Response: { prototype: infer Own } } ? Own : unknown;

interface StreamController {
  readonly desiredSize: number | null;
  enqueue(part: Uint8Array): void;
  close(): void;
  error(reason: unknown): void;
}

declare const Response: new (body: unknown, init: object) => WebResponse;
declare const ReadableStream: new (
  source: { start(controller: StreamController): void; pull(): void; cancel(): void },
  strategy: { highWaterMark: number; size(part: Uint8Array): number },
) => unknown;
declare function setTimeout(run: () => void, delay: number): unknown;

/** How many bytes of a stream wait for a slow client before the handler is held back. */
const WRITE_AHEAD_BYTES = 16_384;
/** How many bytes a stream sends before it lets the event loop turn, which a quick client would otherwise prevent. */
const BYTES_PER_TURN = 262_144;

/**
 * Creates a function from a `Request` to a `Response`, for Bun, Deno, workerd, Hono and Next.js. It speaks Connect,
 * gRPC-Web, Twirp and REST. On Node's own servers, `createNodeHandler` is faster.
 *
 * @example
 * export default { fetch: createHandler({ services: [desk] }) };
 */
export function createHandler<Caller>(options: ServerOptions<Caller>): (request: WebRequest) => Promise<WebResponse> {
  const router = new Router(options);
  return (request) => new Promise((resolve) => router.route(new FetchHost(request, resolve)));
}

class FetchHost implements Host {
  readonly method: string;
  readonly target: string;
  readonly headers: HeaderMap;
  private readonly request: MinimalRequest;
  private readonly resolve: (response: WebResponse) => void;
  private reader: BodyReader | undefined = undefined;
  private bytesRead = 0;
  private bytesInTurn = 0;
  /** The response's stream, while it can be written. */
  private stream: StreamController | undefined = undefined;
  private resume: (() => void) | undefined = undefined;
  private leave: () => void = () => {};

  constructor(request: MinimalRequest, resolve: (response: WebResponse) => void) {
    const headers: Record<string, string> = {};
    request.headers.forEach((value, name) => appendHeader(headers, name, value));
    this.method = request.method;
    this.target = request.url.replace(/^[^/]*\/\/[^/]*|#.*/g, "");
    this.headers = headers;
    this.request = request;
    this.resolve = resolve;
  }

  async read(): Promise<Uint8Array | undefined> {
    // This throws if something else has read the body, which is the program's fault and not the client's.
    this.reader ??= this.request.body?.getReader();
    const next = await this.reader?.read().catch(() => this.cutShort());
    if (next?.value === undefined) {
      // Some hosts end the stream as usual when the connection breaks.
      if (this.request.signal.aborted || this.bytesRead < Number(this.headers["content-length"])) this.cutShort();
      return undefined;
    }
    this.bytesRead += next.value.length;
    return next.value;
  }

  onLeave(listener: () => void): void {
    this.leave = listener;
    if (this.request.signal.aborted) listener();
    else this.request.signal.addEventListener("abort", listener);
  }

  respond(status: number, headers: ResponseHeaders, body: Body): void {
    this.request.signal.removeEventListener("abort", this.leave);
    this.answer(status, headers, body.length === 0 ? null : body);
  }

  begin(status: number, headers: ResponseHeaders): void {
    const body = new ReadableStream({
      start: (controller) => {
        this.stream = controller;
      },
      pull: () => this.resume?.(),
      cancel: () => {
        this.stream = undefined;
        this.leave();
      },
    }, { highWaterMark: WRITE_AHEAD_BYTES, size: (part) => part.length });
    this.answer(status, headers, body);
  }

  write(part: Uint8Array): Promise<void> | undefined {
    const { stream } = this;
    if (stream === undefined) return undefined;
    stream.enqueue(part);
    this.bytesInTurn += part.length;
    if (this.bytesInTurn < BYTES_PER_TURN) return this.room();
    this.bytesInTurn = 0;
    return new Promise<void>((resolve) => setTimeout(resolve, 0)).then(() => this.room());
  }

  end(part: Uint8Array): void {
    this.request.signal.removeEventListener("abort", this.leave);
    if (part.length > 0) this.stream?.enqueue(part);
    this.stream?.close();
    this.stream = undefined;
  }

  breakOff(): void {
    this.stream?.error(new Error("the response failed"));
    this.stream = undefined;
    this.request.signal.removeEventListener("abort", this.leave);
  }

  private room(): Promise<void> | undefined {
    if (this.stream === undefined || this.stream.desiredSize! > 0) return undefined;
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  private answer(status: number, headers: ResponseHeaders, body: unknown): void {
    const pairs = Object.entries(headers).flatMap(([name, value]) => [value].flat().map((each) => [name, each]));
    // Without `encodeBody`, workerd would compress a body again that has a `content-encoding`.
    this.resolve(new Response(body, { status, headers: pairs, encodeBody: "manual" }));
  }

  private cutShort(): never {
    this.leave();
    throw new RpcError("canceled", "the request was cut short");
  }
}
