// Serves a call whose messages are in frames, as they are in Connect's streams and in gRPC-Web.
import { NO_BYTES } from "../../core/values.js";
import { concat } from "../fetch/fetch-body.js";
import { COMPRESSED, contentLength, frame, PREFIX_BYTES } from "../frames.js";
import type { RpcError } from "../rpc-error.js";
import { ByteCollector, decompress, isGzip, limitOnArrival, readBody } from "./server-body.js";
import type { ServerCall } from "./server-call.js";
import { type Body, bytesOfBody, decodeRequest, encodeResponse, type Format } from "./server-codec.js";
import type { Exchange } from "./server-exchange.js";
import { acceptsGzip, gzip, isWorthCompressing } from "./server-gzip.js";
import type { ResponseHeaders } from "./server-metadata.js";

/** Gives the next part of a body, or `undefined` at its end. */
export type NextPart = () => Promise<Uint8Array | undefined>;

/** What differs between the protocols that have frames. */
export interface Framing {
  /** The header that names the compression of the frames. */
  readonly encodingHeader: string;
  /** The header that lists the compressions that its sender can read. */
  readonly acceptHeader: string;
  /** The frame that ends a response. */
  lastFrame(call: ServerCall, error: RpcError | undefined): Uint8Array;
  /** An encoding of the whole body, around the frames. */
  readonly outer?: {
    decode(call: ServerCall, next: NextPart): NextPart;
    encode(frames: Uint8Array): Body;
  };
}

export async function serveFrames(
  exchange: Exchange,
  call: ServerCall,
  format: Format,
  framing: Framing,
): Promise<void> {
  const { encodingHeader, acceptHeader, outer } = framing;
  const encoding = exchange.headers[encodingHeader];
  const compresses = acceptsGzip(exchange.headers[acceptHeader] ?? encoding);
  const wrap = (frames: Uint8Array): Body => outer?.encode(frames) ?? frames;
  /** A single response waits here, so that it goes out in one piece with the last frame. */
  let onlyFrame = NO_BYTES;

  function receive(): unknown {
    const parts = partsOf(exchange, call);
    const source = new FrameSource(call, outer?.decode(call, parts) ?? parts, isGzip(call, encoding));
    return call.requestsFrom(() => source.next(), (bytes) => decodeRequest(call, format, bytes));
  }

  function responseHeaders(): ResponseHeaders {
    const headers = call.metadata.allHeaders();
    headers["content-type"] = exchange.mediaType;
    headers[acceptHeader] = "gzip";
    if (compresses) headers[encodingHeader] = "gzip";
    return headers;
  }

  function sendFrame(bytes: Uint8Array): Promise<void> | undefined {
    if (call.streamsResponses) return exchange.write(wrap(bytes));
    onlyFrame = bytes;
    return undefined;
  }

  function send(response: unknown): Promise<void> | undefined {
    const bytes = bytesOfBody(encodeResponse(call, format, response));
    if (call.streamsResponses && !exchange.isStreaming) exchange.begin(200, responseHeaders());
    if (!compresses || !isWorthCompressing(bytes)) return sendFrame(frame(bytes));
    return gzip(bytes).then((compressed) => sendFrame(frame(compressed, COMPRESSED)));
  }

  const error = await call.run(receive, send);
  const last = framing.lastFrame(call, error);
  if (exchange.isStreaming) return exchange.end(wrap(last));
  // A browser cannot read compressed frames, but it does undo the compression of a whole body.
  const accepted = compresses ? "identity" : exchange.headers["accept-encoding"];
  return exchange.respond(200, responseHeaders(), wrap(concat([onlyFrame, last])), accepted);
}

/** A body that is compressed as a whole is read as a whole, so it must fit the limit for one message. */
function partsOf(exchange: Exchange, call: ServerCall): NextPart {
  if (!isGzip(call, exchange.headers["content-encoding"])) return () => exchange.read();
  let isRead = false;
  return async () => {
    if (isRead) return undefined;
    isRead = true;
    return readBody(exchange, call);
  };
}

/** Splits a request's body into messages. */
class FrameSource {
  private readonly call: ServerCall;
  private readonly nextPart: NextPart;
  private readonly mayBeCompressed: boolean;
  private unread: Uint8Array = NO_BYTES;

  constructor(call: ServerCall, nextPart: NextPart, mayBeCompressed: boolean) {
    this.call = call;
    this.nextPart = nextPart;
    this.mayBeCompressed = mayBeCompressed;
  }

  /** Gives `undefined` if the body ends between two frames, and throws if it ends elsewhere. */
  async next(): Promise<Uint8Array | undefined> {
    const { call } = this;
    const prefix = await this.take(PREFIX_BYTES);
    if (prefix.length === 0) return undefined;
    if (prefix.length < PREFIX_BYTES) throw call.malformed("the request ends within a frame's prefix");
    const flags = prefix[0]!;
    const isCompressed = flags === COMPRESSED;
    if (flags !== 0 && !isCompressed) throw call.malformed(`a frame has the flags ${flags}, which no request may have`);
    if (isCompressed && !this.mayBeCompressed) {
      throw call.error("internal", "a frame is compressed, but the request names no compression");
    }
    const length = contentLength(prefix);
    if (length > limitOnArrival(call, isCompressed)) throw call.tooLarge();
    const content = await this.take(length);
    if (content.length < length) {
      throw call.malformed(`the request ends after ${content.length} of the ${length} bytes of a frame`);
    }
    return isCompressed ? decompress(call, content) : content;
  }

  /** Gives fewer bytes only if the body ends. */
  private async take(length: number): Promise<Uint8Array> {
    const taken = new ByteCollector();
    while (taken.length < length) {
      const available = this.unread.length > 0 ? this.unread : await this.nextPart();
      if (available === undefined) break;
      const part = available.subarray(0, length - taken.length);
      taken.add(part);
      this.unread = available.subarray(part.length);
    }
    return taken.bytes();
  }
}
