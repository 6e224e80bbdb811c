// The calls of the clients from `outputServices=http`.
import { describe } from "../../core/errors.js";
import { runStream, runUnary } from "../base-call.js";
import { grpcTimeoutHeader } from "../grpc-status.js";
import { withInterceptors } from "../interceptors.js";
import type { CallOptions, MethodInfo, Rpc } from "../rpc.js";
import { looseJson, readBody, unexpectedResponse } from "./fetch-body.js";
import { Call, checkOptions } from "./fetch-call.js";
import { mediaType } from "./fetch-headers.js";
import { decodeJson, decodeJsonField, toJsonValue } from "./fetch-json.js";
import type { RestOptions } from "./fetch.js";
import { expectSuccess } from "./rest-errors.js";
import { type Binding, fixedParameters, transcode, withParameters } from "./rest-request.js";
import type { readStream } from "./rest-stream.js";

export { readStream } from "./rest-stream.js";

/** Describes one method of a REST client. */
export interface Route<I, O> {
  /** The method's gRPC path, `/package.Service/Method`. */
  readonly name: string;
  readonly idempotency?: "NO_SIDE_EFFECTS" | "IDEMPOTENT";
  readonly requestType: { readonly $name?: string; toJSON(message: I): unknown };
  readonly responseType: { readonly $name: string; fromJSON(object: any): O };
  /** The response type has no fields, so an empty body is accepted. */
  readonly returnsNothing?: boolean;
  /** The method takes a stream of requests. Only grpc-gateway serves it, and the client sends a stream of one. */
  readonly streamsRequests?: boolean;
  readonly bindings: readonly Binding[];
}

/** Describes a method that streams its responses. */
export interface StreamRoute<I, O> extends Route<I, O> {
  /** The route brings `readStream`, so that a bundle without such methods lacks it. */
  readonly stream: typeof readStream;
  /** The JSON of a response may have the key "result", as the lines of grpc-gateway do. */
  readonly resemblesLine?: boolean;
}

/** Makes one call of a REST client. */
export interface Caller {
  <I, O>(route: StreamRoute<I, O>, request: I, options: CallOptions | undefined): AsyncIterable<O>;
  <I, O>(route: Route<I, O>, request: I, options: CallOptions | undefined): Promise<O>;
}

/** A route in the form that interceptors expect. */
type RestMethod<I, O> = MethodInfo<I, O> & { readonly route: Route<I, O> };

type View = ((json: unknown) => unknown) | undefined;

/**
 * Creates the function that a REST client makes its calls with. `view` adapts a response's JSON before it is parsed.
 * `verbs` are the custom verbs of nearby routes, such as `GET:export`, which a path value must not imitate.
 */
export function caller(settings: RestOptions, view?: View, verbs: readonly string[] = []): Caller {
  const { dialect, interceptors, timeoutMs } = checkOptions(settings);
  if (dialect !== undefined && dialect !== "google" && dialect !== "grpc-gateway") {
    throw new TypeError(`dialect must be "google" or "grpc-gateway", not ${describe(dialect)}`);
  }
  const gateway = dialect === "grpc-gateway" ? { verbs } : undefined;
  const parameters = fixedParameters(settings.query);

  /** Sends the request, and returns the binding that it took once the response is known to be no error. */
  async function send<I>(call: Call, route: Route<I, unknown>, message: I): Promise<Binding> {
    if (route.streamsRequests && !gateway) {
      throw call.error("unimplemented", 'a method that streams requests needs dialect: "grpc-gateway"');
    }
    const json = toJsonValue(call, route.requestType, message);
    const { binding, request } = call.attempt("invalid_argument", () => transcode(route.bindings, json, gateway));
    await call.send({
      ...request,
      path: withParameters(request.path, parameters),
      defaultHeaders: { accept: binding.rawResponse ? "*/*" : "application/json" },
      timeoutHeader: gateway && grpcTimeoutHeader,
    });
    call.reportHeaders();
    await expectSuccess(call);
    return binding;
  }

  async function unary<I, O>(call: Call, route: Route<I, O>, message: I): Promise<O> {
    const binding = await send(call, route, message);
    const response = decodeBody(call, route, binding, await readBody(call), view);
    call.reportTrailers({});
    return response;
  }

  async function* serverStreaming<I, O>(call: Call, route: StreamRoute<I, O>, message: I): AsyncIterable<O> {
    const binding = await send(call, route, message);
    yield* route.stream(call, {
      isGateway: gateway !== undefined,
      resemblesLine: route.resemblesLine ?? false,
      isRaw: binding.rawResponse !== undefined,
      decode: (bytes) => decodeMessage(call, route, binding, bytes, view),
    });
    call.reportTrailers({});
  }

  const direct: Pick<Rpc, "unary" | "serverStreaming"> = {
    unary: <I, O>({ path, route }: RestMethod<I, O>, message: I, options?: CallOptions) =>
      runUnary(new Call(settings, path, options), (call) => unary(call, route, message)),
    serverStreaming: <I, O>({ path, route }: RestMethod<I, O>, message: I, options?: CallOptions) =>
      runStream(
        new Call(settings, path, options),
        (call) => serverStreaming(call, route as StreamRoute<I, O>, message),
      ),
  };
  const rpc = withInterceptors(direct, interceptors, timeoutMs);
  return (<I, O>(route: Route<I, O>, message: I, options: CallOptions | undefined) => {
    const method = methodOf(route);
    return method.kind === "unary"
      ? rpc.unary(method, message, options)
      : rpc.serverStreaming(method, message, options);
  }) as Caller;
}

function methodOf<I, O>(route: Route<I, O>): RestMethod<I, O> {
  const { name: path, idempotency, responseType } = route;
  const [, service = "", name = ""] = path.split("/");
  const kind = "stream" in route ? "serverStreaming" : "unary";
  // Only standalone functions from an earlier release lack the `$name`.
  const requestType = route.requestType as MethodInfo<I, O>["requestType"];
  return { service, name, path, kind, ...idempotency && { idempotency }, requestType, responseType, route };
}

/** Decodes the whole body of a unary call. */
function decodeBody<O>(call: Call, route: Route<never, O>, binding: Binding, body: Uint8Array, view: View): O {
  if (binding.rawResponse === undefined) {
    if (body.length === 0 && (route.returnsNothing || call.status === 204 || binding.method === "HEAD")) {
      return call.attempt("internal", () => route.responseType.fromJSON({}));
    }
    // Some servers send JSON under another content type, so reject the body only if it does not parse either.
    if (body.length > 0 && !/[/+]json$/.test(mediaType(call.headers)) && looseJson(body) === undefined) {
      throw unexpectedResponse(call, "JSON", body);
    }
  }
  return decodeMessage(call, route, binding, body, view);
}

function decodeMessage<O>(call: Call, route: Route<never, O>, binding: Binding, bytes: Uint8Array, view: View): O {
  const { responseBody, rawResponse } = binding;
  const whole = (json: unknown): unknown => responseBody === undefined ? json : { [responseBody]: json };
  if (rawResponse === undefined) {
    if (view !== undefined) return decodeJson(call, route.responseType, bytes, (json) => whole(view(json)));
    if (responseBody !== undefined) return decodeJsonField(call, route.responseType, bytes, responseBody);
    return decodeJson(call, route.responseType, bytes);
  }
  const json = { [rawResponse.contentType]: call.headers["content-type"], [rawResponse.data]: bytes };
  return call.attempt("internal", () => route.responseType.fromJSON(whole(json)));
}
