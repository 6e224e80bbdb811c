// One request and its response, as a protocol sees them. It adds what all protocols have: CORS and compression.
import { describe } from "../../core/errors.js";
import { mediaType } from "../fetch/fetch-headers.js";
import type { HeaderMap } from "../rpc.js";
import { ServerCall } from "./server-call.js";
import { type Body, bytesOfBody } from "./server-codec.js";
import type { Cors } from "./server-cors.js";
import { acceptsGzip, gzip, isWorthCompressing } from "./server-gzip.js";
import type { Host } from "./server-host.js";
import type { ResponseHeaders } from "./server-metadata.js";
import type { Settings } from "./server-options.js";
import type { Endpoint } from "./server-service.js";

/** How a protocol states a timeout. `parse` gives milliseconds, or `undefined` if the text is malformed. */
export interface TimeoutHeader {
  readonly name: string;
  parse(text: string): number | undefined;
}

export class Exchange {
  readonly method: string;
  /** The path after the server's prefix, still percent-encoded. */
  readonly path: string;
  /** The query without its question mark, still percent-encoded. */
  readonly query: string;
  readonly headers: HeaderMap;
  /** The request's content type in lower case and without parameters, or "". */
  readonly mediaType: string;
  /** The call that `open` made. */
  call: ServerCall | undefined = undefined;
  private readonly host: Host;
  private readonly settings: Settings;
  private readonly cors: Cors | undefined;
  private state: "unanswered" | "streaming" | "ended" = "unanswered";

  constructor(host: Host, settings: Settings, cors: Cors | undefined, path: string, query: string) {
    this.method = host.method;
    this.path = path;
    this.query = query;
    this.headers = host.headers;
    this.mediaType = mediaType(host.headers);
    this.host = host;
    this.settings = settings;
    this.cors = cors;
  }

  /** Whether `begin` was called, and `end` was not. */
  get isStreaming(): boolean {
    return this.state === "streaming";
  }

  /** Makes the request's call, which is canceled when the client leaves. The protocol then calls its `run`. */
  open(endpoint: Endpoint, timeout?: TimeoutHeader): ServerCall {
    const text = timeout === undefined ? undefined : this.headers[timeout.name];
    const timeoutMs = text === undefined ? undefined : timeout!.parse(text);
    const call = new ServerCall(this.settings, endpoint, { headers: this.headers, timeoutMs });
    if (text !== undefined && timeoutMs === undefined) {
      call.stop(call.malformed(`the header ${timeout!.name} has the malformed value ${describe(text)}`));
    }
    this.call = call;
    this.host.onLeave(() => call.cancel());
    return call;
  }

  /** Gives the next part of the body as it arrived. `readBody` and `FrameSource` enforce the size limit. */
  read(): Promise<Uint8Array | undefined> {
    return this.host.read();
  }

  /**
   * Sends a whole response, and may add to `headers`. A large body is compressed if `accepted`, a list of content
   * codings, has gzip.
   */
  respond(
    status: number,
    headers: ResponseHeaders,
    body: Body,
    accepted: string | undefined = this.headers["accept-encoding"],
  ): Promise<void> | void {
    if (!isWorthCompressing(body)) return this.send(status, headers, body);
    addVary(headers, "accept-encoding");
    if (!acceptsGzip(accepted)) return this.send(status, headers, body);
    headers["content-encoding"] = "gzip";
    return gzip(bytesOfBody(body)).then((compressed) => this.send(status, headers, compressed));
  }

  /** Starts a response whose body follows through `write` and `end`. It may add to `headers`. */
  begin(status: number, headers: ResponseHeaders): void {
    this.addCors(headers);
    this.host.begin(status, headers);
    this.state = "streaming";
  }

  /** Returns a promise if the client is behind. A part that comes after `end`, as one may at a deadline, is dropped. */
  write(part: Body): Promise<void> | undefined {
    return this.isStreaming ? this.host.write(bytesOfBody(part)) : undefined;
  }

  end(part: Body): void {
    this.state = "ended";
    this.host.end(bytesOfBody(part));
  }

  /** Fails a stream whose body has no place for an error. */
  breakOff(): void {
    this.state = "ended";
    this.host.breakOff();
  }

  /** Ends the response as well as it still can, after a fault in the protocol itself. */
  abandon(): void {
    try {
      if (this.state === "unanswered") this.send(500, {}, "");
      else if (this.isStreaming) this.end("");
    } catch {
      // The host takes no response, as when a middleware has sent one. The first fault has been reported.
    }
  }

  private send(status: number, headers: ResponseHeaders, body: Body): void {
    this.addCors(headers);
    this.host.respond(status, headers, body);
    this.state = "ended";
  }

  private addCors(headers: ResponseHeaders): void {
    if (this.cors === undefined) return;
    this.cors.allow(this.headers, headers);
    addVary(headers, "origin");
  }
}

function addVary(headers: ResponseHeaders, name: string): void {
  const earlier = headers["vary"];
  headers["vary"] = earlier === undefined ? name : `${earlier}, ${name}`;
}
