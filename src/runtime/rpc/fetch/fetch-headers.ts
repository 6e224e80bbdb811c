// The headers that describe an HTTP body.
import type { HeaderMap } from "../rpc.js";

export { appendHeader, mergeHeaders } from "../headers.js";

/** The content type without its parameters. */
export function mediaType(headers: HeaderMap): string {
  return (headers["content-type"] ?? "").split(";")[0]!.trim().toLowerCase();
}
