// The server's side of the Connect protocol, version 1.
import { describe } from "../../core/errors.js";
import { NO_BYTES } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { detailsToJson, TRAILER_PREFIX } from "../fetch/connect-forms.js";
import { END_STREAM, frame } from "../frames.js";
import { HTTP_STATUS } from "../http-status.js";
import type { RpcError } from "../rpc-error.js";
import type { MethodInfo } from "../rpc.js";
import { decompress, isGzip, readBody } from "./server-body.js";
import type { ServerCall } from "./server-call.js";
import { type Body, bytesOfBody, decodeRequest, encodeResponse, type Format, hasFormat } from "./server-codec.js";
import type { Exchange, TimeoutHeader } from "./server-exchange.js";
import { type Framing, serveFrames } from "./server-frames.js";
import type { Settings } from "./server-options.js";
import { type Protocol, servicePathTest } from "./server-protocol.js";
import type { Endpoint } from "./server-service.js";

declare const URLSearchParams: new (query: string) => { get(name: string): string | null };

const TIMEOUT: TimeoutHeader = {
  name: "connect-timeout-ms",
  parse: (text) => /^\d{1,10}$/.test(text) ? Number(text) : undefined,
};

const STREAMS: Framing = {
  encodingHeader: "connect-content-encoding",
  acceptHeader: "connect-accept-encoding",
  lastFrame(call, error) {
    const trailers = Object.entries(call.metadata.trailers).map(([name, value]) => [name, [value]]);
    const metadata = trailers.length > 0 ? Object.fromEntries(trailers) : undefined;
    const end = { error: error && errorJson(error), metadata };
    return frame(bytesOfBody(JSON.stringify(end)), END_STREAM);
  },
};

export function connectProtocol(settings: Settings): Protocol {
  const { endpoints } = settings;
  const isServicePath = servicePathTest(settings);
  return {
    serve(exchange) {
      const endpoint = endpoints.get(exchange.path);
      if (endpoint === undefined) return undefined;
      if (exchange.method === "POST") return servePost(exchange, endpoint);
      return exchange.method === "GET" && allowsGet(endpoint.method) ? serveGet(exchange, endpoint) : undefined;
    },
    methodsAt(path) {
      const endpoint = endpoints.get(path);
      if (endpoint === undefined) return isServicePath(path) ? [] : undefined;
      return allowsGet(endpoint.method) ? ["GET", "POST"] : ["POST"];
    },
    recognizes: ({ path, headers }) => isServicePath(path) || headers["connect-protocol-version"] !== undefined,
    refuse(exchange, { status, description, headers }) {
      const body = JSON.stringify({ code: "unimplemented", message: description });
      return exchange.respond(status, { ...headers, "content-type": "application/json" }, body);
    },
  };
}

/** Any page can make a browser send a GET, with the user's cookies. */
function allowsGet({ kind, idempotency }: MethodInfo<unknown, unknown>): boolean {
  return kind === "unary" && idempotency === "NO_SIDE_EFFECTS";
}

function formatNamed(name: string | null, method: MethodInfo<unknown, unknown>): Format | undefined {
  return (name === "proto" || name === "json") && hasFormat(method, name) ? name : undefined;
}

/** No form can send these content types, and a script of another origin must first pass a preflight request. */
function servePost(exchange: Exchange, endpoint: Endpoint): Promise<void> | undefined {
  const { mediaType, headers } = exchange;
  const isUnary = endpoint.method.kind === "unary";
  const start = isUnary ? "application/" : "application/connect+";
  const format = mediaType.startsWith(start) ? formatNamed(mediaType.slice(start.length), endpoint.method) : undefined;
  if (format === undefined) return undefined;
  const call = exchange.open(endpoint, TIMEOUT);
  checkVersion(call, headers["connect-protocol-version"], "1");
  if (!isUnary) return serveFrames(exchange, call, format, STREAMS);
  return serveUnary(exchange, call, format, headers["content-encoding"], () => readBody(exchange, call));
}

function serveGet(exchange: Exchange, endpoint: Endpoint): Promise<void> | undefined {
  const query = new URLSearchParams(exchange.query);
  const format = formatNamed(query.get("encoding"), endpoint.method);
  if (format === undefined) return undefined;
  const call = exchange.open(endpoint, TIMEOUT);
  checkVersion(call, query.get("connect") ?? undefined, "v1");
  const compression = query.get("compression") ?? undefined;
  return serveUnary(exchange, call, format, compression, async () => {
    const text = query.get("message");
    if (text === null) throw call.malformed('the query has no parameter "message"');
    // The parser has replaced any bytes that are not UTF-8, which this refuses instead.
    call.decoding(() => decodeURIComponent(/(?:^|&)message=([^&]*)/.exec(exchange.query)?.[1] ?? ""));
    const bytes = query.get("base64") === "1" ? call.decoding(() => base64.decode(text)) : bytesOfBody(text);
    if (isGzip(call, compression)) return decompress(call, bytes);
    if (bytes.length > call.settings.maxMessageBytes) throw call.tooLarge();
    return bytes;
  });
}

/** The version is optional, so that a plain `curl` works. */
function checkVersion(call: ServerCall, given: string | undefined, expected: string): void {
  if (given === undefined || given === expected) return;
  call.stop(call.malformed(`the Connect version must be "${expected}", not ${describe(given)}`));
}

async function serveUnary(
  exchange: Exchange,
  call: ServerCall,
  format: Format,
  requestCoding: string | undefined,
  readMessage: () => Promise<Uint8Array>,
): Promise<void> {
  let body: Body = NO_BYTES;
  const error = await call.run(async () => decodeRequest(call, format, await readMessage()), (response) => {
    body = encodeResponse(call, format, response);
  });
  const headers = call.metadata.allHeaders();
  for (const [name, value] of Object.entries(call.metadata.trailers)) headers[TRAILER_PREFIX + name] = value;
  headers["content-type"] = error === undefined && format === "proto" ? "application/proto" : "application/json";
  const accepted = exchange.headers["accept-encoding"] ?? requestCoding;
  if (error === undefined) return exchange.respond(200, headers, body, accepted);
  return exchange.respond(HTTP_STATUS[error.code], headers, JSON.stringify(errorJson(error)), accepted);
}

function errorJson({ code, description, details }: RpcError): object {
  return { code, message: description || undefined, details: details.length > 0 ? detailsToJson(details) : undefined };
}
