// The Connect protocol, version 1: unary and server-streaming calls.
import { describe } from "../../core/errors.js";
import { newUtf8Decoder } from "../../core/platform.js";
import { isRecord } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { END_STREAM, frame } from "../frames.js";
import { appendHeader } from "../headers.js";
import { CODES, type RpcError } from "../rpc-error.js";
import type { HeaderMap, Rpc } from "../rpc.js";
import { detailsFromJson, TRAILER_PREFIX } from "./connect-forms.js";
import { codeOfStatus, expectContent, looseJson, readBody, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { FrameReader } from "./fetch-frames.js";
import { createTransport, type Exchange } from "./fetch-transport.js";
import type { TransportOptions } from "./fetch.js";

/** The `connect-timeout-ms` header allows at most ten digits. */
const LONGEST_TIMEOUT = 9_999_999_999;
/** The longest path and query of a GET. Common servers and proxies refuse a request line of about twice that. */
const LONGEST_GET = 4096;
/** The content codings that `fetch` asks for and undoes. It hands over the body of any other as it is. */
const DECODED_BY_FETCH = /^(?:|identity|(?:x-)?gzip|deflate|br|zstd|dcb|dcz)$/i;

/** The settings of a Connect transport. */
export interface ConnectOptions extends TransportOptions {
  /**
   * Call unary methods whose `idempotency_level` is `NO_SIDE_EFFECTS` with GET, so that responses can be cached. A
   * request that is too long for a URL is still sent with POST. The default is false.
   */
  readonly useHttpGet?: boolean | undefined;
}

/** Creates a Connect transport for the clients of `outputClientImpl=codec`. */
export function createConnectTransport(options: ConnectOptions): Rpc {
  const { useHttpGet = false } = options;
  if (typeof useHttpGet !== "boolean") throw new TypeError(`useHttpGet must be a boolean, not ${describe(useHttpGet)}`);
  return createTransport(
    { name: "Connect", unary: (call, exchange) => unary(call, exchange, useHttpGet), serverStreaming },
    options,
  );
}

function timeoutHeader(timeoutMs: number): HeaderMap {
  return timeoutMs <= LONGEST_TIMEOUT ? { "connect-timeout-ms": String(timeoutMs) } : {};
}

function post(call: Call, path: string, contentType: string, body: Uint8Array): Promise<void> {
  const headers = { "content-type": contentType, "connect-protocol-version": "1" };
  return call.send({ method: "POST", path, headers, timeoutHeader, body });
}

/** The path and the query of a GET, or `undefined` if the request is too long for one. */
function pathWithMessage({ path, isJson, request }: Exchange<unknown>): string | undefined {
  if (request.length > LONGEST_GET) return undefined;
  const query = isJson
    ? `encoding=json&message=${encodeURIComponent(newUtf8Decoder(false).decode(request))}`
    : `base64=1&encoding=proto&message=${
      base64.encode(request).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "")
    }`;
  const whole = `${path}?connect=v1&${query}`;
  return whole.length > LONGEST_GET ? undefined : whole;
}

async function unary<O>(call: Call, exchange: Exchange<O>, useHttpGet: boolean): Promise<O> {
  const { path, isJson, hasNoSideEffects, request, decode } = exchange;
  const contentType = isJson ? "application/json" : "application/proto";
  const getPath = useHttpGet && hasNoSideEffects ? pathWithMessage(exchange) : undefined;
  if (getPath === undefined) await post(call, path, contentType, request);
  else await call.send({ method: "GET", path: getPath, headers: {}, timeoutHeader });
  const headers: Record<string, string> = {};
  const trailers: Record<string, string> = {};
  for (const [name, value] of Object.entries(call.headers)) {
    if (name.startsWith(TRAILER_PREFIX)) appendHeader(trailers, name.slice(TRAILER_PREFIX.length), value);
    else appendHeader(headers, name, value);
  }
  call.headers = headers;
  call.reportHeaders();
  const encoding = headers["content-encoding"] ?? "";
  if (!encoding.split(",").every((each) => DECODED_BY_FETCH.test(each.trim()))) {
    throw call.error("internal", `the response has the unknown content-encoding ${describe(encoding)}`);
  }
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
  const details = detailsFromJson(body.details);
  return call.error(code, typeof body.message === "string" ? body.message : "", { details, body });
}
