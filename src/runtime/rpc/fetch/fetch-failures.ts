// Tells why `fetch` failed. It throws the same TypeError for a broken connection, which a retry may mend, and for faults
// that no retry can, so only the first kind may become "unavailable".
import { messageOf } from "../base-call.js";
import type { Code } from "../rpc-error.js";

/** What Node, Bun, Deno and the browsers say of a URL that they cannot fetch. */
const BAD_URL =
  /parse URL|invalid URL|valid URL|URL is (?:not |in)valid|unknown scheme|scheme .+ not supported|bad port|(?:includes|embedded) credentials/i;

/** The codes of Node's errors, with what each means for the call. */
const BY_NODE_CODE: readonly (readonly [pattern: RegExp, code: Code, advice?: string])[] = [
  [
    /^UND_ERR_(?:HEADERS|BODY)_TIMEOUT$/,
    "deadline_exceeded",
    "Node's fetch ends a call that is quiet for 300 seconds (by default), whatever timeoutMs says. To wait longer, set" +
    " the fetch setting to one whose dispatcher is undici's new Agent({ headersTimeout: 0, bodyTimeout: 0 })",
  ],
  // Node refuses some headers, such as `connection`, `expect` and a wrong `content-length`.
  [/^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/, "invalid_argument"],
  [/^UND_ERR_HEADERS_OVERFLOW$/, "resource_exhausted"],
  // The certificate is not trusted, or the server does not speak TLS.
  [
    /CERT|^UNABLE_TO_VERIFY_LEAF_SIGNATURE$|^ERR_SSL_(?:WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/,
    "failed_precondition",
  ],
  // The response is not HTTP/1.1, or its compression is corrupt.
  [/^HPE_(?!INVALID_EOF_STATE)|^Z_DATA_ERROR$/, "internal"],
];

/** The code and the reason for what `fetch`, or reading its response, threw. */
export function explainFailure(error: unknown): { code: Code; reason: string } {
  // Node says only "fetch failed", and keeps the reason in a cause of its own.
  const inner = (error as { cause?: unknown } | undefined)?.cause;
  const text = messageOf(error) + (inner && messageOf(inner) ? ` (${messageOf(inner)})` : "");
  // The text may quote a URL with a password in it.
  const reason = text.replace(/\/\/[^/\s]*@/g, "//");
  const nodeCode = ((inner ?? error) as { code?: unknown } | undefined)?.code;
  const known = BY_NODE_CODE.find(([pattern]) => pattern.test(String(nodeCode)));
  if (known !== undefined) return { code: known[1], reason: known[2] ? `${reason}. ${known[2]}` : reason };
  // The code of a network error tells it from a bad URL, even if its text has a host named like one of the phrases.
  const isUrlFault = (nodeCode === undefined || nodeCode === "ERR_INVALID_URL") && BAD_URL.test(text);
  if (isUrlFault) {
    const advice = "baseUrl must be an http or https URL without credentials, and only in a browser may it be relative";
    return { code: "invalid_argument", reason: `${reason}. ${advice}` };
  }
  // The host has no `fetch`, or the user's own has a bug.
  const isBug = (error as Error | undefined)?.name === "ReferenceError" ||
    /is not a function|Illegal invocation/.test(text);
  return { code: isBug ? "internal" : "unavailable", reason };
}
