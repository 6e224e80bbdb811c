// The headers and the trailers that a handler sets. The rules are the same under every protocol, so they are gRPC's,
// which are the strictest.
import { describe } from "../../core/errors.js";
import { setOwn } from "../../core/values.js";
import { decodeBinaryHeader } from "../grpc-status.js";
import type { HeaderMap } from "../rpc.js";

/** The headers of a response. Only `set-cookie` has a list, since cookies cannot be joined by commas. */
export type ResponseHeaders = Record<string, string | string[]>;

/** The names that HTTP and the protocols use to frame a response and to report its outcome. */
const RESERVED =
  /^(?:(?:connect|grpc|trailer)-.*|content-(?:type|length|encoding)|(?:proxy-)?connection|keep-alive|te|trailer|transfer-encoding|upgrade|http2-settings)$/;

export class ResponseMetadata {
  /** Cookies are joined by a newline, as they are in any `HeaderMap`. */
  readonly headers: Record<string, string> = {};
  readonly trailers: Record<string, string> = {};
  /** Whether a stream has sent its first response, and so its headers. */
  hasSentHeaders = false;

  setHeader(name: string, value: string): void {
    const key = checkedName(name, value);
    if (this.hasSentHeaders) throw new Error(`the header ${key} comes after the first response; use a trailer`);
    const cookies = key === "set-cookie" ? this.headers[key] : undefined;
    setOwn(this.headers, key, cookies === undefined ? value : `${cookies}\n${value}`);
  }

  setTrailer(name: string, value: string): void {
    setOwn(this.trailers, checkedName(name, value), value);
  }

  setHeaders(headers: HeaderMap): void {
    for (const [name, value] of Object.entries(headers)) {
      for (const each of name === "set-cookie" ? value.split("\n") : [value]) this.setHeader(name, each);
    }
  }

  setTrailers(trailers: HeaderMap): void {
    for (const [name, value] of Object.entries(trailers)) this.setTrailer(name, value);
  }

  /** A new object with the headers, to which a protocol adds its own. */
  allHeaders(): ResponseHeaders {
    const all: ResponseHeaders = Object.assign({}, this.headers);
    const cookies = this.headers["set-cookie"];
    if (cookies !== undefined) all["set-cookie"] = cookies.split("\n");
    return all;
  }
}

/** Returns the name in lower case. An error never quotes the value, which may be a secret. */
function checkedName(name: string, value: string): string {
  if (typeof name !== "string" || !/^[\w.-]+$/.test(name)) {
    throw new Error(`${describe(name)} is not a header name, which has only letters, digits and "_.-"`);
  }
  const key = name.toLowerCase();
  if (RESERVED.test(key)) throw new Error(`the header ${key} belongs to the protocol`);
  if (typeof value !== "string" || /[^ -~]/.test(value)) {
    throw new Error(`the value of the header ${key} must be printable ASCII text; encodeURIComponent makes it so`);
  }
  if (key.endsWith("-bin") && !isBase64(value)) throw new Error(`the value of the header ${key} must be base64`);
  return key;
}

function isBase64(value: string): boolean {
  try {
    decodeBinaryHeader(value);
    return true;
  } catch {
    return false;
  }
}
