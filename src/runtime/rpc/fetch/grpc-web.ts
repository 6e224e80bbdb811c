// The gRPC-Web protocol, in its binary framing: unary and server-streaming calls.
import { describe } from "../../core/errors.js";
import { newUtf8Decoder } from "../../core/platform.js";
import { onlyResponse } from "../base-call.js";
import { frame, TRAILERS } from "../frames.js";
import { grpcTimeoutHeader, statusError } from "../grpc-status.js";
import { appendHeader } from "../headers.js";
import type { HeaderMap, Rpc } from "../rpc.js";
import { expectContent, hasContent } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { FrameReader } from "./fetch-frames.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";

const MEDIA_TYPE = "application/grpc-web";

/** Creates a gRPC-Web transport for the clients of `outputClientImpl=codec`. */
export function createGrpcWebTransport(options: TransportOptions): Rpc {
  return createTransport({ name: "gRPC-Web", unary, serverStreaming }, options);
}

function unary<O>(call: Call, exchange: Exchange<O>): Promise<O> {
  return onlyResponse(call, serverStreaming(call, exchange));
}

async function* serverStreaming<O>(call: Call, { path, isJson, request, decode }: Exchange<O>): AsyncIterable<O> {
  const contentType = `${MEDIA_TYPE}+${isJson ? "json" : "proto"}`;
  const headers = { "content-type": contentType, accept: contentType, "x-grpc-web": "1" };
  await call.send({ method: "POST", path, headers, timeoutHeader: grpcTimeoutHeader, body: frame(request) });
  call.reportHeaders();
  // In a trailers-only response the status is among the headers. If there is a trailer frame too, that one counts.
  const earlyStatus = call.headers["grpc-status"];
  const hasEarlyError = earlyStatus !== undefined && earlyStatus !== "0";
  if (hasEarlyError && !hasContent(call, contentType, MEDIA_TYPE)) return finish(call, call.headers);
  await expectContent(call, contentType, MEDIA_TYPE);
  const frames = new FrameReader(call, TRAILERS);
  let next = await frames.next().catch((error: unknown): undefined => {
    call.throwIfStopped();
    // The server's own error says more than a fault in a body that need not be there.
    if (hasEarlyError) return undefined;
    throw error;
  });
  if (next === undefined && earlyStatus !== undefined) return finish(call, call.headers);
  for (; next?.isEnd === false; next = await frames.next()) yield decode(next.content);
  if (next === undefined && hasEarlyError) return finish(call, call.headers);
  if (next === undefined) throw call.error("internal", "the response ends without its trailers");
  finish(call, parseTrailers(call, next.content));
  await frames.expectEnd();
}

function parseTrailers(call: Call, content: Uint8Array): HeaderMap {
  const trailers: Record<string, string> = {};
  for (const line of newUtf8Decoder(false).decode(content).split(/\r?\n/)) {
    if (line === "") continue;
    const colon = line.indexOf(":");
    if (colon < 1) throw call.error("internal", `the trailers have the malformed line ${describe(line)}`);
    appendHeader(trailers, line.slice(0, colon).trim(), line.slice(colon + 1).trim());
  }
  return trailers;
}

function finish(call: Call, trailers: HeaderMap): void {
  call.reportTrailers(trailers);
  const error = statusError(call, trailers);
  if (error !== undefined) throw error;
}
