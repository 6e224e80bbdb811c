// gRPC over a `Client` of @grpc/grpc-js, with promises and async iterables: all four kinds of call.
import type { Client, ClientDuplexStream, ClientReadableStream, Metadata, StatusObject } from "@grpc/grpc-js";
import { describe } from "../../core/errors.js";
import * as buffer from "../../kinds/buffer.js";
import { BaseCall, messageOf, onlyResponse, runStream, runUnary } from "../base-call.js";
import { codeOfNumber, detailsOf } from "../grpc-status.js";
import { mergeHeaders, type RequestHeaders } from "../headers.js";
import { type Interceptor, withInterceptors } from "../interceptors.js";
import type { RpcError } from "../rpc-error.js";
import { binaryMethods, type CallOptions, type MethodInfo, type Rpc } from "../rpc.js";
import { abandon } from "../streams.js";
import { headersOf, metadataOf } from "./grpc-metadata.js";

/** The settings of a gRPC transport. The address, the credentials and the size limits are those of its `Client`. */
export interface GrpcTransportOptions {
  /** Headers for every call. A function is called again for each one. A call's own headers override these. */
  readonly headers?: RequestHeaders | (() => RequestHeaders | Promise<RequestHeaders>) | undefined;
  /** Functions around each call. The first is the outermost. */
  readonly interceptors?: readonly Interceptor[] | undefined;
  /** The timeout in milliseconds, for calls that do not set their own. */
  readonly timeoutMs?: number | undefined;
}

/** `grpc-timeout` has eight digits, and its coarsest unit is the hour. grpc-js throws on a later deadline. */
const LONGEST_TIMEOUT_MS = 99_999_999 * 3_600_000;

/**
 * How many bytes of responses a call holds for a slow reader. When an error arrives, grpc-js discards the responses that
 * were not taken from it yet, so this is generous.
 */
const READ_AHEAD_BYTES = 1_048_576;
/** What holding a response costs beyond its bytes. Without it, empty responses would have no limit. */
const RESPONSE_OVERHEAD_BYTES = 128;

/**
 * Creates a gRPC transport for the clients of `outputClientImpl=codec`. Closing the `Client` is up to the caller.
 *
 * @example
 * const channel = new Client("localhost:50051", credentials.createInsecure());
 * const library = new LibraryClientImpl(createGrpcTransport(channel));
 */
export function createGrpcTransport(client: Client, options: GrpcTransportOptions = {}): Rpc {
  if (typeof client?.makeServerStreamRequest !== "function") {
    throw new TypeError(`expected a Client of @grpc/grpc-js, got ${describe(client)}`);
  }
  const single = (sends: Sends) => <I, O>(method: MethodInfo<I, O>, input: Input<I>, given?: CallOptions) =>
    runUnary(new GrpcCall(client, options, method, given), (call) => onlyResponse(call, call.run(sends, input)));
  const stream = (sends: Sends) => <I, O>(method: MethodInfo<I, O>, input: Input<I>, given?: CallOptions) =>
    runStream(new GrpcCall(client, options, method, given), (call) => call.run(sends, input));
  const rpc: Rpc = {
    unary: single("one"),
    serverStreaming: stream("one"),
    clientStreaming: single("stream"),
    bidiStreaming: stream("stream"),
  };
  return withInterceptors(rpc, options.interceptors, options.timeoutMs);
}

/** One request, or a stream of them. */
type Input<I> = I | AsyncIterable<I>;
type Sends = "one" | "stream";

/**
 * One call. grpc-js sees only bytes, so it cannot mistake a message for the lack of one. Its events are only recorded,
 * and `run` acts on them, so that whatever a decoder or a callback throws reaches the caller.
 */
class GrpcCall<I, O> extends BaseCall {
  private readonly client: Client;
  private readonly settings: GrpcTransportOptions;
  private readonly info: MethodInfo<I, O>;
  private stream: ClientReadableStream<Buffer> | undefined = undefined;
  /** The caller's stream of requests, until it has ended. */
  private requests: AsyncIterator<I> | undefined = undefined;
  private newHeaders: Metadata | undefined = undefined;
  private readonly responses: Buffer[] = [];
  private heldBytes = 0;
  private outcome: StatusObject | undefined = undefined;
  private wake: (() => void) | undefined = undefined;

  constructor(
    client: Client,
    settings: GrpcTransportOptions,
    method: MethodInfo<I, O>,
    options: CallOptions | undefined,
  ) {
    super(method.path, options, settings.timeoutMs);
    this.client = client;
    this.settings = settings;
    this.info = method;
  }

  /** Makes the call, and yields its responses. */
  async *run(sends: Sends, input: Input<I>): AsyncIterable<O> {
    const responseType = this.attempt("invalid_argument", () => binaryMethods(this.info.responseType));
    await this.open(sends, input);
    for (;;) {
      this.throwIfStopped();
      if (this.newHeaders !== undefined) {
        this.headers = headersOf(this.newHeaders);
        this.newHeaders = undefined;
        this.reportHeaders();
      }
      const bytes = this.takeResponse();
      if (bytes !== undefined) yield this.attempt("internal", () => responseType.decode(bytes));
      else if (this.outcome !== undefined) return this.finish(this.outcome);
      else await this.unlessStopped(() => new Promise<void>((resolve) => this.wake = resolve));
    }
  }

  /** Cancels the call unless it has ended, and closes the stream of requests. */
  override close(): void {
    super.close();
    const { stream, requests } = this;
    this.stream = this.requests = undefined;
    if (this.outcome === undefined) stream?.cancel();
    abandon(requests);
  }

  private async open(sends: Sends, input: Input<I>): Promise<void> {
    const timeoutMs = this.timeoutMs ?? Infinity;
    const deadline = timeoutMs < LONGEST_TIMEOUT_MS ? { deadline: Date.now() + timeoutMs } : {};
    this.start();
    this.throwIfStopped();
    const request = sends === "one" ? this.encode(input as I) : undefined;
    const { headers } = this.settings;
    const common = typeof headers === "function" ? await this.unlessStopped(headers) : headers;
    this.throwIfStopped();
    const metadata = this.attempt("invalid_argument", () => metadataOf(mergeHeaders(common, this.options.headers)));
    if (sends === "stream") this.requests = this.iteratorOf(input as AsyncIterable<I>);

    const { client, info: { path } } = this;
    const same = (bytes: Buffer): Buffer => bytes;
    // A single response is read as a stream too, since a unary call of grpc-js hangs if the server sends a second one.
    // Starting throws if the client is closed, which no retry can mend.
    const stream = this.attempt("failed_precondition", () => {
      return request === undefined
        ? client.makeBidiStreamRequest(path, same, same, metadata, deadline)
        : client.makeServerStreamRequest(path, same, same, request, metadata, deadline);
    });
    this.listen(this.stream = stream);
    if (sends === "stream") void this.sendAll(stream as ClientDuplexStream<Buffer, Buffer>);
  }

  private listen(stream: ClientReadableStream<Buffer>): void {
    stream.on("metadata", (headers: Metadata) => {
      this.newHeaders = headers;
      this.wake?.();
    });
    stream.on("readable", () => {
      this.readAhead();
      this.wake?.();
    });
    stream.on("status", (status: StatusObject) => {
      this.outcome = status;
      this.wake?.();
    });
    // The status tells the same, and `run` holds it back until the responses before it have been read.
    stream.on("error", () => {});
  }

  /** Once this stops reading, HTTP/2's flow control holds back the server. */
  private readAhead(): void {
    while (this.heldBytes < READ_AHEAD_BYTES) {
      const response = this.stream?.read() as Buffer | null | undefined;
      if (response == null) return;
      this.responses.push(response);
      this.heldBytes += response.length + RESPONSE_OVERHEAD_BYTES;
    }
  }

  private takeResponse(): Buffer | undefined {
    this.readAhead();
    const response = this.responses.shift();
    if (response !== undefined) this.heldBytes -= response.length + RESPONSE_OVERHEAD_BYTES;
    return response;
  }

  private finish({ code, details: description, metadata }: StatusObject): void {
    const trailers = headersOf(metadata);
    this.reportTrailers(trailers);
    if (code === 0) return;
    const details = detailsOf(trailers["grpc-status-details-bin"] ?? "");
    throw this.error(codeOfNumber(code), description, { details });
  }

  private encode(request: I): Buffer {
    const type = this.info.requestType;
    return this.attempt("invalid_argument", () => buffer.of(binaryMethods(type).encode(request).finish()));
  }

  private iteratorOf(requests: AsyncIterable<I>): AsyncIterator<I> {
    if (typeof requests?.[Symbol.asyncIterator] === "function") return requests[Symbol.asyncIterator]();
    throw this.error("invalid_argument", `expected an async iterable of requests, got ${describe(requests)}`);
  }

  /** Takes the next request only when grpc-js has room for it. */
  private async sendAll(stream: ClientDuplexStream<Buffer, Buffer>): Promise<void> {
    const isOpen = (): boolean => this.requests !== undefined && this.outcome === undefined;
    try {
      while (isOpen()) {
        const next = await this.nextRequest();
        if (!isOpen()) return;
        if (next.done) {
          this.requests = undefined;
          stream.end();
        } else if (!stream.write(this.encode(next.value))) {
          await new Promise((resolve) => stream.once("drain", resolve));
        }
      }
    } catch (error) {
      // Cancel rather than end the stream, to tell the server that the requests are incomplete. grpc-js half-closes the
      // stream just before it cancels, so a quick server may act on those that it has got all the same.
      if (isOpen()) this.stop(error as RpcError);
    }
  }

  private async nextRequest(): Promise<IteratorResult<I>> {
    try {
      return await this.requests!.next();
    } catch (cause) {
      throw this.error("canceled", `the stream of requests failed: ${messageOf(cause)}`, { cause });
    }
  }
}
