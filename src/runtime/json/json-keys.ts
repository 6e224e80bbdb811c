// Finds the keys in parsed JSON that no field took, so that generated code needs no list of its keys.
import { givenTwice } from "./parse.js";
import type { Place } from "../core/trace.js";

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

/** Stands in for an object, and notes which of its keys are read. */
export function logged(object: object): object {
  return new Proxy(object, new KeyLog(object));
}

type Each = (log: KeyLog, key: string, parent: Place | undefined) => void;

function forEachUnreadKey(json: any, place: Place | undefined, each: Each): void {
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
 * After `convert` has read JSON of `logged` objects, finds a key that is unknown or a field's second name.
 * `user_id` beside `userId` is a second name only if it gets read once `userId` is taken away, so this changes the JSON.
 */
export function findBadKey(
  json: unknown,
  convert: (json: unknown) => unknown,
  ignoreUnknown: boolean,
): [place: Place, reason: Error] | undefined {
  let firstUnread: Place | undefined;
  const suspects: [log: KeyLog, firstName: string, place: Place][] = [];
  forEachUnreadKey(json, undefined, (log, key, parent) => {
    firstUnread ??= { parent, key };
    const firstName = key.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
    if (log.keysRead.has(firstName)) suspects.push([log, firstName, { parent, key }]);
  });
  if (suspects.length > 0) {
    for (const [log, firstName] of suspects) delete log.object[firstName];
    try {
      convert(json);
    } catch {
      // Only what was read matters here, not whether it was valid.
    }
    for (const [log, , place] of suspects) if (log.keysRead.has(place.key)) return [place, givenTwice()];
  }
  return ignoreUnknown || firstUnread === undefined ? undefined : [firstUnread, new Error("unknown field")];
}
