// How gRPC spells a status, a timeout and binary values in headers and trailers. gRPC-Web and REST proxies do the same.
import * as read from "../binary/read.js";
import type { Input } from "../core/codec.js";
import { describe } from "../core/errors.js";
import { newUtf8Decoder } from "../core/platform.js";
import { noBytes } from "../core/values.js";
import * as base64 from "../json/base64.js";
import type { BaseCall } from "./base-call.js";
import { type Code, CODES, type ErrorDetail, type RpcError } from "./rpc-error.js";
import type { HeaderMap } from "./rpc.js";

/** The name of a status code other than OK. A number that gRPC does not define is "unknown". */
export function codeOfNumber(status: number): Code {
  return CODES[status - 1] ?? "unknown";
}

/** The error that `grpc-status` and its companions report, or `undefined` if the status is OK. */
export function statusError(call: BaseCall, trailers: HeaderMap): RpcError | undefined {
  const status = trailers["grpc-status"];
  if (status === "0") return undefined;
  if (status === undefined) return call.error("internal", "the trailers have no grpc-status");
  if (!/^\d+$/.test(status)) return call.error("internal", `the grpc-status ${describe(status)} is not a number`);
  const details = detailsOf(trailers["grpc-status-details-bin"] ?? "");
  return call.error(codeOfNumber(Number(status)), percentDecoded(trailers["grpc-message"] ?? ""), { details });
}

/** Builds `grpc-timeout`, which allows at most eight digits, so a long timeout needs a coarser unit. */
export function grpcTimeoutHeader(timeoutMs: number): HeaderMap {
  for (const [unit, size] of [["m", 1], ["S", 1000], ["H", 3_600_000]] as const) {
    const count = Math.ceil(timeoutMs / size);
    if (count < 1e8) return { "grpc-timeout": count + unit };
  }
  return {};
}

const MILLISECONDS_IN: Readonly<Record<string, number>> = { H: 3_600_000, M: 60_000, S: 1000, m: 1, u: 1e-3, n: 1e-6 };

/** Reads `grpc-timeout` as milliseconds, or gives `undefined` if it is malformed. */
export function parseGrpcTimeout(text: string): number | undefined {
  return /^\d{1,8}[HMSmun]$/.test(text) ? parseInt(text, 10) * MILLISECONDS_IN[text.slice(-1)]! : undefined;
}

/** The text of one value of a `-bin` header: base64, without the padding, as gRPC recommends. */
export function encodeBinaryHeader(bytes: Uint8Array): string {
  return base64.encode(bytes).replace(/==?$/, "");
}

/** The values of a `-bin` header, which commas separate if it was repeated. Throws if one is not base64. */
export function decodeBinaryHeader(text: string): Uint8Array[] {
  return text.split(",").map((value) => base64.decode(value.trim()));
}

/** Decodes `grpc-message`. The gRPC spec forbids failing on an invalid escape, so those stay as they are. */
export function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    return newUtf8Decoder(false).decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16)));
  });
}

/**
 * Reads the details from a base64-encoded google.rpc.Status. Malformed data is skipped, so that it does not hide the
 * error itself. It remains in the error's `metadata`.
 */
export function detailsOf(encoded: string): ErrorDetail[] {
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
  let bytes = noBytes();
  while (read.next(reader)) {
    if (reader.tag === 10) typeUrl = read.string(reader);
    else if (reader.tag === 18) bytes = read.bytes(reader);
    else read.skip(reader);
  }
  return { typeName: typeUrl.slice(typeUrl.lastIndexOf("/") + 1), bytes };
}
