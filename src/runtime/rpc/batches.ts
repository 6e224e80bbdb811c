// What a client needs to batch and cache calls through DataLoader.

/** A cache key that is the same for two requests if their encodings are. */
export function cacheKey(encoded: Uint8Array): string {
  return encoded.join();
}

/** The value for each key from the map of a response. DataLoader rejects the calls for which it gets an error. */
export function pick<V>(
  method: string,
  keys: readonly unknown[],
  found:
    | ReadonlyMap<unknown, V | null | undefined>
    | { readonly [key: string]: V | null | undefined }
    | null
    | undefined,
): (V | Error)[] {
  // By their text, since an object's keys are strings, and two Longs are never the same key.
  const entries = found instanceof Map ? [...found] : Object.entries(found ?? {});
  const byText = new Map<string, V>(entries.map(([key, value]) => [String(key), value]));
  return keys.map((key) => {
    const text = String(key);
    return byText.has(text) ? byText.get(text)! : new Error(`${method} has no result for ${JSON.stringify(text)}`);
  });
}
