// How Connect spells trailers and the details of an error, for its client and its server.
import { NO_BYTES } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { encodeBinaryHeader } from "../grpc-status.js";
import type { ErrorDetail } from "../rpc-error.js";

/** A unary response has its trailers among its headers, under this prefix. */
export const TRAILER_PREFIX = "trailer-";

/** Clients require a `value`, so it is empty for a detail that has only JSON. */
export function detailsToJson(details: readonly ErrorDetail[]): object[] {
  return details.map(({ typeName, bytes = NO_BYTES, json }) => ({
    type: typeName,
    value: encodeBinaryHeader(bytes),
    debug: json,
  }));
}

/** Skips a malformed detail, so that it does not hide the error itself. It remains in the error's `body`. */
export function detailsFromJson(json: unknown): ErrorDetail[] {
  return Array.isArray(json) ? json.flatMap(detailOf) : [];
}

function detailOf(detail: any): ErrorDetail[] {
  if (typeof detail?.type !== "string" || typeof detail.value !== "string") return [];
  try {
    return [{ typeName: detail.type, bytes: base64.decode(detail.value), json: detail.debug }];
  } catch {
    return [];
  }
}
