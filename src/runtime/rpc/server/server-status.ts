// Writes an error as gRPC's status, which gRPC-Web and grpc-js both send.
import * as write from "../../binary/write.js";
import { encodeBinaryHeader } from "../grpc-status.js";
import { CODES, type RpcError } from "../rpc-error.js";
import type { HeaderMap } from "../rpc.js";
import type { ServerCall } from "./server-call.js";
import { bytesOfBody } from "./server-codec.js";

/** The number of an error's code. gRPC specifies "internal" for a request that cannot be decoded. */
export function statusNumber(call: ServerCall, error: RpcError): number {
  return CODES.indexOf(call.isMalformed && error.code === "invalid_argument" ? "internal" : error.code) + 1;
}

/** The call's trailers, with the details of its error as a google.rpc.Status. */
export function trailersWithDetails(call: ServerCall, error: RpcError | undefined): HeaderMap {
  const { trailers } = call.metadata;
  const details = error?.details.filter(({ bytes }) => bytes !== undefined) ?? [];
  if (error === undefined || details.length === 0) return trailers;
  const status = write.collect((writer) => {
    write.int32(statusNumber(call, error), 8, writer);
    write.bytes(bytesOfBody(error.description), 18, writer);
    for (const { typeName, bytes } of details) {
      const start = write.fork(writer, 26);
      write.string(`type.googleapis.com/${typeName}`, 10, writer);
      write.bytes(bytes!, 18, writer);
      write.join(writer, start);
    }
  });
  return { ...trailers, "grpc-status-details-bin": encodeBinaryHeader(status) };
}

/** Encodes `grpc-message`. A space at either end is escaped too, since HTTP would trim it. */
export function percentEncoded(text: string): string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/[^ -$&-~]+|^ | $/g, (run) => Array.from(bytesOfBody(run), escape).join(""));
}
