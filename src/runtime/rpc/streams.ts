// Streams of messages as async iterables.

/**
 * Wraps a generator so that `return` calls `interrupt` first, which must make a pending `next` settle. A generator queues
 * `return` behind that `next`, so on an idle stream it would wait for ever.
 */
export function interruptible<T>(
  generator: AsyncGenerator<T, void, undefined>,
  interrupt: () => void,
): AsyncIterableIterator<T> {
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => generator.next(),
    return(): Promise<IteratorResult<T>> {
      interrupt();
      return generator.return();
    },
  };
  return iterator;
}

/** Closes a stream without waiting for it, since it may be a generator whose pending `next` never settles. */
export function abandon(iterator: AsyncIterator<unknown> | undefined): void {
  (async () => iterator?.return?.())().catch(() => {});
}

/**
 * Wraps a stream, and passes each of its results through `step`. This is not an async generator, because a generator
 * queues `return` behind a pending `next`, and cancellation must reach the source at once.
 */
function transform<T, U>(
  source: AsyncIterable<T>,
  step: (next: Promise<IteratorResult<T>>, iterator: AsyncIterator<T>) => Promise<IteratorResult<U>>,
): AsyncIterable<U> {
  return {
    [Symbol.asyncIterator]() {
      const iterator = source[Symbol.asyncIterator]();
      return {
        next: () => step(iterator.next(), iterator),
        async return() {
          await iterator.return?.();
          return { done: true, value: undefined };
        },
      };
    },
  };
}

/** Converts each item of a stream. If `convert` throws, the source is closed. */
export function map<T, U>(source: AsyncIterable<T>, convert: (item: T) => U): AsyncIterable<U> {
  return transform(source, async (next, iterator) => {
    const result = await next;
    if (result.done) return result;
    try {
      return { done: false, value: convert(result.value) };
    } catch (error) {
      await iterator.return?.();
      throw error;
    }
  });
}

/** Passes a stream's error to `rethrow`, which throws it or another in its place. */
export function catchError<T>(source: AsyncIterable<T>, rethrow: (error: any) => never): AsyncIterable<T> {
  return transform(source, (next) => next.catch(rethrow));
}

/** A stream of one item. */
export function from<T>(item: Promise<T>): AsyncIterable<T> {
  // Prevent an unhandled rejection. The consumer still gets the error when it reads the stream.
  item.catch(() => {});
  return {
    async *[Symbol.asyncIterator]() {
      yield await item;
    },
  };
}

/** Returns the first item of a stream, and closes it. Throws if the stream is empty. */
export async function single<T>(source: AsyncIterable<T>): Promise<T> {
  for await (const item of source) return item;
  throw new Error("the call ended without a response");
}

/** A sequence whose elements are single items or arrays of them. */
type Source<T> = AsyncIterable<T | T[]> | Iterable<T | T[]>;

/** Iterates over a sequence as `for await` does, and passes `return` on to it even while a `next` is pending. */
export function closable<T>(source: AsyncIterable<T> | Iterable<T>): AsyncIterableIterator<T> {
  let waitingOn: AsyncIterator<T> | undefined;
  async function watch(next: Promise<IteratorResult<T>>, iterator: AsyncIterator<T>): Promise<IteratorResult<T>> {
    waitingOn = iterator;
    try {
      return await next;
    } finally {
      waitingOn = undefined;
    }
  }
  async function* items(): AsyncGenerator<T, void, undefined> {
    for await (const item of Symbol.asyncIterator in source ? transform(source, watch) : source) yield item;
  }
  return interruptible(items(), () => abandon(waitingOn));
}

function flatMap<T, U>(source: Source<T>, convert: (item: T) => U): AsyncIterable<U> {
  const chunks = closable(source);
  async function* items(): AsyncGenerator<U, void, undefined> {
    for await (const chunk of chunks) {
      for (const item of Array.isArray(chunk) ? chunk : [chunk]) yield convert(item as T);
    }
  }
  return interruptible(items(), () => abandon(chunks));
}

/** Makes a type's `encodeTransform`. */
export function encodeTransform<T>(
  encode: (message: T) => { finish(): Uint8Array },
): (source: Source<T>) => AsyncIterable<Uint8Array> {
  return (source) => flatMap(source, (message) => encode(message).finish());
}

/** Makes a type's `decodeTransform`. */
export function decodeTransform<T>(decode: (bytes: Uint8Array) => T): (source: Source<Uint8Array>) => AsyncIterable<T> {
  return (source) => flatMap(source, decode);
}
