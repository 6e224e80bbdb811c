// Headers and trailers, as plain objects with lower-case names.
import { describe } from "../core/errors.js";
import { hasOwn, isRecord, setOwn } from "../core/values.js";

/** Headers to send. One whose value is `undefined` is left out. */
export type RequestHeaders = Readonly<Record<string, string | undefined>>;

/**
 * Adds a header under its lower-case name. The values of a repeated header are joined by ", ". Those of `set-cookie` are
 * joined by a newline, since a cookie may hold a comma.
 */
export function appendHeader(headers: Record<string, string>, name: string, value: string): void {
  const key = name.toLowerCase();
  const separator = key === "set-cookie" ? "\n" : ", ";
  setOwn(headers, key, hasOwn(headers, key) ? headers[key] + separator + value : value);
}

/**
 * Merges request headers. A later source overrides an earlier one, comparing names case-insensitively. Throws on an
 * invalid name, and on a value that is not printable ASCII, since that might not arrive unchanged.
 */
export function mergeHeaders(...sources: (RequestHeaders | undefined)[]): Record<string, string> {
  const merged: Record<string, string> = {};
  for (const source of sources) {
    if (source !== undefined && !isRecord(source)) throw new Error("headers must be a plain object");
    for (const [name, value] of Object.entries(source ?? {})) {
      if (value === undefined) continue;
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new Error(`${describe(name)} is not a header name`);
      // The value stays out of the message, since it may be a secret.
      if (typeof value !== "string" || /[^\t -~]/.test(value)) {
        throw new Error(`the value of the header ${describe(name)} must be printable ASCII text`);
      }
      setOwn(merged, name.toLowerCase(), value);
    }
  }
  return merged;
}
