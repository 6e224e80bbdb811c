// The error that the transports and the REST clients throw, and that a handler throws to fail its call.
import { type InputOf, wholeMessage } from "./method-names.js";
import { binaryMethods, type HeaderMap, jsonMethods, type MessageInfo } from "./rpc.js";

/** The error codes of google.rpc.Code, in order: the code with the number `n` is `CODES[n - 1]`. */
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
/** A gRPC status code other than OK, by its name, such as `"not_found"`. */
export type Code = (typeof CODES)[number];

/** A message that the server attached to an error, still encoded as bytes or JSON. `findDetails` decodes it. */
export interface ErrorDetail {
  /** The message's full name. */
  readonly typeName: string;
  readonly bytes?: Uint8Array | undefined;
  readonly json?: unknown;
}

/** The optional properties of an `RpcError`, for its constructor. */
export interface RpcErrorExtras {
  readonly method?: string | undefined;
  readonly details?: readonly ErrorDetail[] | undefined;
  readonly httpStatus?: number | undefined;
  readonly metadata?: HeaderMap | undefined;
  readonly body?: unknown;
  readonly cause?: unknown;
}

const BRAND = /* @__PURE__ */ Symbol.for("protoc-gen-ts_proto.RpcError");

/**
 * The error of a failed call, whether the server reported it or the client found it. Test for it with `isRpcError`.
 *
 * @example
 * throw new RpcError("unauthenticated", "the token has expired");
 */
export class RpcError extends Error {
  readonly code: Code;
  /**
   * What went wrong, without the method and the code that `message` adds. For a server's error, it is the server's
   * text.
   */
  readonly description: string;
  /** The method's path, `/package.Service/Method`. */
  readonly method: string;
  readonly details: readonly ErrorDetail[];
  /** The HTTP status, or `undefined` if no response arrived. */
  readonly httpStatus: number | undefined;
  /** The headers and the trailers of the response. */
  readonly metadata: HeaderMap;
  /** The parsed body of the error, if it was JSON. Twirp's `meta` is `body.meta`. */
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

/**
 * Whether a value is an `RpcError`. Unlike `instanceof`, this also works across copies of the support modules.
 *
 * @example
 * try {
 *   await client.GetBook({ name });
 * } catch (error) {
 *   if (!isRpcError(error) || error.code !== "not_found") throw error;
 * }
 */
export function isRpcError(value: unknown): value is RpcError {
  return (value as { [BRAND]?: boolean } | null | undefined)?.[BRAND] === true;
}

/**
 * Decodes the details of an error that have the given message type, and ignores the others. It takes whatever was
 * caught, and gives an empty list for an error without details.
 *
 * @example
 * const [retry] = findDetails(error, RetryInfo);
 */
export function findDetails<T>(error: unknown, type: MessageInfo<T>): T[] {
  const details = (error as Partial<RpcError> | null | undefined)?.details;
  // In the errors of grpc-js, `details` is text.
  if (!Array.isArray(details)) return [];
  return details.filter(({ typeName }) => typeName === type.$name).map(({ bytes, json }) => {
    const isBinary = bytes !== undefined && (type.decode !== undefined || json === undefined);
    return isBinary ? binaryMethods(type).decode(bytes) : jsonMethods(type).fromJSON(json);
  });
}

/**
 * Turns a message, which may leave out any field, into one of the `details` of an `RpcError`. It holds both bytes and
 * JSON, as far as the type has those forms, since protocols differ in which they send.
 *
 * @example
 * throw new RpcError("failed_precondition", "lent out", { details: [toDetail(Loan, { daysLeft: 3 })] });
 */
export function toDetail<Type extends MessageInfo<any>>(type: Type, message: InputOf<Type>): ErrorDetail {
  const whole = wholeMessage(type, message);
  return { typeName: type.$name, bytes: type.encode?.(whole).finish(), json: type.toJSON?.(whole) };
}
