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

/**
 * Decodes a JSON response. It ignores unknown fields, since the server's schema may be newer. `adapt` turns the parsed
 * text into the JSON of the message.
 */
export function decodeJson<T>(
  call: Call,
  type: { readonly $name?: string; fromJSON(object: any): T },
  bytes: Uint8Array,
  adapt?: (json: unknown) => unknown,
): T {
  if (bytes.length === 0) throw call.error("internal", "expected a message in JSON, got an empty body");
  const adapted = adapt === undefined ? type : {
    $name: type.$name,
    fromJSON: (json: unknown, from?: Continuation): T => parseWith(type, adapt(json), from!.$context!),
  };
  return call.attempt(
    "internal",
    () => fromJSONString(adapted, newUtf8Decoder(true).decode(bytes), { ignoreUnknownFields: true }),
  );
}
