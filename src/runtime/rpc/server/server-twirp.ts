// The server's side of the Twirp protocol, version 7, which has only unary calls.
import { NO_BYTES } from "../../core/values.js";
import { detailsToMeta, nameOfCode } from "../fetch/twirp-forms.js";
import { HTTP_STATUS } from "../http-status.js";
import type { Code, RpcError } from "../rpc-error.js";
import { readBody } from "./server-body.js";
import type { ServerCall } from "./server-call.js";
import { type Body, decodeRequest, encodeResponse, type Format, hasFormat } from "./server-codec.js";
import type { Exchange } from "./server-exchange.js";
import type { Settings } from "./server-options.js";
import { type Protocol, servicePathTest } from "./server-protocol.js";
import type { Endpoint } from "./server-service.js";

const PREFIX = "/twirp";

/** The rows in which Twirp's table differs from Google's. */
const OWN_STATUS: Readonly<Partial<Record<Code, number>>> = {
  canceled: 408,
  deadline_exceeded: 408,
  failed_precondition: 412,
};

export function twirpProtocol(settings: Settings): Protocol {
  const isServicePath = servicePathTest(settings);
  const methodPath = (path: string): string => path.startsWith(PREFIX) ? path.slice(PREFIX.length) : "";
  const endpointAt = (path: string): Endpoint | undefined => {
    const endpoint = settings.endpoints.get(methodPath(path));
    return endpoint?.method.kind === "unary" ? endpoint : undefined;
  };
  return {
    serve(exchange) {
      const endpoint = endpointAt(exchange.path);
      if (endpoint === undefined || exchange.method !== "POST") return undefined;
      const format = formatOf(exchange.mediaType);
      if (format === undefined || !hasFormat(endpoint.method, format)) return undefined;
      return serveUnary(exchange, exchange.open(endpoint), format);
    },
    methodsAt(path) {
      if (endpointAt(path) !== undefined) return ["POST"];
      return isServicePath(methodPath(path)) ? [] : undefined;
    },
    recognizes: ({ path }) => path.startsWith(`${PREFIX}/`),
    // Twirp has one error for a wrong path, a wrong HTTP method and a wrong content type.
    refuse(exchange, { description }) {
      const isStream = settings.endpoints.has(methodPath(exchange.path)) && endpointAt(exchange.path) === undefined;
      const body = { code: "bad_route", msg: isStream ? "the method streams, which Twirp cannot" : description };
      return exchange.respond(404, { "content-type": "application/json" }, JSON.stringify(body));
    },
  };
}

function formatOf(mediaType: string): Format | undefined {
  if (mediaType === "application/json") return "json";
  return mediaType === "application/protobuf" ? "proto" : undefined;
}

async function serveUnary(exchange: Exchange, call: ServerCall, format: Format): Promise<void> {
  let body: Body = NO_BYTES;
  const error = await call.run(async () => decodeRequest(call, format, await readBody(exchange, call)), (response) => {
    body = encodeResponse(call, format, response);
  });
  // Twirp has no trailers, so they join the headers.
  const headers = { ...call.metadata.trailers, ...call.metadata.allHeaders() };
  headers["content-type"] = error === undefined ? exchange.mediaType : "application/json";
  if (error === undefined) return exchange.respond(200, headers, body);
  const status = OWN_STATUS[error.code] ?? HTTP_STATUS[error.code];
  return exchange.respond(status, headers, JSON.stringify(errorJson(call, error)));
}

function errorJson(call: ServerCall, { code, description, details }: RpcError): object {
  const meta = { ...call.metadata.trailers, ...detailsToMeta(details) };
  const hasMeta = Object.keys(meta).length > 0;
  return { code: nameOfCode(code, call.isMalformed), msg: description, meta: hasMeta ? meta : undefined };
}
