// The contract between a client from `outputClientImpl=codec` and its transport.

/** Which sides of a call send a stream. Also the name of the member of `Rpc` that makes such a call. */
export type MethodKind = "unary" | "serverStreaming" | "clientStreaming" | "bidiStreaming";

export interface BinaryMethods<T> {
  encode(message: T): { finish(): Uint8Array };
  decode(bytes: Uint8Array): T;
}

/** What `fromJSONString` and `toJSONString` take. */
export interface JsonMethods<T> {
  toJSON(message: T): unknown;
  fromJSON(object: any): T;
}

/** A request or response type. It has the methods that were generated: ask through `binaryMethods` or `jsonMethods`. */
export interface MessageInfo<T> extends Partial<BinaryMethods<T>>, Partial<JsonMethods<T>> {
  /** The message's full name. */
  readonly $name: string;
}

export interface MethodInfo<Request, Response> {
  /** The service's full name. */
  readonly service: string;
  /** The method's name in the schema. */
  readonly name: string;
  /** `/package.Service/Method` */
  readonly path: string;
  readonly kind: MethodKind;
  /** The method's `idempotency_level`, if it has one. */
  readonly idempotency?: "NO_SIDE_EFFECTS" | "IDEMPOTENT";
  readonly requestType: MessageInfo<Request>;
  readonly responseType: MessageInfo<Response>;
}

/** Headers or trailers. Those of a response have lower-case names, and the values of a repeated one joined by ", ". */
export type HeaderMap = Readonly<Record<string, string>>;

interface MinimalSignal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `AbortSignal`, also in a project that has neither DOM nor Node types. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Own } } ? Own : MinimalSignal;

export interface CallOptions {
  readonly headers?: HeaderMap | undefined;
  /** Cancels the call. */
  readonly signal?: Signal | undefined;
  /** How long the whole call may take, in milliseconds. */
  readonly timeoutMs?: number | undefined;
  /** Gets the headers of the response, before its first message. */
  readonly onHeaders?: ((headers: HeaderMap) => void) | undefined;
  /** Gets the trailers of the response, after its last message. */
  readonly onTrailers?: ((trailers: HeaderMap) => void) | undefined;
}

/** A transport. A client asks only for the members that its service needs. */
export interface Rpc {
  unary<I, O>(method: MethodInfo<I, O>, request: I, options?: CallOptions): Promise<O>;
  serverStreaming<I, O>(method: MethodInfo<I, O>, request: I, options?: CallOptions): AsyncIterable<O>;
  clientStreaming<I, O>(method: MethodInfo<I, O>, requests: AsyncIterable<I>, options?: CallOptions): Promise<O>;
  bidiStreaming<I, O>(method: MethodInfo<I, O>, requests: AsyncIterable<I>, options?: CallOptions): AsyncIterable<O>;
}

/** The type itself. It throws if the type was generated without `encode` or `decode`. */
export function binaryMethods<T>(type: MessageInfo<T>): BinaryMethods<T> {
  if (type.encode && type.decode) return type as BinaryMethods<T>;
  throw new Error(`${type.$name} has no binary form: generate it with outputEncodeMethods=true, or send JSON`);
}

/** The type itself. It throws if the type was generated without `toJSON` or `fromJSON`. */
export function jsonMethods<T>(type: MessageInfo<T>): JsonMethods<T> {
  if (type.toJSON && type.fromJSON) return type as JsonMethods<T>;
  throw new Error(`${type.$name} has no JSON form: generate it with outputJsonMethods=true, or send binary`);
}
