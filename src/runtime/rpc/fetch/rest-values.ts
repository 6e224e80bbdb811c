// Finds where each JSON value in a response's body ends, so that it can be decoded as soon as it has arrived.
import { NO_BYTES } from "../../core/values.js";
import { concat, tooLarge } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
export const COMMA = 0x2c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
}

/**
 * Reads a body value by value. It looks at bytes, which is safe because no byte of a longer UTF-8 character is ASCII. It
 * only counts brackets, and leaves it to the parser to check the value.
 */
export class JsonValueReader {
  /** What has arrived and was not yet consumed. */
  unread: Uint8Array = NO_BYTES;
  private readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }

  /** Skips white space, and returns the next byte without consuming it, or `undefined` at the end of the body. */
  async peek(): Promise<number | undefined> {
    this.call.throwIfStopped();
    for (;;) {
      const start = this.unread.findIndex((byte) => !isSpace(byte));
      if (start >= 0) return (this.unread = this.unread.subarray(start))[0];
      const chunk = await this.call.read();
      this.unread = chunk ?? NO_BYTES;
      if (chunk === undefined) return undefined;
    }
  }

  /** Consumes the next byte after white space, if it is this one. */
  async skip(byte: number): Promise<boolean> {
    if (await this.peek() !== byte) return false;
    this.unread = this.unread.subarray(1);
    return true;
  }

  /** Reads the value that starts at the byte that `peek` returned. Throws if the body ends in it. */
  async value(): Promise<Uint8Array> {
    const { call } = this;
    const findEnd = endFinder();
    const parts: Uint8Array[] = [];
    let length = 0;
    for (;;) {
      const end = findEnd(this.unread);
      const part = end < 0 ? this.unread : this.unread.subarray(0, end);
      parts.push(part);
      length += part.length;
      if (length > call.maxMessageBytes) throw tooLarge(call, `a message of at least ${length} bytes`);
      if (end >= 0) {
        this.unread = this.unread.subarray(end);
        return parts.length === 1 ? part : concat(parts);
      }
      const chunk = await call.read();
      if (chunk === undefined) throw call.error("internal", `the response ends after ${length} bytes of a message`);
      this.unread = chunk;
    }
  }
}

/** Makes a function that takes one value's chunks in turn, and returns the index after its end, or -1 if it goes on. */
function endFinder(): (chunk: Uint8Array) => number {
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  return (chunk) => {
    for (let pos = 0; pos < chunk.length; pos++) {
      const byte = chunk[pos]!;
      if (isEscaped) {
        isEscaped = false;
      } else if (byte === QUOTE) {
        isInString = !isInString;
        if (!isInString && depth === 0) return pos + 1;
      } else if (isInString) {
        isEscaped = byte === BACKSLASH;
      } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
        depth++;
      } else if (depth === 0) {
        // A number or a literal ends only where something else begins.
        if (byte === COMMA || byte === CLOSE_ARRAY || isSpace(byte)) return pos;
      } else if ((byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) && --depth === 0) {
        return pos + 1;
      }
    }
    return -1;
  };
}
