// The one error of the transports over fetch and of the REST clients.
import { binaryMethods, type HeaderMap, jsonMethods, type MessageInfo } from "./rpc.js";

/** The codes of google.rpc.Code that are errors, in the order of their numbers, from 1. */
export const CODES = [
  "canceled",
  "unknown",
  "invalid_argument",
  "deadline_exceeded",
  "not_found",
  "already_exists",
  "permission_denied",
  "resource_exhausted",
  "failed_precondition",
  "aborted",
  "out_of_range",
  "unimplemented",
  "internal",
  "unavailable",
  "data_loss",
  "unauthenticated",
] as const;
export type Code = (typeof CODES)[number];

/** A message that came with an error, as it was sent. Its type need not be known. */
export interface ErrorDetail {
  /** The message's full name. */
  readonly typeName: string;
  readonly bytes?: Uint8Array | undefined;
  readonly json?: unknown;
}

export interface RpcErrorExtras {
  readonly method?: string | undefined;
  readonly details?: readonly ErrorDetail[] | undefined;
  readonly httpStatus?: number | undefined;
  readonly metadata?: HeaderMap | undefined;
  readonly body?: unknown;
  readonly cause?: unknown;
}

const BRAND = /* @__PURE__ */ Symbol.for("protoc-gen-ts_proto.RpcError");

export class RpcError extends Error {
  readonly code: Code;
  /** What went wrong, without the method and the code that `message` adds. From a server, its own words. */
  readonly description: string;
  /** `/package.Service/Method` */
  readonly method: string;
  readonly details: readonly ErrorDetail[];
  /** Absent if no response came. */
  readonly httpStatus: number | undefined;
  /** The headers and the trailers of the response. */
  readonly metadata: HeaderMap;
  /** The whole error, if it came as JSON. Twirp's `meta` is here. */
  readonly body: any;

  constructor(code: Code, description: string, extras: RpcErrorExtras = {}) {
    super(`${extras.method ?? "The call"} failed with ${code}${description === "" ? "" : `: ${description}`}`);
    this.name = "RpcError";
    this.code = code;
    this.description = description;
    this.method = extras.method ?? "";
    this.details = extras.details ?? [];
    this.httpStatus = extras.httpStatus;
    this.metadata = extras.metadata ?? {};
    this.body = extras.body;
    Object.defineProperty(this, BRAND, { value: true });
    if (extras.cause !== undefined) {
      Object.defineProperty(this, "cause", { value: extras.cause, writable: true, configurable: true });
    }
  }
}

/** Unlike `instanceof`, it also knows the errors of another copy of this module. */
export function isRpcError(value: unknown): value is RpcError {
  return (value as { [BRAND]?: boolean } | null | undefined)?.[BRAND] === true;
}

/** The details of an error that are of this type. */
export function findDetails<T>(error: RpcError, type: MessageInfo<T>): T[] {
  return error.details.filter(({ typeName }) => typeName === type.$name).map(({ bytes, json }) => {
    const isBinary = bytes !== undefined && (type.decode !== undefined || json === undefined);
    return isBinary ? binaryMethods(type).decode(bytes) : jsonMethods(type).fromJSON(json);
  });
}
