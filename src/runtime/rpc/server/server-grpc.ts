// Serves native gRPC on a `Server` of @grpc/grpc-js: all four kinds of call.
import { type MethodDefinition, type Server, type ServerDuplexStream, status } from "@grpc/grpc-js";
import { describe } from "../../core/errors.js";
import { decodeText } from "../../core/platform.js";
import * as buffer from "../../kinds/buffer.js";
import { headersOf, metadataOf } from "../grpc/grpc-metadata.js";
import type { RpcError } from "../rpc-error.js";
import { binaryMethods } from "../rpc.js";
import { ServerCall } from "./server-call.js";
import { bytesOfBody, decodeRequest, encodeResponse } from "./server-codec.js";
import { type ServerOptions, type Settings, settingsOf } from "./server-options.js";
import type { Endpoint } from "./server-service.js";
import { statusNumber, trailersWithDetails } from "./server-status.js";

type Stream = ServerDuplexStream<Buffer, Buffer>;

/** Even when they are escaped, these two stay under the 64 KiB of trailers that Node's HTTP/2 accepts. */
const LONGEST_DESCRIPTION_BYTES = 4096;
const LARGEST_DETAILS_BYTES = 16_384;

/**
 * Adds the services to a server of grpc-js, which the caller binds and shuts down. `cors` and `prefix` have no meaning
 * in gRPC. To accept messages above 4 MiB, also give the `Server` the option `grpc.max_receive_message_length`.
 *
 * @example
 * const server = new Server();
 * addGrpcServices(server, { services: [desk] });
 */
export function addGrpcServices<Caller>(server: Server, options: ServerOptions<Caller>): void {
  if (typeof server?.addService !== "function") {
    throw new TypeError(`expected a Server of @grpc/grpc-js, got ${describe(server)}`);
  }
  const settings = settingsOf(options);
  for (const endpoint of Array.from(settings.endpoints.values())) {
    const { path, requestType, responseType } = endpoint.method;
    // These throw if the messages have no binary form.
    binaryMethods(requestType);
    binaryMethods(responseType);
    server.addService({ call: definitionOf(path) }, { call: (stream: Stream) => serve(settings, endpoint, stream) });
  }
}

/**
 * To grpc-js every method is a stream of bytes in both directions, which is the same on the wire. It then hands over a
 * call before it reads a message, so that `authenticate` comes first.
 */
function definitionOf(path: string): MethodDefinition<Buffer, Buffer> {
  const same = (bytes: Buffer): Buffer => bytes;
  return {
    path,
    requestStream: true,
    responseStream: true,
    requestSerialize: same,
    requestDeserialize: same,
    responseSerialize: same,
    responseDeserialize: same,
  };
}

function serve(settings: Settings, endpoint: Endpoint, stream: Stream): void {
  const timeoutMs = Number(stream.getDeadline()) - Date.now();
  const call = new ServerCall(settings, endpoint, { headers: headersOf(stream.metadata), timeoutMs });
  stream.on("cancelled", () => call.cancel());
  respond(call, stream).catch((error: unknown) => {
    settings.report(error, call.context);
    stream.emit("error", { code: status.INTERNAL, details: "internal error" });
  });
}

async function respond(call: ServerCall, stream: Stream): Promise<void> {
  let hasSentHeaders = false;

  function sendHeaders(): void {
    if (hasSentHeaders) return;
    hasSentHeaders = true;
    const { "set-cookie": cookies, ...others } = call.metadata.headers;
    const headers = metadataOf(others);
    for (const cookie of cookies?.split("\n") ?? []) headers.add("set-cookie", cookie);
    stream.sendMetadata(headers);
  }

  function send(response: unknown): Promise<void> | undefined {
    const bytes = buffer.of(bytesOfBody(encodeResponse(call, "proto", response)));
    sendHeaders();
    if (stream.write(bytes)) return undefined;
    return new Promise((resolve) => stream.once("drain", resolve));
  }

  const error = await call.run(() => receive(call, stream), send);
  if (stream.cancelled) return;
  // A client retries only a call that has had no headers, so an early error goes without them if it can.
  if (Object.keys(call.metadata.headers).length > 0) sendHeaders();
  if (error === undefined) return void stream.end(metadataOf(call.metadata.trailers));
  const fitted = fittingTrailers(call, error);
  const metadata = metadataOf(trailersWithDetails(call, fitted));
  stream.emit("error", { code: statusNumber(call, fitted), details: fitted.description, metadata });
}

/** An error travels in trailers. If those are too large, a client loses the code too, and grpc-js's waits for ever. */
function fittingTrailers(call: ServerCall, { code, description, details }: RpcError): RpcError {
  // This also replaces lone surrogates, on which grpc-js would throw.
  const bytes = bytesOfBody(description);
  const text = decodeText(bytes.subarray(0, LONGEST_DESCRIPTION_BYTES), false);
  const shortened = bytes.length > LONGEST_DESCRIPTION_BYTES ? `${text}...` : text;
  const size = details.reduce((sum, detail) => sum + detail.typeName.length + (detail.bytes?.length ?? 0), 0);
  if (size <= LARGEST_DETAILS_BYTES) return call.error(code, shortened, { details });
  const fault = new Error(`an error's details have ${size} bytes, too many for gRPC's trailers, and were left out`);
  call.settings.report(fault, call.context);
  return call.error(code, shortened);
}

function receive(call: ServerCall, stream: Stream): unknown {
  const messages = stream.iterator({ destroyOnReturn: false });
  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await messages.next().catch(() => {
      call.cancel();
      throw call.error("canceled", "the request was cut short");
    });
    if (done) return undefined;
    if (value.length > call.settings.maxMessageBytes) throw call.tooLarge();
    return value;
  }
  return call.requestsFrom(next, (bytes) => decodeRequest(call, "proto", bytes));
}
