// A client that is made from a service's description, and takes partial requests.
import { isRecord } from "../core/values.js";
import { messageOf } from "./base-call.js";
import type { RequestHeaders } from "./headers.js";
import {
  type AnyMethod,
  type FactsOf,
  type InputFor,
  localName,
  type MessageOf,
  type ServiceMethods,
  wholeMessage,
} from "./method-names.js";
import { RpcError } from "./rpc-error.js";
import type { CallOptions, MethodKind, Rpc } from "./rpc.js";
import * as streams from "./streams.js";

/** The options of one call. A header whose value is `undefined` is left out. */
type ClientCallOptions = Omit<CallOptions, "headers"> & { readonly headers?: RequestHeaders | undefined };

/** A method of a `Client`. It is a plain function, which needs no `this`. */
export interface ClientMethod<Kind extends MethodKind, Argument, Result> {
  (request: Argument, options?: ClientCallOptions): Result;
  /** The entry of `FooMethods` that it calls. */
  readonly method: AnyMethod & { readonly kind: Kind };
}

interface MethodsByKind<Request, Response> {
  unary: ClientMethod<"unary", Request, Promise<Response>>;
  serverStreaming: ClientMethod<"serverStreaming", Request, AsyncIterable<Response>>;
  clientStreaming: ClientMethod<"clientStreaming", AsyncIterable<Request>, Promise<Response>>;
  bidiStreaming: ClientMethod<"bidiStreaming", AsyncIterable<Request>, AsyncIterable<Response>>;
}

type MethodFor<Method extends AnyMethod> = MethodsByKind<
  InputFor<Method, "requestType">,
  MessageOf<Method["responseType"]>
>[FactsOf<Method>["kind"]];

/** What `createClient` returns. Name it as `Client<typeof FooMethods>`. */
export type Client<Methods extends ServiceMethods> = {
  readonly [Key in keyof Methods as FactsOf<Methods[Key]>["name"]]: MethodFor<Methods[Key]>;
};

/**
 * Makes a client for a service. Its methods are in lower camel case, and a request may leave out any field. The
 * transport needs only the kinds of call that the service has.
 *
 * @example
 * const library = createClient(LibraryMethods, createConnectTransport({ baseUrl }));
 * const { books } = await library.listBooks({});
 */
export function createClient<Methods extends ServiceMethods>(
  methods: Methods,
  transport: Pick<Rpc, FactsOf<Methods[keyof Methods]>["kind"]>,
): Client<Methods> {
  const entries = Object.values(methods).map((method) => [localName(method), bind(method, transport as Rpc)]);
  return Object.fromEntries(entries);
}

function bind(method: AnyMethod, transport: Rpc): ClientMethod<MethodKind, never, unknown> {
  if (typeof transport?.[method.kind] !== "function") {
    throw new TypeError(`createClient: ${method.path} needs a transport that has the method ${method.kind}`);
  }
  const call = caller(method, transport);
  return Object.assign((request: never, options?: ClientCallOptions) => call(request, forTransport(options)), {
    method,
  });
}

/** A user's own transport expects every header to have a value. */
function forTransport(options: ClientCallOptions | undefined): CallOptions | undefined {
  const headers = options?.headers;
  if (!isRecord(headers)) return options as CallOptions | undefined;
  const entries = Object.entries(headers).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return { ...options, headers: Object.fromEntries(entries) };
}

/** A request that is refused fails the call as the transport would: by its promise, or when its stream is read. */
function caller(method: AnyMethod, transport: Rpc): (request: never, options?: CallOptions) => unknown {
  const { kind } = method;
  const whole = (request: unknown): unknown => wholeRequest(method, request);
  if (kind === "unary") return async (request, options) => transport.unary(method, whole(request), options);
  if (kind !== "serverStreaming") {
    return (requests, options) => transport[kind](method, streams.map(requests, whole), options);
  }
  return (request, options) => {
    try {
      return transport.serverStreaming(method, whole(request), options);
    } catch (error) {
      return streams.from(Promise.reject(error));
    }
  };
}

function wholeRequest(method: AnyMethod, request: unknown): unknown {
  try {
    return wholeMessage(method.requestType, request);
  } catch (cause) {
    throw new RpcError("invalid_argument", messageOf(cause), { method: method.path, cause });
  }
}
