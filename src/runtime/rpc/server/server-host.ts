// What a host gives the protocols: one HTTP request, and the means to answer it.
import type { HeaderMap } from "../rpc.js";
import type { Body } from "./server-codec.js";
import type { ResponseHeaders } from "./server-metadata.js";

export interface Host {
  readonly method: string;
  /** The path and the query, still percent-encoded. */
  readonly target: string;
  readonly headers: HeaderMap;
  /**
   * Gives the next part of the body, or `undefined` at its end. If the body is cut short, the host calls the listener
   * of `onLeave`, and rejects.
   */
  read(): Promise<Uint8Array | undefined>;
  /** Sets the function that is called when the client leaves, at once if it has left already. */
  onLeave(listener: () => void): void;
  /** Sends a whole response. */
  respond(status: number, headers: ResponseHeaders, body: Body): void;
  /** Starts a response whose body follows through `write` and `end`. */
  begin(status: number, headers: ResponseHeaders): void;
  /** Returns a promise if the client is behind, which resolves when there is room for more. */
  write(part: Uint8Array): Promise<void> | undefined;
  end(part: Uint8Array): void;
  /** Ends a response that `begin` started, in such a way that the client sees it fail. */
  breakOff(): void;
}
