// The Connect protocol, version 1: unary and server-streaming calls.
import { isRecord } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { appendHeader } from "../headers.js";
import { CODES, type ErrorDetail, type RpcError } from "../rpc-error.js";
import type { Rpc } from "../rpc.js";
import { codeOfStatus, expectContent, looseJson, readBody, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { frame, FrameReader } from "./fetch-frames.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";

const END_STREAM = 2;
const TRAILER_PREFIX = "trailer-";
/** The `connect-timeout-ms` header allows at most ten digits. */
const LONGEST_TIMEOUT = 9_999_999_999;

/** Creates a Connect transport for the clients of `outputClientImpl=codec`. */
export function createConnectTransport(options: TransportOptions): Rpc {
  return createTransport({ name: "Connect", unary, serverStreaming }, options);
}

function post(call: Call, path: string, contentType: string, body: Uint8Array): Promise<void> {
  const { timeoutMs } = call;
  const headers = {
    "content-type": contentType,
    "connect-protocol-version": "1",
    ...timeoutMs !== undefined && timeoutMs <= LONGEST_TIMEOUT && { "connect-timeout-ms": String(timeoutMs) },
  };
  return call.send({ method: "POST", path, headers, body });
}

async function unary<O>(call: Call, { path, isJson, request, decode }: Exchange<O>): Promise<O> {
  const contentType = isJson ? "application/json" : "application/proto";
  await post(call, path, contentType, request);
  const headers: Record<string, string> = {};
  const trailers: Record<string, string> = {};
  for (const [name, value] of Object.entries(call.headers)) {
    if (name.startsWith(TRAILER_PREFIX)) appendHeader(trailers, name.slice(TRAILER_PREFIX.length), value);
    else appendHeader(headers, name, value);
  }
  call.headers = headers;
  call.reportHeaders();
  if (call.status !== 200) {
    const body = await readErrorBody(call);
    const json = looseJson(body);
    call.reportTrailers(trailers);
    const isError = typeof json?.code === "string" || typeof json?.message === "string";
    throw isError ? errorOf(call, json) : unexpectedResponse(call, "a Connect response", body);
  }
  await expectContent(call, contentType);
  const response = decode(await readBody(call));
  call.reportTrailers(trailers);
  return response;
}

async function* serverStreaming<O>(call: Call, { path, isJson, request, decode }: Exchange<O>): AsyncIterable<O> {
  const contentType = isJson ? "application/connect+json" : "application/connect+proto";
  await post(call, path, contentType, frame(request));
  call.reportHeaders();
  await expectContent(call, contentType);
  const frames = new FrameReader(call, END_STREAM);
  for (;;) {
    const next = await frames.next();
    if (next === undefined) throw call.error("internal", "the response ends without its end-of-stream frame");
    if (next.isEnd) {
      finishStream(call, looseJson(next.content));
      return await frames.expectEnd();
    }
    yield decode(next.content);
  }
}

function finishStream(call: Call, end: unknown): void {
  const malformed = (): RpcError => call.error("internal", "the end-of-stream frame is malformed", { body: end });
  if (!isRecord(end)) throw malformed();
  const { error, metadata } = end;
  if ((error != null && !isRecord(error)) || (metadata != null && !isRecord(metadata))) throw malformed();
  const trailers: Record<string, string> = {};
  for (const [name, values] of Object.entries(metadata ?? {})) {
    if (!Array.isArray(values) || values.some((value) => typeof value !== "string")) throw malformed();
    for (const value of values) appendHeader(trailers, name, value);
  }
  call.reportTrailers(trailers);
  if (error != null) throw errorOf(call, error);
}

function errorOf(call: Call, body: any): RpcError {
  const code = CODES.find((each) => each === body.code) ?? codeOfStatus(call.status);
  const details = Array.isArray(body.details) ? body.details.flatMap(detailOf) : [];
  return call.error(code, typeof body.message === "string" ? body.message : "", { details, body });
}

/** Skips a malformed detail, so that it does not hide the error itself. It remains in the error's `body`. */
function detailOf(detail: any): ErrorDetail[] {
  if (typeof detail?.type !== "string" || typeof detail.value !== "string") return [];
  try {
    return [{ typeName: detail.type, bytes: base64.decode(detail.value), json: detail.debug }];
  } catch {
    return [];
  }
}
