// Structural sharing for messages. That of TanStack Query knows only plain objects and arrays, so each refetch would
// replace every object that holds a Date, bytes or a Map.
import { isBytes, isLong, isMap, setOwn } from "../../core/values.js";
import { contentOf, dataKeys, isData } from "./query-values.js";

/** What `select` returns is shared too, and may have a cycle. Below this depth, the new value is taken as it is. */
const MAX_DEPTH = 500;

/** Returns a value that equals `next`, in which each part that has not changed is that of `previous`. */
export function shareEqual(previous: unknown, next: unknown): unknown {
  return share(previous, next, 0);
}

function share(previous: unknown, next: unknown, depth: number): unknown {
  if (previous === next || !isObject(previous) || !isObject(next) || depth > MAX_DEPTH) return next;
  if (Array.isArray(previous) && Array.isArray(next)) return shareList(previous, next, depth + 1);
  if (isData(previous) && isData(next)) return shareData(previous, next, depth + 1);
  if (Object.getPrototypeOf(previous) !== Object.getPrototypeOf(next)) return next;
  if (isMap(previous) && isMap(next)) return shareMap(previous, next, depth + 1);
  if (isBytes(previous) && isBytes(next)) {
    return previous.length === next.length && next.every((byte, at) => byte === previous[at]) ? previous : next;
  }
  const content = contentOf(previous);
  return content !== undefined && Object.is(share(content, contentOf(next), depth + 1), content) ? previous : next;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function shareList(previous: unknown[], next: unknown[], depth: number): unknown[] {
  const items = next.map((item, at) => share(previous[at], item, depth));
  const isSame = previous.length === items.length && items.every((item, at) => Object.is(item, previous[at]));
  return isSame ? previous : items;
}

function shareData(previous: Record<string, unknown>, next: Record<string, unknown>, depth: number): object {
  const entriesOf = (data: Record<string, unknown>): Map<unknown, unknown> =>
    new Map(dataKeys(data).map((key) => [key, data[key]]));
  const before = entriesOf(previous);
  const after = shareMap(before, entriesOf(next), depth);
  // With a prototype for defaults, only the fields that are set have keys of their own.
  const ownKeys = Object.keys(next);
  if (after === before && ownKeys.length === Object.keys(previous).length) return previous;
  const copy = Object.create(Object.getPrototypeOf(next));
  for (const key of ownKeys) setOwn(copy, key, after.get(key));
  return copy;
}

/** The order of the entries does not count, since a server may write them in another each time. */
function shareMap(
  previous: ReadonlyMap<unknown, unknown>,
  next: ReadonlyMap<unknown, unknown>,
  depth: number,
): ReadonlyMap<unknown, unknown> {
  // A Map finds a key that is a Long only by its identity.
  const longKeys = new Map(Array.from(previous.keys()).filter(isLong).map((key) => [String(key), key]));
  const entries = new Map<unknown, unknown>();
  let isSame = previous.size === next.size;
  next.forEach((value, givenKey) => {
    const key = isLong(givenKey) ? longKeys.get(String(givenKey)) ?? givenKey : givenKey;
    const shared = share(previous.get(key), value, depth);
    isSame &&= previous.has(key) && Object.is(shared, previous.get(key));
    entries.set(key, shared);
  });
  return isSame ? previous : entries;
}
