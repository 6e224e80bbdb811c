// The responses of a server-streaming method over REST. http.proto defines no form for them, and servers use two.
import { newUtf8Decoder } from "../../core/platform.js";
import { looseJson, unexpectedResponse } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { readGatewayPieces, readPieces } from "./rest-download.js";
import { errorOfBody, isGoogleError } from "./rest-errors.js";
import { CLOSE_ARRAY, COMMA, JsonValueReader, OPEN_ARRAY, OPEN_OBJECT } from "./rest-values.js";

/** What the reader of a stream needs to know of the method and the server. */
export interface StreamFormat<O> {
  readonly isGateway: boolean;
  /** A bare message might be taken for one of grpc-gateway's lines. */
  readonly resemblesLine: boolean;
  /** Whether the body is the data of google.api.HttpBody messages, instead of JSON. */
  readonly isRaw: boolean;
  decode(bytes: Uint8Array): O;
}

/** How many bytes are searched for an object's first key. It leaves room for any usual indentation. */
const KEY_WINDOW = 128;

/** Yields each message of a successful response as it arrives. Throws if the stream is cut or reports an error. */
export async function* readStream<O>(call: Call, format: StreamFormat<O>): AsyncIterable<O> {
  if (format.isRaw) return yield* readRaw(call, format);
  const reader = new JsonValueReader(call);
  const first = await reader.peek();
  if (first === OPEN_ARRAY) return yield* readArray(call, reader, format);
  if (first === OPEN_OBJECT && (format.isGateway || !format.resemblesLine)) {
    return yield* readLines(call, reader, format);
  }
  if (first === undefined && (format.isGateway || call.status === 204)) return;
  if (first !== undefined && first !== OPEN_OBJECT) throw unexpectedResponse(call, "a stream of JSON", reader.unread);
  const found = first === undefined ? "an empty body" : "an object";
  throw call.error("internal", `expected a JSON array, got ${found}; for grpc-gateway, set dialect: "grpc-gateway"`);
}

async function* readRaw<O>(call: Call, { isGateway, decode }: StreamFormat<O>): AsyncIterable<O> {
  for await (const piece of isGateway ? readGatewayPieces(call) : readPieces(call)) yield decode(piece);
}

/** Google's servers and Envoy send one array. Google's end it with `{"error": ...}` if the call fails. */
async function* readArray<O>(call: Call, reader: JsonValueReader, { decode }: StreamFormat<O>): AsyncIterable<O> {
  await reader.skip(OPEN_ARRAY);
  for (let isFirst = true; !await reader.skip(CLOSE_ARRAY); isFirst = false) {
    const isSeparated = isFirst || await reader.skip(COMMA);
    const next = await reader.peek();
    if (next === undefined) throw call.error("internal", 'the response ends without its closing "]"');
    if (!isSeparated || next === COMMA || next === CLOSE_ARRAY) {
      throw call.error("internal", "the array of messages has a missing or a stray comma");
    }
    const element = await reader.value();
    if (valueStart(element, "error") > 0 && isGoogleError(looseJson(element))) throw errorOfBody(call, element);
    yield decode(element);
  }
  // The array is complete, so a broken connection no longer matters.
  const hasMore = await reader.peek().then((byte) => byte !== undefined, () => false);
  if (hasMore) throw call.error("internal", 'the response goes on after its closing "]"');
}

/** grpc-gateway sends a line of `{"result": ...}` for each message, and one of `{"error": ...}` if the call fails. */
async function* readLines<O>(call: Call, reader: JsonValueReader, { decode }: StreamFormat<O>): AsyncIterable<O> {
  while (await reader.peek() !== undefined) {
    const line = await reader.value();
    if (valueStart(line, "error") > 0) throw errorOfBody(call, line);
    const start = valueStart(line, "result");
    if (start === 0) throw call.error("internal", 'expected a JSON array, or lines of {"result": ...}');
    yield decode(line.subarray(start, -1));
  }
}

/** If the JSON is an object whose first key is this one, the index of that key's value. Otherwise 0. */
function valueStart(json: Uint8Array, key: string): number {
  const head = /^\{[ \t\r\n]*"(\w+)"[ \t\r\n]*:/.exec(newUtf8Decoder(false).decode(json.subarray(0, KEY_WINDOW)));
  return head?.[1] === key ? head[0].length : 0;
}
