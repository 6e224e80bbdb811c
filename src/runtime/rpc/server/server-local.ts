// A transport that calls the services in memory.
import { fromJSONString, toJSONString } from "../../json/json.js";
import { BaseCall, messageOf, onlyResponse, runStream, runUnary } from "../base-call.js";
import { mergeHeaders } from "../headers.js";
import { binaryMethods, type CallOptions, jsonMethods, type MethodInfo, type Rpc } from "../rpc.js";
import { abandon, from } from "../streams.js";
import { ServerCall } from "./server-call.js";
import { type Body, bytesOfBody, decodeRequest, encodeResponse, type Format, hasFormat } from "./server-codec.js";
import { streamOf } from "./server-handler.js";
import { type ServerOptions, type Settings, settingsOf } from "./server-options.js";

/**
 * Creates a transport that calls the services in memory, with all four kinds of call. It is meant for tests: messages
 * are encoded and decoded, and the options apply, as they do over a network.
 *
 * @example
 * const client = createClient(DeskMethods, createLocalTransport({ services: [desk] }));
 */
export function createLocalTransport<Caller>(options: ServerOptions<Caller>): Rpc {
  const settings = settingsOf(options);
  const single = <I, O>(method: MethodInfo<I, O>, input: unknown, given?: CallOptions): Promise<O> =>
    runUnary(new LocalCall(settings, method, given), (call) => onlyResponse(call, call.run(input)));
  const stream = <I, O>(method: MethodInfo<I, O>, input: unknown, given?: CallOptions): AsyncIterable<O> =>
    runStream(new LocalCall(settings, method, given), (call) => call.run(input));
  return { unary: single, serverStreaming: stream, clientStreaming: single, bidiStreaming: stream };
}

/** The client's side of a call. */
class LocalCall<I, O> extends BaseCall {
  private readonly settings: Settings;
  private readonly info: MethodInfo<I, O>;
  private readonly format: Format;
  private served: ServerCall | undefined = undefined;
  private requests: AsyncIterator<I> | undefined = undefined;
  private hasHeaders = false;

  constructor(settings: Settings, method: MethodInfo<I, O>, options: CallOptions | undefined) {
    super(method.path, options, undefined);
    this.settings = settings;
    this.info = method;
    this.format = hasFormat(method, "proto") ? "proto" : "json";
  }

  async *run(input: unknown): AsyncIterable<O> {
    const { format } = this;
    const served = this.open(input);
    const receive = (): unknown =>
      served.requestsFrom(() => this.nextRequest(served), (bytes) => decodeRequest(served, format, bytes));
    const bodies = streamOf(async (send) => {
      const error = await served.run(receive, (response) => send(encodeResponse(served, format, response)));
      this.throwIfStopped();
      this.receiveHeaders(served);
      this.reportTrailers({ ...served.metadata.trailers });
      if (error !== undefined) throw this.error(error.code, error.description, { details: error.details });
    });
    for await (const body of bodies) {
      this.receiveHeaders(served);
      yield this.attempt("internal", () => this.decode(body as Body));
    }
  }

  override close(): void {
    super.close();
    const { requests } = this;
    this.requests = undefined;
    this.served?.cancel();
    abandon(requests);
  }

  private open(input: unknown): ServerCall {
    const { path, kind } = this.info;
    const endpoint = this.settings.endpoints.get(path);
    if (endpoint === undefined) throw this.error("unimplemented", `there is no method at ${path}`);
    const headers = this.attempt("invalid_argument", () => mergeHeaders(this.options.headers));
    const requests = kind === "unary" || kind === "serverStreaming" ? from(Promise.resolve(input)) : input;
    this.requests = this.attempt("invalid_argument", () => (requests as AsyncIterable<I>)[Symbol.asyncIterator]());
    this.served = new ServerCall(this.settings, endpoint, { headers, timeoutMs: this.timeoutMs });
    this.start();
    this.throwIfStopped();
    return this.served;
  }

  /** A fault of the client's stops its call, which the handler sees as a client that has left. */
  private async nextRequest(served: ServerCall): Promise<Uint8Array | undefined> {
    let next: IteratorResult<I>;
    try {
      next = await this.requests!.next();
    } catch (cause) {
      return this.fail("canceled", `the stream of requests failed: ${messageOf(cause)}`, cause);
    }
    if (next.done) return undefined;
    const bytes = this.encode(next.value);
    if (bytes.length > this.settings.maxMessageBytes) throw served.tooLarge();
    return bytes;
  }

  private encode(request: I): Uint8Array {
    const { info: { requestType }, settings: { types } } = this;
    try {
      return this.format === "json"
        ? bytesOfBody(toJSONString(jsonMethods(requestType), request, { types }))
        : binaryMethods(requestType).encode(request).finish();
    } catch (cause) {
      return this.fail("invalid_argument", messageOf(cause), cause);
    }
  }

  private decode(body: Body): O {
    const { info: { responseType }, settings: { types } } = this;
    return typeof body === "string"
      ? fromJSONString(jsonMethods(responseType), body, { ignoreUnknownFields: true, types })
      : binaryMethods(responseType).decode(body);
  }

  private receiveHeaders({ metadata }: ServerCall): void {
    if (this.hasHeaders) return;
    this.hasHeaders = true;
    this.headers = { ...metadata.headers };
    this.reportHeaders();
  }

  private fail(code: "canceled" | "invalid_argument", description: string, cause: unknown): never {
    const error = this.error(code, description, { cause });
    this.stop(error);
    throw error;
  }
}
