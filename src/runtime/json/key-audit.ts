// Checks the keys of parsed JSON against those that each message states, while the JSON is being converted.
//
// The audit also counts the keys that it is shown. If that count equals the number of keys in the text, then no key was
// a duplicate that `JSON.parse` hid, and no object was read by code that does not state its keys.
import type { KeyChecker, KeyList, KeyTable } from "../core/codec.js";
import { camelCase } from "../core/names.js";
import type { Place } from "../core/trace.js";
import { hasOwn } from "../core/values.js";
import { literalText, maxDepth } from "./json-text.js";
import { givenTwice } from "./parse.js";

/** Some keys of some objects. */
type KeySets = Map<object, Set<string>>;

export class KeyAudit implements KeyChecker {
  /** Whether some object was kept whole, as that of an Any of an unknown type is. */
  hasKeptJson: boolean;
  private count: number;
  private unknown: KeySets | undefined;
  /** The keys that name a field which is given under its other name too. */
  private repeated: KeySets | undefined;

  constructor() {
    this.hasKeptJson = false;
    this.count = 0;
    this.unknown = undefined;
    this.repeated = undefined;
  }

  message(json: object, stated: KeyList | KeyTable): void {
    const table = typeof stated === "string" ? expanded(stated) : stated;
    const keys = Object.keys(json);
    this.count += keys.length;
    for (const key of keys) {
      const preferred = table.get(key);
      if (preferred === key) continue;
      if (preferred === undefined) this.unknown = withKey(this.unknown, json, key);
      else if (hasOwn(json, preferred)) this.repeated = withKey(this.repeated, json, key);
    }
  }

  allow(json: object, key: string): void {
    const keys = this.unknown?.get(json);
    keys?.delete(key);
    if (keys?.size === 0) this.unknown?.delete(json);
  }

  map(size: number): void {
    this.count += size;
  }

  keep(json: object): void {
    this.hasKeptJson = true;
    this.count += countKeysIn(json);
  }

  /** Whether the audit has seen all of `json`, whose text has `total` keys, apart from the values of unknown keys. */
  covers(json: unknown, total: number): boolean {
    if (!this.hasUnknownKeys()) return this.count === total;
    // Nothing else limits the depth of a value that was not converted.
    if (countKeysIn(json) !== total) return false;
    let count = this.count;
    this.unknown?.forEach((keys, object) => keys.forEach((key) => count += countKeysIn(Reflect.get(object, key))));
    return count === total;
  }

  hasUnknownKeys(): boolean {
    return this.unknown !== undefined && this.unknown.size > 0;
  }

  hasRepeatedKeys(): boolean {
    return this.repeated !== undefined;
  }

  /** The first key in `json` that repeats a field, or else the first that is unknown. */
  firstBadKey(json: unknown, ignoreUnknown: boolean): [place: Place, reason: Error] | undefined {
    const repeated = this.repeated && findKey(json, this.repeated, undefined);
    if (repeated !== undefined) return [repeated, givenTwice()];
    const unknown = ignoreUnknown || !this.hasUnknownKeys() ? undefined : findKey(json, this.unknown!, undefined);
    return unknown && [unknown, new Error("unknown field")];
  }
}

function withKey(sets: KeySets = new Map(), object: object, key: string): KeySets {
  return sets.set(object, (sets.get(object) ?? new Set<string>()).add(key));
}

/** Counts the keys of all objects in some JSON. Returns NaN if it nests more deeply than the exact parser allows. */
export function countKeysIn(json: unknown, depthLeft: number = maxDepth()): number {
  if (depthLeft < 0) return NaN;
  if (typeof json !== "object" || json === null || literalText(json) !== undefined) return 0;
  const isList = Array.isArray(json);
  const members: unknown[] = isList ? json : Object.values(json);
  return members.reduce<number>((sum, each) => sum + countKeysIn(each, depthLeft - 1), isList ? 0 : members.length);
}

function findKey(json: unknown, wanted: KeySets, parent: Place | undefined): Place | undefined {
  if (typeof json !== "object" || json === null) return undefined;
  for (const key of Object.keys(json)) {
    const place = { parent, key: Array.isArray(json) ? Number(key) : key };
    const found = wanted.get(json)?.has(key) ? place : findKey(Reflect.get(json, key), wanted, place);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The table of each list that has been used. Lists come from generated code, never from input. */
const tables = /* @__PURE__ */ new Map<KeyList, KeyTable>();

function expanded(list: KeyList): KeyTable {
  let table = tables.get(list);
  if (table === undefined) {
    table = expand(list);
    tables.set(list, table);
  }
  return table;
}

function expand(list: KeyList): KeyTable {
  const preferredKeys: Record<string, string> = Object.create(null);
  for (const entry of list === "" ? [] : list.split(" ")) {
    const [preferred = "", other] = entry.includes("|")
      ? entry.split("|").map(decodeURIComponent)
      : [camelCase(entry), entry];
    if (other) preferredKeys[other] = preferred;
    preferredKeys[preferred] = preferred;
  }
  // Engines intern the names of properties, and can then compare them with the keys of JSON by identity.
  const names = Object.keys(preferredKeys);
  return new Map(names.map((key) => [key, preferredKeys[key] === key ? key : preferredKeys[key]!]));
}
