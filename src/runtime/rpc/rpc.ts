// The contract between a client from `outputClientImpl=codec` and its transport.

/** Which sides of a call stream their messages. It is also the name of the `Rpc` method that makes such a call. */
export type MethodKind = "unary" | "serverStreaming" | "clientStreaming" | "bidiStreaming";

/** The methods of a message type for the binary format. */
export interface BinaryMethods<T> {
  encode(message: T): { finish(): Uint8Array };
  decode(bytes: Uint8Array): T;
}

/** The methods of a message type for JSON. `fromJSONString` and `toJSONString` accept such a type. */
export interface JsonMethods<T> {
  toJSON(message: T): unknown;
  fromJSON(object: any): T;
}

/**
 * A request or response type. Which methods it has depends on the plugin's options, so a transport gets them through
 * `binaryMethods` or `jsonMethods`, which throw a clear error if they are missing.
 */
export interface MessageInfo<T> extends Partial<BinaryMethods<T>>, Partial<JsonMethods<T>> {
  /** The message's full name. */
  readonly $name: string;
  /** The function of that name, unless the options leave it out. Transports do not need it. */
  readonly fromPartial?: unknown;
}

/** Describes the method that is being called. A client passes it to its transport with each call. */
export interface MethodInfo<Request, Response> {
  /** The service's full name. */
  readonly service: string;
  /** The method's name in the schema. */
  readonly name: string;
  /** The method's path, `/package.Service/Method`. */
  readonly path: string;
  readonly kind: MethodKind;
  /** The method's `idempotency_level`, if it has one. */
  readonly idempotency?: "NO_SIDE_EFFECTS" | "IDEMPOTENT";
  readonly requestType: MessageInfo<Request>;
  readonly responseType: MessageInfo<Response>;
}

/**
 * Headers or trailers. In a response, names are in lower case. A repeated header's values are joined by ", ", and those of
 * `set-cookie` by a newline.
 */
export type HeaderMap = Readonly<Record<string, string>>;

interface MinimalSignal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** The host's `AbortSignal` type, or a minimal equivalent in a project that has neither DOM nor Node types. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Own } } ? Own : MinimalSignal;

/**
 * The options of one call, which every method of a client takes as its last argument.
 *
 * @example
 * await client.GetBook({ name }, { timeoutMs: 5000, headers: { authorization } });
 */
export interface CallOptions {
  /** Request headers. They override those of the transport that have the same name. */
  readonly headers?: HeaderMap | undefined;
  /** Cancels the call. */
  readonly signal?: Signal | undefined;
  /** How long the whole call may take, in milliseconds. */
  readonly timeoutMs?: number | undefined;
  /** Called with the response's headers, before its first message. */
  readonly onHeaders?: ((headers: HeaderMap) => void) | undefined;
  /** Called with the response's trailers, after its last message. */
  readonly onTrailers?: ((trailers: HeaderMap) => void) | undefined;
}

/**
 * A transport, which carries the calls of a client from `outputClientImpl=codec`. A client requires only the methods
 * for the kinds of call that its service has.
 *
 * @example
 * const logging: Pick<Rpc, "unary"> = {
 *   unary(method, request, options) {
 *     console.log(method.path);
 *     return transport.unary(method, request, options);
 *   },
 * };
 */
export interface Rpc {
  unary<I, O>(method: MethodInfo<I, O>, request: I, options?: CallOptions): Promise<O>;
  serverStreaming<I, O>(method: MethodInfo<I, O>, request: I, options?: CallOptions): AsyncIterable<O>;
  clientStreaming<I, O>(method: MethodInfo<I, O>, requests: AsyncIterable<I>, options?: CallOptions): Promise<O>;
  bidiStreaming<I, O>(method: MethodInfo<I, O>, requests: AsyncIterable<I>, options?: CallOptions): AsyncIterable<O>;
}

/** Narrows a type to its binary methods. Throws if it was generated without `encode` or `decode`. */
export function binaryMethods<T>(type: MessageInfo<T>): BinaryMethods<T> {
  if (type.encode && type.decode) return type as BinaryMethods<T>;
  throw new Error(`${type.$name} has no binary form: generate it with outputEncodeMethods=true, or send JSON`);
}

/** Narrows a type to its JSON methods. Throws if it was generated without `toJSON` or `fromJSON`. */
export function jsonMethods<T>(type: MessageInfo<T>): JsonMethods<T> {
  if (type.toJSON && type.fromJSON) return type as JsonMethods<T>;
  throw new Error(`${type.$name} has no JSON form: generate it with outputJsonMethods=true, or send binary`);
}
