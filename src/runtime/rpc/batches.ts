// What a client needs to batch and cache calls through DataLoader.

/** A cache key that is equal for two requests exactly if their encoded bytes are. */
export function cacheKey(encoded: Uint8Array): string {
  return encoded.join();
}

/**
 * Looks up each requested key in the map of a batch response. A missing key yields an Error, which makes DataLoader
 * reject only the call that asked for it.
 */
export function pick<V>(
  method: string,
  keys: readonly unknown[],
  found:
    | ReadonlyMap<unknown, V | null | undefined>
    | { readonly [key: string]: V | null | undefined }
    | null
    | undefined,
): (V | Error)[] {
  // Compare keys as strings, since an object's keys are strings, and a `Map` compares Long keys by identity.
  const entries = found instanceof Map ? Array.from(found) : Object.entries(found ?? {});
  const byText = new Map<string, V>(entries.map(([key, value]) => [String(key), value]));
  return keys.map((key) => {
    const text = String(key);
    return byText.has(text) ? byText.get(text)! : new Error(`${method} has no result for ${JSON.stringify(text)}`);
  });
}
