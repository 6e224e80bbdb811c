// What a protocol implements. The router knows nothing of paths, HTTP methods or content types but what these tell it.
import type { Exchange } from "./server-exchange.js";
import type { ResponseHeaders } from "./server-metadata.js";
import type { Settings } from "./server-options.js";

export interface Protocol {
  /** Serves a request whose path, HTTP method and content type it has. Otherwise it returns `undefined`. */
  serve(exchange: Exchange): Promise<void> | undefined;
  /**
   * The HTTP methods that it serves at a path, or `undefined` if the path is not its own. The list is empty for a path
   * that is its own but has nothing, such as an unknown method of a known service.
   */
  methodsAt(path: string): readonly string[] | undefined;
  /** Whether a request that no protocol serves was meant for this one, which should then `refuse` it. */
  recognizes(exchange: Exchange): boolean;
  /** Answers such a request with the protocol's own error. */
  refuse(exchange: Exchange, refusal: Refusal): Promise<void> | void;
}

/** Why no protocol serves a request. */
export interface Refusal {
  /** The path is unknown, or it has no such HTTP method, or the content type is wrong. */
  readonly status: 404 | 405 | 415;
  readonly description: string;
  /** The headers that go with that status. */
  readonly headers: ResponseHeaders;
}

/** Makes a test for whether a path is `/package.Service/...` for a service of the server. */
export function servicePathTest({ endpoints }: Settings): (path: string) => boolean {
  const services = new Set(Array.from(endpoints.values(), ({ method }) => `/${method.service}/`));
  return (path) => services.has(path.slice(0, path.indexOf("/", 1) + 1));
}
