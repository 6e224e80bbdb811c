// Finds unknown keys in parsed JSON, by recording which keys a `fromJSON` reads. It serves code that does not state its
// keys: that of releases before 0.3 and of other generators, and hand-written functions.
import { camelCase } from "../core/names.js";
import type { Place } from "../core/trace.js";
import { givenTwice } from "../json/parse.js";

export { camelCase };

type Convert = (json: unknown) => unknown;

/** Reading this key of a logged object gives its log. */
const LOG: unique symbol = /* @__PURE__ */ Symbol();
/** A key that neither a schema nor accepted text can have. */
const PROBE = "\ud800";
/** A field of almost any type accepts one of these. */
const STAND_INS: readonly unknown[] = [0, "", {}, [], false, "0s", "1970-01-01T00:00:00Z"];

/** The proxy handler for one object, which records the keys that are read. */
export class KeyLog implements ProxyHandler<object> {
  readonly object: any;
  readonly keysRead: Set<unknown>;

  constructor(object: object) {
    this.object = object;
    this.keysRead = new Set();
  }

  get(_: object, key: string | symbol): unknown {
    const value = this.object[key];
    if (value !== undefined || key === PROBE) this.keysRead.add(key);
    return key === LOG ? this : value;
  }
}

/** Wraps an object in a proxy that records which of its keys are read. */
export function logged(object: object): object {
  return new Proxy(object, new KeyLog(object));
}

/** The log of an object that came from `logged`, or `undefined` for any other value. */
export function logOf(json: any): KeyLog | undefined {
  return json?.[LOG];
}

type KeyVisitor = (log: KeyLog, key: string, parent: Place | undefined) => void;

/** Visits the keys of each logged object, but does not enter a value that was not read. */
function forEachKey(json: unknown, place: Place | undefined, each: KeyVisitor): void {
  if (Array.isArray(json)) {
    for (let key = 0; key < json.length; key++) {
      if (typeof json[key] === "object") forEachKey(json[key], { parent: place, key }, each);
    }
    return;
  }
  const log = logOf(json);
  if (log === undefined) return;
  for (const key of Object.keys(log.object)) {
    each(log, key, place);
    const value = log.object[key];
    if (typeof value === "object" && log.keysRead.has(key)) forEachKey(value, { parent: place, key }, each);
  }
}

function accepts(convert: Convert, json: unknown): boolean {
  try {
    convert(json);
    return true;
  } catch {
    return false;
  }
}

/**
 * Finds the objects that `convert` takes as maps: those in which it reads even a key that no schema can have. Returns
 * `undefined` if that key makes the conversion fail.
 */
export function findMaps(json: unknown, convert: Convert): Set<KeyLog> | undefined {
  const logs = new Set<KeyLog>();
  forEachKey(json, undefined, (log) => logs.add(log));
  logs.forEach((log) => log.object[PROBE] = undefined);
  const isAccepted = accepts(convert, json);
  logs.forEach((log) => {
    delete log.object[PROBE];
    if (!log.keysRead.delete(PROBE)) logs.delete(log);
  });
  return isAccepted ? logs : undefined;
}

/** A key such as `user_id` whose twin, `userId`, was read from the same object. */
interface Pair {
  readonly log: KeyLog;
  readonly key: string;
  readonly twin: string;
  readonly parent: Place | undefined;
}

/**
 * Finds a key that is unknown, or that repeats a field under its other name. Call it after `convert` has read `json`,
 * whose objects must come from `logged`.
 */
export function findBadKey(
  json: unknown,
  convert: (json: unknown) => unknown,
  ignoreUnknown: boolean,
): [place: Place, reason: Error] | undefined {
  let firstUnread: Place | undefined;
  const unread: Pair[] = [];
  const besideNull: Pair[] = [];
  forEachKey(json, undefined, (log, key, parent) => {
    const isRead = log.keysRead.has(key);
    if (!isRead) firstUnread ??= { parent, key };
    if (!key.includes("_")) return;
    const twin = camelCase(key);
    if (!log.keysRead.has(twin)) return;
    if (!isRead) unread.push({ log, key, twin, parent });
    else if (log.object[twin] === null) besideNull.push({ log, key, twin, parent });
  });
  const repeated = findRepeatOfNull(besideNull, json, convert) ?? findUnreadRepeat(unread, json, convert);
  if (repeated !== undefined) return [{ parent: repeated.parent, key: repeated.key }, givenTwice()];
  return ignoreUnknown || firstUnread === undefined ? undefined : [firstUnread, new Error("unknown field")];
}

/**
 * An unread `user_id` beside `userId` may be unknown or a repeat. To tell which, this deletes `userId` and converts the
 * JSON again: if `user_id` is read then, both name the same field. Deleting a value hides the pairs inside it, so those
 * are tried in a further round.
 */
function findUnreadRepeat(pairs: Pair[], json: unknown, convert: Convert): Pair | undefined {
  while (pairs.length > 0) {
    const values = pairs.map(({ log, twin }) => log.object[twin]);
    for (const { log, twin } of pairs) delete log.object[twin];
    accepts(convert, json);
    const repeated = pairs.find(({ log, key }) => log.keysRead.has(key));
    if (repeated !== undefined) return repeated;
    const reached = new Set<KeyLog>();
    forEachKey(json, undefined, (log) => reached.add(log));
    pairs.forEach(({ log, twin }, index) => log.object[twin] = values[index]);
    pairs = pairs.filter(({ log }) => !reached.has(log));
  }
  return undefined;
}

/**
 * Generated code reads `user_id` if `userId` is null. But both are read too if they are keys of a map, or name two
 * fields. In a message, this gives `userId` a value: if `user_id` is then no longer read, both name the same field.
 */
function findRepeatOfNull(pairs: Pair[], json: unknown, convert: Convert): Pair | undefined {
  if (pairs.length === 0) return undefined;
  const maps = findMaps(json, convert);
  // Each kind of pair is tried once, so that the input cannot multiply the conversions.
  const distinct = new Set<string>();
  return pairs.find(({ log, key, twin }) => {
    if (maps === undefined || maps.has(log) || distinct.has(key)) return false;
    distinct.add(key);
    log.keysRead.delete(key);
    STAND_INS.some((standIn) => {
      log.object[twin] = standIn;
      return accepts(convert, json) || log.keysRead.has(key);
    });
    log.object[twin] = null;
    return !log.keysRead.has(key);
  });
}
