// The host for node:http, node:http2 and Express. Their types are declared here, so that Node's are not needed. It does
// not go through `Request` and `Response`, which would cost several times the rest of a call.
import { setOwn } from "../../core/values.js";
import { RpcError } from "../rpc-error.js";
import type { HeaderMap } from "../rpc.js";
import type { Body } from "./server-codec.js";
import type { Host } from "./server-host.js";
import type { ResponseHeaders } from "./server-metadata.js";
import type { ServerOptions } from "./server-options.js";
import { Router } from "./server-router.js";

declare const Buffer: { byteLength(text: string): number };
declare function setImmediate(run: () => void): unknown;

interface Emitter {
  on(event: string, listener: (value: any) => void): unknown;
  once(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
}

/** The part of Node's `IncomingMessage` and `Http2ServerRequest` that the handler uses. */
export interface NodeRequest extends Emitter {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly headers: { readonly [name: string]: string | string[] | undefined };
  readonly httpVersionMajor: number;
  readonly aborted: boolean;
  readonly readableDidRead: boolean;
  readonly readableEnded: boolean;
  readonly socket: Emitter & { readonly destroyed: boolean };
  pause(): unknown;
  resume(): unknown;
}

/** The part of Node's `ServerResponse` and `Http2ServerResponse` that the handler uses. */
export interface NodeResponse extends Emitter {
  readonly socket: unknown;
  writeHead(status: number, headers: ResponseHeaders): unknown;
  write(part: Uint8Array): boolean;
  end(part: Body): unknown;
  destroy(error?: Error): unknown;
}

/**
 * Creates a request listener for node:http and node:http2, which is also a middleware for Express. It speaks Connect,
 * gRPC-Web, Twirp and REST. A path that is not its own goes to `next`, if there is one.
 *
 * @example
 * createServer(createNodeHandler({ services: [desk] })).listen(8080);
 */
export function createNodeHandler<Caller>(
  options: ServerOptions<Caller>,
): (request: NodeRequest, response: NodeResponse, next?: () => void) => void {
  const router = new Router(options);
  return (request, response, next) => router.route(new NodeHost(request, response), next);
}

interface Waiter {
  resolve(part: Uint8Array | undefined): void;
  reject(error: unknown): void;
}

class NodeHost implements Host {
  readonly method: string;
  readonly target: string;
  readonly headers: HeaderMap;
  private readonly request: NodeRequest;
  private readonly response: NodeResponse;
  /** The state of the request's body. It is "dropped" if the response ends, or the client leaves, before its end. */
  private body: "unread" | "reading" | "ended" | "dropped" = "unread";
  private readonly parts: Uint8Array[] = [];
  private waiter: Waiter | undefined = undefined;
  private leave: (() => void) | undefined = undefined;

  constructor(request: NodeRequest, response: NodeResponse) {
    this.method = request.method!;
    this.target = request.url!;
    this.headers = headersOf(request);
    this.request = request;
    this.response = response;
  }

  read(): Promise<Uint8Array | undefined> {
    return new Promise((resolve, reject) => {
      if (this.body === "unread") this.startReading();
      if (this.body === "dropped") return reject(cutShort());
      if (this.parts.length > 0 || this.body === "ended") return resolve(this.parts.shift());
      this.waiter = { resolve, reject };
      this.request.resume();
    });
  }

  onLeave(listener: () => void): void {
    const { request: { socket }, response } = this;
    const onClose = (): void => this.onClose();
    this.leave = listener;
    if (socket.destroyed) return onClose();
    response.on("close", onClose);
    // The response to a pipelined request has no socket until its turn, and is not told if that closes earlier.
    if (response.socket !== null) return;
    socket.on("close", onClose);
    response.once("socket", () => socket.off("close", onClose));
  }

  respond(status: number, headers: ResponseHeaders, body: Body): void {
    if (status !== 204) {
      headers["content-length"] = String(typeof body === "string" ? Buffer.byteLength(body) : body.length);
    }
    this.begin(status, headers);
    this.end(body);
  }

  begin(status: number, headers: ResponseHeaders): void {
    this.response.writeHead(status, headers);
  }

  write(part: Uint8Array): Promise<void> | undefined {
    if (this.response.write(part)) return undefined;
    // "drain" may come without a turn of the event loop, so a quick client could starve all the others.
    return new Promise((resolve) => this.response.once("drain", () => setImmediate(resolve)));
  }

  end(part: Body): void {
    this.leave = undefined;
    this.response.end(part);
    this.dropBody();
  }

  breakOff(): void {
    // Without an error, HTTP/2 would close the stream as if all were well.
    this.response.destroy(this.request.httpVersionMajor === 1 ? undefined : new Error("the response failed"));
  }

  private startReading(): void {
    const { request } = this;
    if (request.readableDidRead) {
      throw new Error("the request's body was already read; put the handler before a body parser such as express.json");
    }
    this.body = request.readableEnded ? "ended" : "reading";
    request.on("data", (part: Uint8Array) => {
      if (this.body !== "reading") return;
      if (this.waiter !== undefined) return this.takeWaiter()!.resolve(part);
      this.parts.push(part);
      request.pause();
    });
    request.on("end", () => {
      // Under HTTP/2, a stream that the client resets also ends.
      if (request.aborted) return this.onClose();
      if (this.body !== "reading") return;
      this.body = "ended";
      this.takeWaiter()?.resolve(undefined);
    });
  }

  private takeWaiter(): Waiter | undefined {
    const { waiter } = this;
    this.waiter = undefined;
    return waiter;
  }

  private onClose(): void {
    this.leave?.();
    this.dropBody();
  }

  /** Discards what still arrives. If we closed the connection, a client that still sends might miss the response. */
  private dropBody(): void {
    if (this.body === "ended" || this.body === "dropped") return;
    if (this.body === "reading") this.request.resume();
    this.body = "dropped";
    this.takeWaiter()?.reject(cutShort());
  }
}

function cutShort(): RpcError {
  return new RpcError("canceled", "the request was cut short");
}

/** Node's own object will do, unless it has HTTP/2's pseudo-headers, or the one header that it keeps as a list. */
function headersOf({ headers, httpVersionMajor }: NodeRequest): HeaderMap {
  if (httpVersionMajor === 1 && headers["set-cookie"] === undefined) return headers as HeaderMap;
  const plain: Record<string, string> = {};
  for (const [name, value] of Object.entries(headers)) {
    if (name === ":authority") plain["host"] = String(value);
    else if (!name.startsWith(":")) setOwn(plain, name, Array.isArray(value) ? value.join(", ") : value ?? "");
  }
  return plain;
}
