// Reads the frames of a response in Connect or gRPC-Web.
import { NO_BYTES } from "../../core/values.js";
import { COMPRESSED, contentLength, PREFIX_BYTES } from "../frames.js";
import { tooLarge } from "./fetch-body.js";
import type { Call } from "./fetch-call.js";

export { frame } from "../frames.js";

export interface Frame {
  /** Whether this is the final frame, which holds trailers instead of a message. */
  readonly isEnd: boolean;
  readonly content: Uint8Array;
}

/** Splits a response's body into frames. `endFlag` is the flags byte that marks the protocol's final frame. */
export class FrameReader {
  private readonly call: Call;
  private readonly endFlag: number;
  private unread: Uint8Array = NO_BYTES;

  constructor(call: Call, endFlag: number) {
    this.call = call;
    this.endFlag = endFlag;
  }

  /**
   * Reads the next frame. Returns `undefined` if the body ends at a frame boundary, and throws if it ends elsewhere.
   */
  async next(): Promise<Frame | undefined> {
    const { call } = this;
    call.throwIfStopped();
    if (!await this.hasMore()) return undefined;
    const prefix = await this.take(PREFIX_BYTES, "a frame's prefix");
    const flags = prefix[0]!;
    if ((flags & ~this.endFlag) === COMPRESSED) {
      throw call.error("internal", "a frame is compressed, which the request did not allow");
    }
    if (flags !== 0 && flags !== this.endFlag) throw call.error("internal", `a frame has the unknown flags ${flags}`);
    const length = contentLength(prefix);
    if (length > call.maxMessageBytes) throw tooLarge(call, `a frame of ${length} bytes`);
    return { isEnd: flags !== 0, content: await this.take(length, "a frame") };
  }

  /** Throws if the body has more bytes. The final frame has told the outcome, so a broken connection no longer matters. */
  async expectEnd(): Promise<void> {
    const hasMore = await this.hasMore().catch(() => false);
    if (hasMore) throw this.call.error("internal", "the response goes on after its closing frame");
  }

  private async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const chunk = await this.call.read();
      if (chunk === undefined) return false;
      this.unread = chunk;
    }
    return true;
  }

  private async take(length: number, what: string): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    for (let pos = 0; pos < length;) {
      if (this.unread.length === 0 && !await this.hasMore()) {
        throw this.call.error("internal", `the response ends after ${pos} of the ${length} bytes of ${what}`);
      }
      const part = this.unread.subarray(0, length - pos);
      bytes.set(part, pos);
      pos += part.length;
      this.unread = this.unread.subarray(part.length);
    }
    return bytes;
  }
}
