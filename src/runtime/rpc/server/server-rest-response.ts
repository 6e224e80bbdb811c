// Writes the responses and the errors of REST routes, as Google's servers do.
import { withTypes } from "../../core/any-types.js";
import { describe } from "../../core/errors.js";
import { isRecord } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { toJSONString } from "../../json/json.js";
import { memberOf } from "../fetch/rest-names.js";
import { HTTP_STATUS } from "../http-status.js";
import type { HttpBodyKeys, Route } from "../rest-routes.js";
import type { Code, ErrorDetail, RpcError } from "../rpc-error.js";
import { jsonMethods } from "../rpc.js";
import type { Receive, ServerCall } from "./server-call.js";
import { type Body, encodeResponse } from "./server-codec.js";
import type { Exchange } from "./server-exchange.js";
import type { ResponseHeaders } from "./server-metadata.js";

export const JSON_TYPE = "application/json";

/** The well-known types whose JSON an Any holds under "value". */
const HAS_OWN_JSON =
  /^google\.protobuf\.(?:Any|Struct|Duration|Timestamp|FieldMask|(?:List|Bool|String|Bytes|Float|Double|U?Int\d\d)?Value)$/;

interface Content {
  readonly type: string;
  readonly body: Body;
}

export async function serveUnary(exchange: Exchange, call: ServerCall, route: Route, receive: Receive): Promise<void> {
  let content: Content | undefined;
  const error = await call.run(receive, (response) => {
    content = contentOf(call, route, response);
  });
  return error === undefined ? respond(exchange, call, 200, content!) : respondWithError(exchange, call, error);
}

/** The body is one JSON array, or the data of each google.api.HttpBody in turn. */
export async function serveStream(exchange: Exchange, call: ServerCall, route: Route, receive: Receive): Promise<void> {
  const isRaw = route.rawResponse !== undefined;
  const error = await call.run(receive, (response) => {
    const { type, body } = contentOf(call, route, response);
    const isFirst = !exchange.isStreaming;
    if (isFirst) exchange.begin(200, headersOf(call, type));
    // Hosts discard the body of such a response, so nothing would hold back an endless stream.
    if (exchange.method === "HEAD") return call.cancel();
    // The newline tells a reader at once that a number has ended.
    return exchange.write(isRaw ? body : `${isFirst ? "[" : ","}${body}\n`);
  });
  if (!exchange.isStreaming) {
    if (error !== undefined) return respondWithError(exchange, call, error);
    const empty = isRaw ? rawContent(undefined, route.rawResponse!) : { type: JSON_TYPE, body: "[]" };
    return respond(exchange, call, 200, empty);
  }
  if (exchange.method === "HEAD") return exchange.end("");
  if (!isRaw) return exchange.end(error === undefined ? "]" : `,${errorText(call, error)}\n]`);
  // Raw data has no place for an error, and half a download must not pass for a whole one.
  return error === undefined ? exchange.end("") : exchange.breakOff();
}

function respond(exchange: Exchange, call: ServerCall, status: number, { type, body }: Content): Promise<void> | void {
  return exchange.respond(status, headersOf(call, type), body);
}

function respondWithError(exchange: Exchange, call: ServerCall, error: RpcError): Promise<void> | void {
  return respond(exchange, call, HTTP_STATUS[error.code], { type: JSON_TYPE, body: errorText(call, error) });
}

/** REST has no trailers, so those that are set by now join the headers. */
function headersOf({ metadata }: ServerCall, contentType: string): ResponseHeaders {
  return { ...metadata.trailers, ...metadata.allHeaders(), "content-type": contentType };
}

function contentOf(
  call: ServerCall,
  { responseBody, zeroResponse = null, rawResponse }: Route,
  response: unknown,
): Content {
  if (responseBody === undefined && rawResponse === undefined) {
    return { type: JSON_TYPE, body: encodeResponse(call, "json", response) };
  }
  const { responseType } = call.endpoint.method;
  const { types } = call.settings;
  const toJSON = (message: unknown): unknown => {
    const json = jsonMethods(responseType).toJSON(message);
    return responseBody === undefined ? json : memberOf(json, responseBody);
  };
  if (rawResponse !== undefined) return rawContent(withTypes(types ?? [], () => toJSON(response)), rawResponse);
  const part = { $name: responseType.$name, toJSON: (message: unknown) => toJSON(message) ?? zeroResponse };
  return { type: JSON_TYPE, body: toJSONString(part, response, { types }) };
}

function rawContent(json: unknown, keys: HttpBodyKeys): Content {
  const type = memberOf(json, keys.contentType) as string | undefined || "application/octet-stream";
  if (/[^ -~]/.test(type)) {
    throw new Error(`the content type of an HttpBody must be printable ASCII: ${describe(type)}`);
  }
  return { type, body: base64.decode(memberOf(json, keys.data) as string | undefined ?? "") };
}

function errorText(call: ServerCall, { code, description, details }: RpcError): string {
  return errorBody(HTTP_STATUS[code], code, description, details.flatMap((detail) => detailJson(call, detail)));
}

export function errorBody(httpStatus: number, code: Code, message: string, details: readonly object[] = []): string {
  const status = code === "canceled" ? "CANCELLED" : code.toUpperCase();
  return JSON.stringify({ error: { code: httpStatus, message, status, ...details.length > 0 && { details } } });
}

/** A detail as the JSON of an Any. One that has only bytes is left out, unless the server has its type. */
function detailJson({ settings }: ServerCall, { typeName, bytes, json: given }: ErrorDetail): object[] {
  const type = settings.types?.find(({ $name }) => $name === typeName);
  const json = given === undefined && bytes !== undefined ? type?.decode && type.toJSON?.(type.decode(bytes)) : given;
  if (json === undefined) return [];
  const fields = isRecord(json) && !HAS_OWN_JSON.test(typeName) ? json : { value: json };
  return [{ "@type": `type.googleapis.com/${typeName}`, ...fields }];
}
