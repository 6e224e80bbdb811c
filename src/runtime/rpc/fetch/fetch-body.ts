// Reads response bodies that have no framing: a message, an error in JSON, or unexpected content such as a proxy's
// error page.
import { newUtf8Decoder } from "../../core/platform.js";
import { isRecord, setOwn } from "../../core/values.js";
import { literalText, parseText } from "../../json/json-text.js";
import type { Code, RpcError } from "../rpc-error.js";
import type { Call } from "./fetch-call.js";
import { mediaType } from "./fetch-headers.js";

/** How many characters of an unexpected body an error shows. */
const EXCERPT = 200;

/** Reads until the body ends or has more than `limit` bytes. */
async function readChunks(call: Call, limit: number, chunks: Uint8Array[]): Promise<number> {
  let length = 0;
  while (length <= limit) {
    const chunk = await call.read();
    if (chunk === undefined) break;
    chunks.push(chunk);
    length += chunk.length;
  }
  return length;
}

/** Joins chunks into a new array. */
export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let pos = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, pos);
    pos += chunk.length;
  }
  return bytes;
}

/** The error for a body or a frame that exceeds `maxMessageBytes`. */
export function tooLarge(call: Call, what: string): RpcError {
  return call.error("resource_exhausted", `${what} is above the limit of ${call.maxMessageBytes} (maxMessageBytes)`);
}

/** Reads the whole body. Throws if it exceeds `maxMessageBytes`. */
export async function readBody(call: Call): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const length = await readChunks(call, call.maxMessageBytes, chunks);
  if (length > call.maxMessageBytes) throw tooLarge(call, `a response of at least ${length} bytes`);
  return concat(chunks);
}

/**
 * Reads as much of a failed call's body as arrives, up to the size limit. Network errors are ignored here, since the
 * HTTP status tells the caller more. A cancellation or a timeout still throws.
 */
export async function readErrorBody(call: Call): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const isPage = mediaType(call.headers) === "text/html";
  await readChunks(call, isPage ? EXCERPT : call.maxMessageBytes, chunks).catch(() => call.throwIfStopped());
  return concat(chunks);
}

/**
 * Parses JSON without a schema, or returns `undefined` if the bytes are not JSON. An integer that a number would round
 * becomes a string.
 */
export function looseJson(bytes: Uint8Array): any {
  try {
    return withoutLiterals(parseText(newUtf8Decoder(false).decode(bytes)));
  } catch {
    return undefined;
  }
}

function withoutLiterals(json: unknown): unknown {
  const text = literalText(json);
  if (text !== undefined) return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? text : Number(text);
  if (Array.isArray(json)) return json.map(withoutLiterals);
  if (isRecord(json)) for (const key of Object.keys(json)) setOwn(json, key, withoutLiterals(json[key]));
  return json;
}

/** Maps an HTTP status to a code, for a response that has none. gRPC and Connect specify the same table. */
export function codeOfStatus(status: number | undefined): Code {
  switch (status) {
    case 400:
      return "internal";
    case 401:
      return "unauthenticated";
    case 403:
      return "permission_denied";
    case 404:
      return "unimplemented";
    case 429:
    case 502:
    case 503:
    case 504:
      return "unavailable";
    default:
      return "unknown";
  }
}

/** The error for a response that does not follow the protocol, such as a proxy's error page. */
export function unexpectedResponse(
  call: Call,
  expected: string,
  body: Uint8Array,
  code: Code = codeOfStatus(call.status),
): RpcError {
  const { status = 0, headers } = call;
  // A browser shows a redirect as status 0.
  if (status === 0 || (status >= 300 && status < 400 && status !== 304)) {
    const target = headers["location"] === undefined ? "" : ` to ${JSON.stringify(headers["location"])}`;
    return call.error(code, `expected ${expected}, got a redirect${target}, which is not followed`);
  }
  const text = newUtf8Decoder(false).decode(body.subarray(0, 4 * EXCERPT)).replace(/\s+/g, " ").trim();
  const excerpt = JSON.stringify(text.length > EXCERPT ? `${text.slice(0, EXCERPT)}...` : text);
  const content = body.length === 0 ? "an empty body" : `the body ${excerpt}`;
  return call.error(
    code,
    `expected ${expected}, got HTTP ${status} with ${mediaType(headers) || "no content type"} and ${content}`,
    { body: looseJson(body) },
  );
}

/** Whether the status is 200, and the content has one of these types. */
export function hasContent(call: Call, ...types: string[]): boolean {
  return call.status === 200 && types.includes(mediaType(call.headers));
}

/**
 * Throws unless the status is 200, and the content has one of these types. The first ends in the name of a codec, as
 * `application/connect+json` does. A response that differs only there comes from a faulty server, not from a proxy.
 */
export async function expectContent(call: Call, ...types: string[]): Promise<void> {
  if (hasContent(call, ...types)) return;
  const isOtherCodec = call.status === 200 && mediaType(call.headers).startsWith(types[0]!.replace(/\w+$/, ""));
  throw unexpectedResponse(call, types[0]!, await readErrorBody(call), isOtherCodec ? "internal" : undefined);
}
