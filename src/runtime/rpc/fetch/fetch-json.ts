// Every conversion between a message and JSON that the transports and the REST clients make.
import { newUtf8Decoder } from "../../core/platform.js";
import { type Continuation, fromJSONString, parseWith, toJSONString } from "../../json/json.js";
import type { Call } from "./fetch-call.js";

/** A request as JSON text. */
export function encodeJson<T>(call: Call, type: { toJSON(message: T): unknown }, message: T): string {
  return call.attempt("invalid_argument", () => toJSONString(type, message));
}

/** A request as a JSON value, which REST spreads over the path, the query and the body. */
export function toJsonValue<T>(call: Call, type: { toJSON(message: T): unknown }, message: T): unknown {
  return call.attempt("invalid_argument", () => type.toJSON(message));
}

interface ResponseType<T> {
  readonly $name?: string | undefined;
  fromJSON(object: any): T;
}

/**
 * Decodes a JSON response. It ignores unknown fields, since the server's schema may be newer. `adapt` turns the parsed
 * text into the JSON of the message. That hides the type's keys from `fromJSONString`, which makes it much slower.
 */
export function decodeJson<T>(
  call: Call,
  type: ResponseType<T>,
  bytes: Uint8Array,
  adapt?: (json: unknown) => unknown,
): T {
  const adapted = adapt === undefined ? type : {
    $name: type.$name,
    fromJSON: (json: unknown, from?: Continuation): T => parseWith(type, adapt(json), from!.$context!),
  };
  return parseResponse(call, adapted, textOfBody(call, bytes));
}

/** Decodes a response whose body is the JSON of one field, which has this key. */
export function decodeJsonField<T>(call: Call, type: ResponseType<T>, bytes: Uint8Array, key: string): T {
  const text = textOfBody(call, bytes).replace(/^\uFEFF/, "");
  // The body must be one value. Text such as `1, "other": 2` would become valid inside the braces.
  call.attempt("internal", (): unknown => JSON.parse(text));
  return parseResponse(call, type, `{${JSON.stringify(key)}:${text}}`);
}

function textOfBody(call: Call, bytes: Uint8Array): string {
  if (bytes.length === 0) throw call.error("internal", "expected a message in JSON, got an empty body");
  return call.attempt("internal", () => newUtf8Decoder(true).decode(bytes));
}

function parseResponse<T>(call: Call, type: ResponseType<T>, text: string): T {
  return call.attempt("internal", () => fromJSONString(type, text, { ignoreUnknownFields: true }));
}
