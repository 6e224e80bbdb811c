// Keeps other sites from running methods. A browser sends some requests for any page, with the user's cookies and without
// a preflight request. The other protocols refuse them all by their content type, but REST needs them for its routes.
import type { HeaderMap } from "../rpc.js";
import type { Exchange } from "./server-exchange.js";
import type { CorsOptions } from "./server-options.js";

const METHODS_WITHOUT_PREFLIGHT = ["GET", "HEAD", "POST"];
const TYPES_WITHOUT_PREFLIGHT = ["", "text/plain", "application/x-www-form-urlencoded", "multipart/form-data"];

/** Whether a browser sent the request for a page of another origin, which `cors` does not let make it. */
export function isForgedRequest({ method, mediaType, headers }: Exchange, cors: CorsOptions | undefined): boolean {
  const skipsPreflight = METHODS_WITHOUT_PREFLIGHT.includes(method) && TYPES_WITHOUT_PREFLIGHT.includes(mediaType);
  return skipsPreflight && isFromOtherOrigin(headers) && !wouldPassPreflight(headers, cors);
}

/** Browsers send `sec-fetch-site` only to HTTPS and to localhost. Programs send none of these headers. */
function isFromOtherOrigin(headers: HeaderMap): boolean {
  const site = headers["sec-fetch-site"];
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  const page = headers["origin"] ?? headers["referer"];
  return page !== undefined && page.split("/")[2] !== headers["host"];
}

/** `cors` admits scripts, not forms or links, and their cookies only under `credentials`. */
function wouldPassPreflight(headers: HeaderMap, cors: CorsOptions | undefined): boolean {
  const { origin, cookie, "sec-fetch-mode": mode = "cors" } = headers;
  if (cors === undefined || origin === undefined || mode !== "cors") return false;
  const isListed = cors.origins.includes(origin) || cors.origins.includes("*");
  return isListed && (cookie === undefined || cors.credentials === true);
}
