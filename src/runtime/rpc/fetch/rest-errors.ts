// Reads the errors of REST servers: a google.rpc.Status in one of several wrappings, or gRPC's own headers.
import { isRecord } from "../../core/values.js";
import { statusError } from "../grpc-status.js";
import { type Code, CODES, type ErrorDetail, type RpcError } from "../rpc-error.js";
import { codeOfStatus, looseJson, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";

/** Throws the server's error, if the status or the headers of the response report one. */
export async function expectSuccess(call: Call): Promise<void> {
  // Envoy's transcoder leaves the error in gRPC's headers, and gives a stream the status 200 even then.
  const hasGrpcError = (call.headers["grpc-status"] ?? "0") !== "0";
  if (call.status! >= 200 && call.status! <= 299 && !hasGrpcError) return;
  const bytes = await readErrorBody(call);
  if (!hasGrpcError) throw errorOfBody(call, bytes);
  // A Status in the body is preferred, since its details can be read without the binary methods.
  throw errorOfStatus(call, looseJson(bytes)) ?? statusError(call, call.headers);
}

/** The error that a body, or the last piece of a stream, describes. */
export function errorOfBody(call: Call, bytes: Uint8Array): RpcError {
  return errorOfStatus(call, looseJson(bytes)) ?? unexpectedResponse(call, "a response or a google.rpc.Status", bytes);
}

/**
 * Whether JSON is an error as Google's servers send it. A message may have a google.rpc.Status in a field named `error`,
 * but that has neither a `status` nor an HTTP status as its code.
 */
export function isGoogleError(json: any): boolean {
  if (!isRecord(json?.error) || Object.keys(json).length > 1) return false;
  return codeNamed(json.error["status"]) !== undefined && json.error["code"] >= 400;
}

/** Whether JSON is the line with which grpc-gateway ends a stream that failed: a google.rpc.Status under "error". */
export function isGatewayError(json: unknown): boolean {
  if (!isRecord(json) || Object.keys(json).length > 1) return false;
  const status = json["error"];
  if (!isRecord(status)) return false;
  const code = status["code"] ?? status["grpc_code"];
  return typeof code === "number" && CODES[code - 1] !== undefined;
}

/**
 * Reads a google.rpc.Status. Google's APIs nest it under "error" with the code's name in "status", and put that in an
 * array for a streaming method. In a stream, version 1 of grpc-gateway names the code "grpc_code".
 */
function errorOfStatus(call: Call, body: any): RpcError | undefined {
  const holder = Array.isArray(body) ? body[body.length - 1] : body;
  const status = typeof holder?.error === "object" ? holder.error : holder;
  const named = codeNamed(status?.status);
  const number = status?.code ?? status?.grpc_code ?? status?.grpcCode;
  if (named === undefined && typeof number !== "number") return undefined;
  const code = named ?? CODES[number - 1] ?? codeOfGoogleStatus(call.status);
  const details = Array.isArray(status.details) ? status.details.flatMap(detailOf) : [];
  return call.error(code, typeof status.message === "string" ? status.message : "", { details, body });
}

function codeNamed(name: unknown): Code | undefined {
  return name === "CANCELLED" ? "canceled" : CODES.find((code) => code.toUpperCase() === name);
}

/** Maps an HTTP status to a code as google/rpc/code.proto does, falling back on gRPC's table. */
function codeOfGoogleStatus(status: number | undefined): Code {
  const codes: Record<number, Code> = {
    400: "invalid_argument",
    404: "not_found",
    409: "aborted",
    429: "resource_exhausted",
    499: "canceled",
    500: "internal",
    501: "unimplemented",
    504: "deadline_exceeded",
  };
  return codes[status!] ?? codeOfStatus(status);
}

function detailOf(detail: any): ErrorDetail[] {
  if (typeof detail?.["@type"] !== "string") return [];
  const { "@type": typeUrl, ...fields } = detail;
  const typeName = typeUrl.slice(typeUrl.lastIndexOf("/") + 1);
  // A well-known type with a special JSON form has it under "value".
  return [{ typeName, json: typeName.startsWith("google.protobuf.") && "value" in fields ? fields.value : fields }];
}
