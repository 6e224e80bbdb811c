// A call, whatever carries it: authentication, the deadline, the interceptors, the handler, and the error that the
// client may see. The protocols, grpc-js and the local transport all enter here.
import { describe } from "../../core/errors.js";
import { isBytes } from "../../core/values.js";
import { messageOf } from "../base-call.js";
import { CODES, type ErrorDetail, isRpcError, type RpcError } from "../rpc-error.js";
import { HandlerCall, type Send } from "./server-handler.js";
import { intercept } from "./server-interceptors.js";

/** Gives the request, or the stream of requests, or a promise of either. */
export type Receive = () => unknown;

/** Gives the bytes of the next request, or `undefined` after the last. */
export type NextMessage = () => Promise<Uint8Array | undefined>;

export class ServerCall extends HandlerCall {
  /** Whether the request could not be decoded, for which Twirp and gRPC have codes of their own. */
  isMalformed = false;

  /**
   * Runs the call to its end, and resolves to the error for the client if it fails. `receive` is called only for an
   * authenticated call. What `send` throws counts as the handler's fault.
   */
  async run(receive: Receive, send: Send): Promise<RpcError | undefined> {
    try {
      await this.perform(() => this.serve(receive, send));
      return undefined;
    } catch (error) {
      return this.errorForClient(error);
    } finally {
      this.close();
    }
  }

  /** Stops the call because the client has left. */
  cancel(): void {
    if (this.isClosed) return;
    this.stopIfLate();
    this.stop(this.error("canceled", "the client has left"));
  }

  /** The error for a request that cannot be decoded. */
  malformed(description: string): RpcError {
    this.isMalformed = true;
    return this.error("invalid_argument", description);
  }

  /** The error for a request that exceeds `maxMessageBytes`. */
  tooLarge(): RpcError {
    return this.error("resource_exhausted", `the message is above the limit of ${this.settings.maxMessageBytes} bytes`);
  }

  /** Runs a step that decodes the request, and turns what it throws into the client's error. */
  decoding<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw this.malformed(messageOf(error));
    }
  }

  /** What `receive` returns under a protocol that frames its messages. */
  requestsFrom(next: NextMessage, decode: (bytes: Uint8Array) => unknown): unknown {
    return this.streamsRequests ? this.requestStream(next, decode) : this.onlyMessage(next).then(decode);
  }

  private async serve(receive: Receive, send: Send): Promise<void> {
    const { authenticate, interceptors } = this.settings;
    if (authenticate !== undefined) {
      this.caller = await authenticate(this.endpoint.method, this.requestHeaders);
      this.throwIfOver();
    }
    const request = await receive();
    await (interceptors.length === 0 ? this.handle(request, send) : this.forward(() => intercept(this, request), send));
  }

  /** gRPC specifies "unimplemented" for any other number of messages than one. */
  private async onlyMessage(next: NextMessage): Promise<Uint8Array> {
    const bytes = await next();
    if (bytes === undefined) throw this.error("unimplemented", "the request has no message");
    if (await next() !== undefined) throw this.error("unimplemented", "the request has more than one message");
    return bytes;
  }

  /** A fault in the stream fails the call even if the handler catches it, so that half an upload never succeeds. */
  private async *requestStream(next: NextMessage, decode: (bytes: Uint8Array) => unknown): AsyncIterable<unknown> {
    try {
      for (;;) {
        const bytes = await this.unlessStopped(next);
        if (bytes === undefined) return;
        yield decode(bytes);
      }
    } catch (error) {
      if (isRpcError(error)) this.stop(error);
      throw error;
    }
  }

  private errorForClient(error: unknown): RpcError {
    try {
      if (!isRpcError(error)) throw error;
      checkError(error);
      // An error with a method comes from a call that the handler made, and its metadata are that call's headers.
      if (error.method === "") this.metadata.setTrailers(error.metadata);
      return error;
    } catch (fault) {
      this.settings.report(fault, this.context);
      return this.error("internal", "internal error");
    }
  }
}

/** Throws if a program without types has made an `RpcError` that no protocol can write. */
function checkError({ code, description, details }: RpcError): void {
  if (!CODES.includes(code)) throw new TypeError(`an RpcError has the unknown code ${describe(code)}`);
  if (typeof description !== "string") throw new TypeError(`an RpcError has the description ${describe(description)}`);
  if (!details.every(isDetail)) throw new TypeError("the details of an RpcError must be what toDetail returns");
}

function isDetail(detail: ErrorDetail | undefined): boolean {
  return typeof detail?.typeName === "string" && (detail.bytes === undefined || isBytes(detail.bytes));
}
