// Cross-origin resource sharing: the headers that let a page of another origin call the server.
import type { HeaderMap } from "../rpc.js";
import type { ResponseHeaders } from "./server-metadata.js";
import { checkOption, type CorsOptions, isListOf } from "./server-options.js";

/** The longest time for which Chromium keeps the answer to a preflight request. */
const MAX_AGE_SECONDS = "7200";

/** A scheme and a host with an optional port, as a browser sends them. */
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^\s/?#*A-Z]+$/;

export class Cors {
  private readonly origins: ReadonlySet<string>;
  private readonly credentials: boolean;

  constructor(options: CorsOptions) {
    const { origins, credentials = false } = options ?? {};
    checkOption("cors.origins", origins, isListOf(origins, (each) => typeof each === "string"), "an array of strings");
    for (const origin of origins) {
      const isValid = origin === "*" || ORIGIN.test(origin);
      checkOption(
        "each of cors.origins",
        origin,
        isValid,
        'like "https://example.com", in lower case and with no path',
      );
    }
    checkOption("cors.credentials", credentials, typeof credentials === "boolean", "a boolean");
    if (credentials && origins.includes("*")) {
      throw new TypeError('cors.credentials with the origin "*" would let any site act as the user; list the origins');
    }
    this.origins = new Set(origins);
    this.credentials = credentials;
  }

  /** If the request's origin is allowed, lets it read the response and all the headers that it has so far. */
  allow(request: HeaderMap, response: ResponseHeaders): void {
    const origin = this.allowedOrigin(request);
    if (origin === undefined) return;
    // The names are listed, since browsers ignore a wildcard in a response to a request with credentials.
    const exposed = Object.keys(response).filter((name) => !name.startsWith("access-control-"));
    if (exposed.length > 0) response["access-control-expose-headers"] = exposed.join(", ");
    response["access-control-allow-origin"] = origin;
    if (this.credentials) response["access-control-allow-credentials"] = "true";
  }

  /** The headers that answer a preflight request, besides those of `allow`, or `undefined` for a foreign origin. */
  preflight(request: HeaderMap, methods: readonly string[]): ResponseHeaders | undefined {
    if (this.allowedOrigin(request) === undefined) return undefined;
    return {
      "access-control-allow-methods": methods.join(", "),
      "access-control-allow-headers": request["access-control-request-headers"] ?? "",
      "access-control-max-age": MAX_AGE_SECONDS,
    };
  }

  private allowedOrigin({ origin }: HeaderMap): string | undefined {
    if (this.origins.has("*")) return "*";
    return origin !== undefined && this.origins.has(origin) ? origin : undefined;
  }
}
