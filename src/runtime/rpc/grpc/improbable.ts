// Calls through @improbable-eng/grpc-web, which generated code imports and passes in.
import { addAbortListener, removeAbortListener } from "../abort-listeners.js";
import type { Signal } from "../rpc.js";
import { abandon, closable, interruptible } from "../streams.js";

declare function setTimeout(callback: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** An observer of a stream of messages. */
export interface Sink {
  next(item: any): void;
  error(error: unknown): void;
  complete(): void;
}

/** A cold stream: calling it subscribes the sink, and returns the function that unsubscribes it. */
export type Source = (sink: Sink) => () => void;

/** What all the calls of one generated client share. */
export interface Channel {
  /** The library's module. */
  readonly library: any;
  readonly host: string;
  readonly options: {
    readonly transport?: unknown;
    readonly streamingTransport?: unknown;
    readonly clientStreamingTransport?: unknown;
    readonly debug?: boolean;
    readonly metadata?: unknown;
    readonly upStreamRetryCodes?: readonly number[];
  };
  readonly errorClass: new (message: string, code: number, metadata: any) => Error;
}

/** The method descriptor that the library expects. */
export interface MethodDesc {
  readonly methodName: string;
  readonly requestStream: boolean;
  readonly responseStream: boolean;
  readonly requestType: any;
  readonly responseType: any;
}

const OK = 0;
const INTERNAL = 13;
const RETRY_DELAY_MS = 3000;

/** Makes a method descriptor's `requestType`. Its `serializeBinary` encodes `this`. */
export function requestType(encode: (message: any) => { finish(): Uint8Array }): any {
  return {
    serializeBinary(): Uint8Array {
      return encode(this).finish();
    },
  };
}

/**
 * Makes a method descriptor's `responseType`. A decoded response has the message's fields, and the `toObject` method
 * that the library expects, which returns the plain message.
 */
export function responseType(decode: (bytes: Uint8Array) => object): any {
  return {
    deserializeBinary(bytes: Uint8Array): object {
      const message = decode(bytes);
      return { ...message, toObject: () => message };
    },
  };
}

/**
 * Returns a call's responses as a source. Each subscription makes a new call. A server-streaming call is retried if it
 * fails with one of the `upStreamRetryCodes`.
 */
export function call(channel: Channel, desc: MethodDesc, requests: Source, metadata: unknown, signal?: Signal): Source {
  const retryCodes = desc.responseStream && !desc.requestStream ? channel.options.upStreamRetryCodes ?? [] : [];
  return (sink) => {
    let isOver = false;
    let stopAttempt = (): void => {};
    const stop = (): void => {
      isOver = true;
      if (signal) removeAbortListener(signal, abort);
      stopAttempt();
    };
    const fail = (error: unknown): void => {
      stop();
      sink.error(error);
    };
    const abort = (): void => fail(signal!.reason ?? new Error("the call was aborted"));
    const start = (): void => {
      stopAttempt = attempt(channel, desc, requests, metadata, {
        next: (message) => sink.next(message),
        error(error) {
          if (!(error instanceof channel.errorClass && retryCodes.includes((error as any).code))) return fail(error);
          const timer = setTimeout(start, RETRY_DELAY_MS);
          stopAttempt = () => clearTimeout(timer);
        },
        complete() {
          stop();
          sink.complete();
        },
      });
      if (isOver) stopAttempt();
    };
    if (signal) addAbortListener(signal, abort);
    if (signal?.aborted) abort();
    else start();
    return stop;
  };
}

/** Makes one attempt at a call, and returns the function that cancels it. */
function attempt(channel: Channel, desc: MethodDesc, requests: Source, metadata: unknown, sink: Sink): () => void {
  const { client, headers } = open(channel, desc, metadata);
  const unaryResponses: unknown[] = [];
  let isOver = false;
  let stopRequests = (): void => {};
  const stop = (): void => {
    if (!isOver) client.close();
    isOver = true;
    stopRequests();
  };
  /** Wraps a callback so that an exception fails the call. The library would let it escape as an uncaught error. */
  const guarded = <Args extends unknown[]>(step: (...args: Args) => void) => (...args: Args): void => {
    try {
      if (!isOver) step(...args);
    } catch (error) {
      stop();
      sink.error(error);
    }
  };
  client.onMessage(guarded(({ bytes }: { bytes: Uint8Array }) => {
    const message = desc.responseType.deserializeBinary(bytes).toObject();
    if (desc.responseStream) sink.next(message);
    else unaryResponses.push(message);
  }));
  client.onEnd(guarded((code: number, message: string, trailers: unknown) => {
    isOver = true;
    stopRequests();
    if (code !== OK) throw new channel.errorClass(message, code, trailers);
    if (!desc.responseStream && unaryResponses.length !== 1) {
      throw new channel.errorClass(
        `${desc.methodName} gave ${unaryResponses.length} responses instead of one`,
        INTERNAL,
        trailers,
      );
    }
    unaryResponses.forEach((response) => sink.next(response));
    sink.complete();
  }));
  client.start(headers);
  stopRequests = requests({
    next: guarded((request) => client.send({ serializeBinary: () => desc.requestType.serializeBinary.call(request) })),
    error: guarded((error) => {
      throw error;
    }),
    complete: guarded(() => client.finishSend()),
  });
  if (isOver) stopRequests();
  return stop;
}

/**
 * Creates the library's client for one call, and merges the call's metadata over the channel's. The client leaves
 * responses encoded, so that `attempt` can catch errors from decoding them.
 */
function open(
  { library, host, options }: Channel,
  desc: MethodDesc,
  metadata: unknown,
): { client: any; headers: unknown } {
  // Node finds no named exports in the library when an ES module imports it.
  const grpc = library.grpc ?? library.default.grpc;
  // The library's HTTP transports end a request after its first message.
  const transport = desc.requestStream
    ? options.clientStreamingTransport ?? grpc.WebsocketTransport()
    : (desc.responseStream ? options.streamingTransport : undefined) ?? options.transport;
  const responseType = { deserializeBinary: (bytes: Uint8Array) => ({ bytes, toObject: () => bytes }) };
  const headers = new grpc.Metadata(options.metadata);
  new grpc.Metadata(metadata).forEach((key: string, values: string[]) => headers.set(key, values));
  return { client: grpc.client({ ...desc, responseType }, { host, transport, debug: options.debug }), headers };
}

/** A source of one item. */
export function just(item: unknown): Source {
  return (sink) => {
    sink.next(item);
    sink.complete();
    return () => {};
  };
}

export function fromObservable(observable: { subscribe(sink: Sink): { unsubscribe(): void } }): Source {
  return (sink) => {
    const subscription = observable.subscribe(sink);
    return () => subscription.unsubscribe();
  };
}

export function fromIterable(iterable: AsyncIterable<unknown>): Source {
  return (sink) => {
    const items = closable(iterable);
    let isStopped = false;
    const feed = async (): Promise<void> => {
      for await (const item of items) {
        if (isStopped) return;
        sink.next(item);
      }
    };
    feed().then(() => sink.complete(), (error: unknown) => sink.error(error));
    return () => {
      isStopped = true;
      abandon(items);
    };
  };
}

/** Subscribes to a source, and resolves with its first item. */
export function toPromise(source: Source): Promise<any> {
  return new Promise((resolve, reject) => source({ next: resolve, error: reject, complete() {} }));
}

/** Adapts a source to `for await`, buffering the items that arrive before they are read. */
export function toIterable(source: Source): AsyncIterable<any> {
  return { [Symbol.asyncIterator]: () => toIterator(source) };
}

function toIterator(source: Source): AsyncIterator<unknown> {
  const items: unknown[] = [];
  let end: { error?: unknown } | undefined;
  let wake = (): void => {};
  const finish = (outcome: { error?: unknown }): void => {
    end = outcome;
    wake();
  };
  async function* read(): AsyncGenerator<unknown, void, undefined> {
    const stop = source({
      next(item) {
        items.push(item);
        wake();
      },
      error: (error) => finish({ error }),
      complete: () => finish({}),
    });
    try {
      while (items.length > 0 || end === undefined) {
        if (items.length > 0) yield* items.splice(0);
        else await new Promise<void>((resolve) => wake = resolve);
      }
      if ("error" in end) throw end.error;
    } finally {
      stop();
    }
  }
  return interruptible(read(), () => finish({}));
}
