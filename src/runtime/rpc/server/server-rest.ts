// The server's side of REST: the routes that methods have from `google.api.http`.
import { NO_BYTES } from "../../core/values.js";
import { linkedRoutes, type Route, type ServiceRoutes } from "../rest-routes.js";
import type { Code } from "../rpc-error.js";
import { readBody } from "./server-body.js";
import type { ServerCall } from "./server-call.js";
import type { Exchange } from "./server-exchange.js";
import type { CorsOptions, Settings } from "./server-options.js";
import type { Protocol, Refusal } from "./server-protocol.js";
import { isForgedRequest } from "./server-rest-origin.js";
import { PathTree } from "./server-rest-paths.js";
import { buildRequest, RequestSchema } from "./server-rest-request.js";
import { errorBody, JSON_TYPE, serveStream, serveUnary } from "./server-rest-response.js";
import type { Endpoint } from "./server-service.js";

interface Target {
  readonly endpoint: Endpoint;
  readonly route: Route;
  readonly schema: RequestSchema;
}

/** What a preflight request learns of a route that takes any HTTP method. */
const USUAL_METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

const CODE_OF_REFUSAL: Readonly<Record<Refusal["status"], Code>> = {
  404: "not_found",
  405: "unimplemented",
  415: "invalid_argument",
};

/** Gives `undefined` if no method has a route. Throws if two methods have the same one. */
export function restProtocol(settings: Settings, cors: CorsOptions | undefined): Protocol | undefined {
  const targets = targetsOf(settings);
  if (targets.length === 0) return undefined;
  const tree = treeOf(targets);
  return {
    serve(exchange) {
      const found = tree.find(exchange.method, exchange.path);
      if (found === undefined || !takesType(found.target.route, exchange.mediaType)) return undefined;
      const { target, segments } = found;
      const call = exchange.open(target.endpoint);
      if (target.endpoint.method.idempotency !== "NO_SIDE_EFFECTS" && isForgedRequest(exchange, cors)) {
        const description = "a page of another origin may not call this method, which is not marked NO_SIDE_EFFECTS";
        call.stop(call.error("permission_denied", description));
      }
      const serve = call.streamsResponses ? serveStream : serveUnary;
      return serve(exchange, call, target.route, () => receive(exchange, call, target, segments));
    },
    methodsAt: (path) => tree.methodsAt(path)?.flatMap((method) => method === "*" ? USUAL_METHODS : [method]),
    // It is asked last, and a REST request has no mark of its own.
    recognizes: () => true,
    refuse(exchange, { status, description, headers }) {
      const body = errorBody(status, CODE_OF_REFUSAL[status], description);
      return exchange.respond(status, { ...headers, "content-type": JSON_TYPE }, body);
    },
  };
}

function targetsOf({ endpoints }: Settings): Target[] {
  const schemas = new Map<ServiceRoutes, RequestSchema>();
  return Array.from(endpoints.values()).flatMap((endpoint) => {
    const { path } = endpoint.method;
    const routes = linkedRoutes(endpoint.method);
    if (routes === undefined) return [];
    if (routes === false) {
      throw new TypeError(
        `the bundler has dropped the routes of ${path}; import the server from the support modules that its file uses`,
      );
    }
    const schema = schemas.get(routes) ?? new RequestSchema(routes);
    schemas.set(routes, schema);
    return routes.methods[path]?.map((route) => ({ endpoint, route, schema })) ?? [];
  });
}

function treeOf(targets: readonly Target[]): PathTree<Target> {
  const tree = new PathTree<Target>();
  for (const target of targets) {
    const earlier = tree.add(target.route, target);
    if (earlier === undefined) continue;
    const { method, path, verb = "" } = target.route;
    const both = `${earlier.endpoint.method.path} and ${target.endpoint.method.path}`;
    throw new TypeError(`${both} both have the route ${method} ${path}${verb}`);
  }
  return tree;
}

/** A request without a content type may still have no body, which only reading it shows. */
function takesType({ body, rawBody }: Route, mediaType: string): boolean {
  return body === undefined || rawBody !== undefined || /^(?:application\/(?:[\w.-]+\+)?json)?$/.test(mediaType);
}

async function receive(
  exchange: Exchange,
  call: ServerCall,
  { route, schema }: Target,
  segments: readonly string[],
): Promise<unknown> {
  const { path, query, headers } = exchange;
  if (path.length + query.length > call.settings.maxMessageBytes) throw call.tooLarge();
  const body = route.body === undefined ? NO_BYTES : await readBody(exchange, call);
  if (body.length > 0 && route.rawBody === undefined && exchange.mediaType === "") {
    throw call.malformed(`the request has a body, so its content type must be ${JSON_TYPE}`);
  }
  const parts = { segments, query, contentType: headers["content-type"], body };
  return call.decoding(() => buildRequest(call, schema, route, parts));
}
