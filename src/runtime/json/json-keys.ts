// Finds unknown keys in parsed JSON, by recording which keys the generated `fromJSON` reads. Generated code therefore
// needs no list of each message's keys.
import type { Place } from "../core/trace.js";
import { givenTwice } from "./parse.js";

/** Reading this key of a logged object gives its log. */
const LOG: unique symbol = /* @__PURE__ */ Symbol();

class KeyLog implements ProxyHandler<object> {
  readonly object: any;
  readonly keysRead: Set<unknown>;

  constructor(object: object) {
    this.object = object;
    this.keysRead = new Set();
  }

  get(_: object, key: string | symbol): unknown {
    const value = this.object[key];
    if (value === undefined) return key === LOG ? this : value;
    this.keysRead.add(key);
    return value;
  }
}

/** Wraps an object in a proxy that records which of its keys are read. */
export function logged(object: object): object {
  return new Proxy(object, new KeyLog(object));
}

type UnreadKeyVisitor = (log: KeyLog, key: string, parent: Place | undefined) => void;

function forEachUnreadKey(json: any, place: Place | undefined, each: UnreadKeyVisitor): void {
  if (Array.isArray(json)) {
    for (let key = 0; key < json.length; key++) {
      if (typeof json[key] === "object") forEachUnreadKey(json[key], { parent: place, key }, each);
    }
    return;
  }
  const log: KeyLog | undefined = json?.[LOG];
  if (log === undefined) return;
  for (const key of Object.keys(log.object)) {
    const value = log.object[key];
    if (!log.keysRead.has(key)) each(log, key, place);
    else if (typeof value === "object") forEachUnreadKey(value, { parent: place, key }, each);
  }
}

/**
 * Finds a key that is unknown, or that repeats a field under its other name. Call it after `convert` has read `json`,
 * whose objects must come from `logged`.
 *
 * An unread `user_id` beside `userId` may be either. To tell which, this deletes `userId` from the JSON and converts it
 * again: if `user_id` is read then, both name the same field.
 */
export function findBadKey(
  json: unknown,
  convert: (json: unknown) => unknown,
  ignoreUnknown: boolean,
): [place: Place, reason: Error] | undefined {
  let firstUnread: Place | undefined;
  const possibleDuplicates: [log: KeyLog, camelName: string, place: Place][] = [];
  forEachUnreadKey(json, undefined, (log, key, parent) => {
    firstUnread ??= { parent, key };
    const camelName = key.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
    if (log.keysRead.has(camelName)) possibleDuplicates.push([log, camelName, { parent, key }]);
  });
  if (possibleDuplicates.length > 0) {
    for (const [log, camelName] of possibleDuplicates) delete log.object[camelName];
    try {
      convert(json);
    } catch {
      // Only what was read matters here, not whether it was valid.
    }
    for (const [log, , place] of possibleDuplicates) if (log.keysRead.has(place.key)) return [place, givenTwice()];
  }
  return ignoreUnknown || firstUnread === undefined ? undefined : [firstUnread, new Error("unknown field")];
}
