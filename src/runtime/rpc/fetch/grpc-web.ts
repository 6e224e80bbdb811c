// The gRPC-Web protocol, in its binary framing: unary and server-streaming calls.
import * as read from "../../binary/read.js";
import type { Input } from "../../core/codec.js";
import { describe } from "../../core/errors.js";
import { newUtf8Decoder } from "../../core/platform.js";
import { NO_BYTES } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { CODES, type ErrorDetail } from "../rpc-error.js";
import type { HeaderMap, Rpc } from "../rpc.js";
import { expectContent } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { frame, FrameReader } from "./fetch-frames.js";
import { appendHeader } from "./fetch-headers.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";

const TRAILERS = 0x80;
const MEDIA_TYPE = "application/grpc-web";

/** Creates a gRPC-Web transport for the clients of `outputClientImpl=codec`. */
export function createGrpcWebTransport(options: TransportOptions): Rpc {
  return createTransport({ name: "gRPC-Web", unary, serverStreaming }, options);
}

async function unary<O>(call: Call, exchange: Exchange<O>): Promise<O> {
  const responses: O[] = [];
  for await (const response of serverStreaming(call, exchange)) {
    if (responses.push(response) > 1) throw call.error("internal", "the response has more than one message");
  }
  if (responses.length === 0) throw call.error("internal", "the response has no message");
  return responses[0]!;
}

async function* serverStreaming<O>(call: Call, { path, isJson, request, decode }: Exchange<O>): AsyncIterable<O> {
  const contentType = `${MEDIA_TYPE}+${isJson ? "json" : "proto"}`;
  const headers = { "content-type": contentType, accept: contentType, "x-grpc-web": "1", ...timeoutHeader(call) };
  await call.send({ method: "POST", path, headers, body: frame(request) });
  call.reportHeaders();
  // In a trailers-only response, which has no messages, the status is among the headers.
  const earlyStatus = call.headers["grpc-status"];
  if (earlyStatus !== undefined && earlyStatus !== "0") return finish(call, call.headers);
  await expectContent(call, contentType, MEDIA_TYPE);
  const frames = new FrameReader(call, TRAILERS);
  let next = await frames.next();
  if (next === undefined && earlyStatus !== undefined) return finish(call, call.headers);
  for (; next?.isEnd === false; next = await frames.next()) yield decode(next.content);
  if (next === undefined) throw call.error("internal", "the response ends without its trailers");
  finish(call, parseTrailers(call, next.content));
  await frames.expectEnd();
}

/** Builds `grpc-timeout`, which allows at most eight digits, so a long timeout needs a coarser unit. */
function timeoutHeader({ timeoutMs }: Call): HeaderMap {
  if (timeoutMs === undefined) return {};
  for (const [unit, size] of [["m", 1], ["S", 1000], ["H", 3_600_000]] as const) {
    const count = Math.ceil(timeoutMs / size);
    if (count < 1e8) return { "grpc-timeout": count + unit };
  }
  return {};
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
  const status = trailers["grpc-status"];
  if (status === "0") return;
  if (status === undefined) throw call.error("internal", "the trailers have no grpc-status");
  if (!/^\d+$/.test(status)) throw call.error("internal", `the grpc-status ${describe(status)} is not a number`);
  const details = detailsOf(trailers["grpc-status-details-bin"] ?? "");
  throw call.error(CODES[Number(status) - 1] ?? "unknown", percentDecoded(trailers["grpc-message"] ?? ""), { details });
}

/** Decodes `grpc-message`. The gRPC spec forbids failing on an invalid escape, so those stay as they are. */
function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    return newUtf8Decoder(false).decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16)));
  });
}

/**
 * Reads the details from a base64-encoded google.rpc.Status. Malformed data is skipped, so that it does not hide the
 * error itself. It remains in the error's `metadata`.
 */
function detailsOf(encoded: string): ErrorDetail[] {
  const details: ErrorDetail[] = [];
  try {
    const bytes = base64.decode(encoded);
    const reader = read.open(bytes, 0, bytes.length);
    while (read.next(reader)) {
      if (reader.tag === 26) details.push(read.message(reader, readAny));
      else read.skip(reader);
    }
    return details;
  } catch {
    return details;
  }
}

function readAny(reader: Input): ErrorDetail {
  let typeUrl = "";
  let bytes = NO_BYTES;
  while (read.next(reader)) {
    if (reader.tag === 10) typeUrl = read.string(reader);
    else if (reader.tag === 18) bytes = read.bytes(reader);
    else read.skip(reader);
  }
  return { typeName: typeUrl.slice(typeUrl.lastIndexOf("/") + 1), bytes };
}
