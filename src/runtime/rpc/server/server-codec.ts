// A call's messages from and to bytes.
import * as utf8 from "../../binary/utf8.js";
import { decodeText, NativeBuffer } from "../../core/platform.js";
import { fromJSONString, toJSONString } from "../../json/json.js";
import { binaryMethods, jsonMethods, type MethodInfo } from "../rpc.js";
import type { ServerCall } from "./server-call.js";

/** The two encodings of a message, by their names in Connect's and gRPC's content types. */
export type Format = "proto" | "json";

/** Bytes, or text that is sent as UTF-8. A host writes text faster than we could convert it. */
export type Body = Uint8Array | string;

/** Whether a method's messages were generated with what it takes to read requests and write responses in a format. */
export function hasFormat({ requestType, responseType }: MethodInfo<unknown, unknown>, format: Format): boolean {
  return format === "json"
    ? Boolean(requestType.fromJSON && requestType.toJSON && responseType.fromJSON && responseType.toJSON)
    : Boolean(requestType.decode && requestType.encode && responseType.decode && responseType.encode);
}

/** Unknown JSON fields are ignored, as unknown binary ones are, since the client's schema may be newer. */
export function decodeRequest(call: ServerCall, format: Format, bytes: Uint8Array): unknown {
  const { requestType } = call.endpoint.method;
  const { types } = call.settings;
  return call.decoding(() =>
    format === "json"
      ? fromJSONString(jsonMethods(requestType), decodeText(bytes, true), { ignoreUnknownFields: true, types })
      // A plain view, so that `bytes` fields have one class on every host, and not Node's `Buffer` on some.
      : binaryMethods(requestType).decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length))
  );
}

export function encodeResponse(call: ServerCall, format: Format, response: unknown): Body {
  const { responseType } = call.endpoint.method;
  return format === "json"
    ? toJSONString(jsonMethods(responseType), response, { types: call.settings.types })
    : binaryMethods(responseType).encode(response).finish();
}

/** A lone surrogate in text becomes U+FFFD. */
export function bytesOfBody(body: Body): Uint8Array {
  if (typeof body !== "string") return body;
  // Node takes a small buffer from a pool, which is far quicker. Only the part that is written is returned.
  const bytes = NativeBuffer?.allocUnsafe(3 * body.length) ?? new Uint8Array(3 * body.length);
  return bytes.subarray(0, utf8.encode(body, bytes, 0, false));
}
