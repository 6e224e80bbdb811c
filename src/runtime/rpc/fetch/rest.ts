// The calls of the clients from `outputServices=http`.
import { type Continuation, parseWith } from "../../json/json.js";
import { type Code, CODES, type ErrorDetail, type RpcError } from "../rpc-error.js";
import type { CallOptions } from "../rpc.js";
import { codeOfStatus, looseJson, readBody, readErrorBody, unexpectedResponse } from "./fetch-body.js";
import { Call, checkOptions, runUnary } from "./fetch-call.js";
import { mediaType } from "./fetch-headers.js";
import { decodeJson } from "./fetch-transport.js";
import type { FetchOptions } from "./fetch.js";
import { type Binding, transcode } from "./rest-request.js";

/** Describes one method of a REST client. */
export interface Route<I, O> {
  /** The method's gRPC path, `/package.Service/Method`, for errors. */
  readonly name: string;
  readonly requestType: { toJSON(message: I): unknown };
  readonly responseType: { readonly $name: string; fromJSON(object: any): O };
  /** The response type has no fields, so an empty body is accepted. */
  readonly returnsNothing?: boolean;
  readonly bindings: readonly Binding[];
}

/** Makes one call of a REST client. */
export type Caller = <I, O>(route: Route<I, O>, request: I, options: CallOptions | undefined) => Promise<O>;

/**
 * Creates the function that a REST client makes its calls with. `view` adapts a response's JSON before it is parsed.
 */
export function caller(settings: FetchOptions, view: (json: unknown) => unknown = (json) => json): Caller {
  checkOptions(settings);
  return (route, message, options) =>
    runUnary(new Call(settings, route.name, options), async (call) => {
      const { binding, request } = call.attempt(
        "invalid_argument",
        () => transcode(route.bindings, route.requestType.toJSON(message)),
      );
      const accept = binding.rawResponse ? "*/*" : "application/json";
      await call.send({ ...request, headers: { accept, ...request.headers } });
      call.reportHeaders();
      if (call.status! < 200 || call.status! > 299) throw errorOf(call, await readErrorBody(call));
      const response = decodeResponse(call, route, binding, await readBody(call), view);
      call.reportTrailers({});
      return response;
    });
}

function decodeResponse<O>(
  call: Call,
  route: Route<never, O>,
  binding: Binding,
  body: Uint8Array,
  view: (json: unknown) => unknown,
): O {
  const { responseType: type, returnsNothing } = route;
  const { method, responseBody, rawResponse } = binding;
  const whole = (json: unknown): unknown => responseBody === undefined ? json : { [responseBody]: json };
  if (rawResponse !== undefined) {
    const json = { [rawResponse.contentType]: call.headers["content-type"], [rawResponse.data]: body };
    return call.attempt("internal", () => type.fromJSON(whole(json)));
  }
  if (body.length === 0 && (returnsNothing || call.status === 204 || method === "HEAD")) {
    return call.attempt("internal", () => type.fromJSON({}));
  }
  // Some servers send JSON under another content type, so reject the body only if it does not parse either.
  if (body.length > 0 && !/[/+]json$/.test(mediaType(call.headers)) && looseJson(body) === undefined) {
    throw unexpectedResponse(call, "JSON", body);
  }
  const fromJSON = (json: unknown, from?: Continuation): O => parseWith(type, whole(view(json)), from!.$context!);
  const wrapped = { $name: type.$name, fromJSON };
  return decodeJson(call, wrapped, body);
}

/**
 * Reads the error of a failed call. The body is either a google.rpc.Status, or the variant that Google's APIs send,
 * which is nested under "error" and has the code's name in "status".
 */
function errorOf(call: Call, bytes: Uint8Array): RpcError {
  const body = looseJson(bytes);
  const status = typeof body?.error === "object" ? body.error : body;
  const named = typeof status?.status === "string" ? codeNamed(status.status) : undefined;
  if (named === undefined && typeof status?.code !== "number") {
    return unexpectedResponse(call, "a response or a google.rpc.Status", bytes);
  }
  const code = named ?? CODES[status.code - 1] ?? codeOfGoogleStatus(call.status);
  const details = Array.isArray(status.details) ? status.details.flatMap(detailOf) : [];
  return call.error(code, typeof status.message === "string" ? status.message : "", { details, body });
}

function codeNamed(name: string): Code | undefined {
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
