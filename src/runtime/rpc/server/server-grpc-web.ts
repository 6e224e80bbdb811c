// The server's side of the gRPC-Web protocol, in its binary framing and as base64 text.
import { decodeText } from "../../core/platform.js";
import * as base64 from "../../json/base64.js";
import { concat } from "../fetch/fetch-body.js";
import { frame, TRAILERS } from "../frames.js";
import { parseGrpcTimeout } from "../grpc-status.js";
import { CODES } from "../rpc-error.js";
import type { ServerCall } from "./server-call.js";
import { bytesOfBody, hasFormat } from "./server-codec.js";
import type { TimeoutHeader } from "./server-exchange.js";
import { type Framing, type NextPart, serveFrames } from "./server-frames.js";
import type { Settings } from "./server-options.js";
import type { Protocol } from "./server-protocol.js";
import { percentEncoded, statusNumber, trailersWithDetails } from "./server-status.js";

const MEDIA_TYPE = /^application\/grpc-web(-text)?(?:\+(proto|json))?$/;

export const GRPC_TIMEOUT: TimeoutHeader = { name: "grpc-timeout", parse: parseGrpcTimeout };

const BINARY: Framing = {
  encodingHeader: "grpc-encoding",
  acceptHeader: "grpc-accept-encoding",
  lastFrame(call, error) {
    const status = error === undefined
      ? { "grpc-status": "0" }
      : { "grpc-status": String(statusNumber(call, error)), "grpc-message": percentEncoded(error.description) };
    const trailers = Object.entries({ ...status, ...trailersWithDetails(call, error) });
    return frame(bytesOfBody(trailers.map(([name, value]) => `${name}: ${value}\r\n`).join("")), TRAILERS);
  },
};

const TEXT: Framing = { ...BINARY, outer: { decode: fromBase64, encode: (frames) => base64.encode(frames) } };

export function grpcWebProtocol({ endpoints }: Settings): Protocol {
  return {
    serve(exchange) {
      const type = exchange.method === "POST" ? MEDIA_TYPE.exec(exchange.mediaType) : null;
      if (type === null) return undefined;
      const endpoint = endpoints.get(exchange.path);
      const format = type[2] === "json" ? "json" : "proto";
      if (endpoint === undefined || !hasFormat(endpoint.method, format)) return undefined;
      return serveFrames(exchange, exchange.open(endpoint, GRPC_TIMEOUT), format, type[1] ? TEXT : BINARY);
    },
    methodsAt: (path) => endpoints.has(path) ? ["POST"] : undefined,
    recognizes: ({ mediaType }) => mediaType.startsWith("application/grpc-web"),
    refuse(exchange, { status, description, headers }) {
      const trailersOnly = {
        ...headers,
        "content-type": MEDIA_TYPE.test(exchange.mediaType) ? exchange.mediaType : "application/grpc-web",
        "grpc-status": String(CODES.indexOf("unimplemented") + 1),
        "grpc-message": percentEncoded(description),
      };
      // An unknown method is an outcome of gRPC. The other two faults are those of HTTP.
      return exchange.respond(status === 404 ? 200 : status, trailersOnly, "");
    },
  };
}

/** A sender may pad each piece that it flushes, and the network may cut the text anywhere. */
function fromBase64(call: ServerCall, next: NextPart): NextPart {
  let rest = "";
  return async () => {
    const part = await next();
    if (part === undefined && rest === "") return undefined;
    const text = part === undefined ? rest : rest + decodeText(part, false);
    const end = part === undefined ? text.length : text.length - text.length % 4;
    rest = text.slice(end);
    const pieces = text.slice(0, end).match(/[^=]+=*|=+/g) ?? [];
    return call.decoding(() => concat(pieces.map((piece) => base64.decode(piece))));
  };
}
