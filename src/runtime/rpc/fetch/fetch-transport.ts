// Builds an `Rpc` from a protocol's functions, and serializes the messages for them.
import { describe } from "../../core/errors.js";
import { runStream, runUnary } from "../base-call.js";
import { withInterceptors } from "../interceptors.js";
import { RpcError } from "../rpc-error.js";
import { binaryMethods, jsonMethods, type MethodInfo, type Rpc } from "../rpc.js";
import { Call, checkOptions } from "./fetch-call.js";
import { decodeJson, encodeJson } from "./fetch-json.js";
import type { TransportOptions } from "./fetch.js";

export { decodeJson } from "./fetch-json.js";

declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** A serialized request, and the function that decodes its responses. */
export interface Exchange<O> {
  readonly path: string;
  readonly isJson: boolean;
  readonly hasNoSideEffects?: boolean;
  readonly request: Uint8Array;
  decode(bytes: Uint8Array): O;
}

/** What Connect, gRPC-Web and Twirp each implement. */
export interface Protocol {
  readonly name: string;
  unary<O>(call: Call, exchange: Exchange<O>): Promise<O>;
  readonly serverStreaming?: <O>(call: Call, exchange: Exchange<O>) => AsyncIterable<O>;
}

/**
 * Creates a transport. Calls that stream their requests fail with "unimplemented", as do those that the protocol lacks.
 */
export function createTransport(protocol: Protocol, options: TransportOptions): Rpc {
  const { format } = checkOptions(options);
  if (format !== undefined && format !== "binary" && format !== "json") {
    throw new TypeError(`format must be "binary" or "json", not ${describe(format)}`);
  }
  const { name, unary, serverStreaming } = protocol;
  const refuse = (method: string, what: string): Promise<never> =>
    Promise.reject(new RpcError("unimplemented", `${name} over fetch cannot stream ${what}`, { method }));
  const refuseStream = (method: string, what: string): AsyncIterable<never> => ({
    [Symbol.asyncIterator]: () => ({ next: () => refuse(method, what) }),
  });
  const rpc: Rpc = {
    unary: (method, request, callOptions) =>
      runUnary(
        new Call(options, method.path, callOptions),
        (call) => unary(call, prepare(call, method, request, format)),
      ),
    serverStreaming: (method, request, callOptions) =>
      serverStreaming === undefined ? refuseStream(method.path, "responses") : runStream(
        new Call(options, method.path, callOptions),
        (call) => serverStreaming(call, prepare(call, method, request, format)),
      ),
    clientStreaming: ({ path }) => refuse(path, "requests"),
    bidiStreaming: ({ path }) => refuseStream(path, "requests"),
  };
  return withInterceptors(rpc, options.interceptors, options.timeoutMs);
}

function prepare<I, O>(
  call: Call,
  { path, idempotency, requestType, responseType }: MethodInfo<I, O>,
  request: I,
  format: TransportOptions["format"],
): Exchange<O> {
  const isJson = format === undefined ? !(requestType.encode && responseType.decode) : format === "json";
  const common = { path, isJson, hasNoSideEffects: idempotency === "NO_SIDE_EFFECTS" };
  if (isJson) {
    const type = call.attempt("invalid_argument", () => jsonMethods(responseType));
    const text = encodeJson(call, call.attempt("invalid_argument", () => jsonMethods(requestType)), request);
    return { ...common, request: new TextEncoder().encode(text), decode: (bytes) => decodeJson(call, type, bytes) };
  }
  return call.attempt("invalid_argument", (): Exchange<O> => {
    const type = binaryMethods(responseType);
    const encoded = binaryMethods(requestType).encode(request).finish();
    return { ...common, request: encoded, decode: (bytes) => call.attempt("internal", () => type.decode(bytes)) };
  });
}
