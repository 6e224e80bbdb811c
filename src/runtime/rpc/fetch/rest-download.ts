// The body of a stream of google.api.HttpBody. Nothing in it marks where one message ends.
import { NO_BYTES } from "../../core/values.js";
import { concat, looseJson } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";
import { errorOfBody, isGatewayError } from "./rest-errors.js";

const NEWLINE = 0x0a;
const ERROR_START = '{"error":';
/** A status travels in gRPC's trailers, which are commonly limited to 8 or 16 KiB. */
const LONGEST_ERROR = 65_536;

/** Yields the body in the pieces in which it arrives. */
export async function* readPieces(call: Call): AsyncIterable<Uint8Array> {
  for (let chunk = await call.read(); chunk !== undefined; chunk = await call.read()) {
    if (chunk.length > 0) yield chunk;
  }
}

/**
 * grpc-gateway follows each message with a newline, and reports a late failure in a last line of `{"error": ...}`. So a
 * line that starts like that is held back, until more data or the end of the body shows what it is.
 */
export async function* readGatewayPieces(call: Call): AsyncIterable<Uint8Array> {
  let held: Uint8Array = NO_BYTES;
  let isAtLineStart = false;
  for await (const chunk of readPieces(call)) {
    const bytes = held.length === 0 ? chunk : concat([held, chunk]);
    const lastLine = bytes.subarray(0, -1).lastIndexOf(NEWLINE) + 1;
    const isHeld: boolean = (lastLine > 0 || isAtLineStart) && mayBeError(bytes.subarray(lastLine));
    const data: Uint8Array = isHeld ? bytes.subarray(0, lastLine) : bytes;
    held = bytes.subarray(data.length);
    if (data.length === 0) continue;
    isAtLineStart = data[data.length - 1] === NEWLINE;
    yield data;
  }
  if (held.length === 0) return;
  if (isGatewayError(looseJson(held))) throw errorOfBody(call, held);
  yield held;
}

/** Whether a line, of which more may still arrive, starts as an error does. */
function mayBeError(line: Uint8Array): boolean {
  const start = line.subarray(0, ERROR_START.length);
  return line.length <= LONGEST_ERROR && start.every((byte, index) => byte === ERROR_START.charCodeAt(index));
}
