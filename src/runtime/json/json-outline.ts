// Remembers which keys a generated type accepts at each position of its JSON, so that later texts can be checked
// without proxies. Generated code reads the same keys at a position whatever the values are. The one exception is an
// Any, whose keys depend on its "@type".
import { hasOwn } from "../core/values.js";
import { camelCase, findMaps, type KeyLog, logOf } from "./json-keys.js";

/** What is known about the objects at one position. A list and its items share a position. */
interface Position {
  /** For a message: the keys that it is known to accept. */
  fields: Map<string, Position> | undefined;
  /** For a map or a Struct, which accept any key: the position of the values. */
  values: Position | undefined;
  /** For an Any: a position for each type URL, or `null` if the packed type's keys cannot be learned. */
  packed: Map<string, Position | null> | undefined;
  /** The other name that the field at this position may have. */
  readonly twin: string | undefined;
}

/** All that is known about the JSON of one type. */
export interface Outline {
  readonly root: Position;
  /** How many more positions may be added. Recursive types have endless positions, and input picks among them. */
  room: number;
}

/** The result of `countKnownKeys` if the JSON has a key that `learn` may add. */
export const NEW_KEY = -1;
/** The result of `countKnownKeys` and `countAnyKeys` if only the exact parser can judge the JSON. */
export const UNDECIDED = -2;

const MAX_POSITIONS = 10_000;
const MAX_REMEMBERED_LENGTH = 200;
const MAX_TWINS = 2000;

/** The camel-case forms of recent keys. */
let twins: Map<string, string> | undefined;

export function newOutline(): Outline {
  return { root: newPosition(""), room: MAX_POSITIONS };
}

function newPosition(key: string): Position {
  return { fields: undefined, values: undefined, packed: undefined, twin: twinOf(key) };
}

function twinOf(key: string): string | undefined {
  if (!key.includes("_")) return undefined;
  let twin = (twins ??= new Map()).get(key);
  if (twin !== undefined) return twin;
  twin = camelCase(key);
  if (twins.size >= MAX_TWINS) twins.clear();
  if (key.length <= MAX_REMEMBERED_LENGTH) twins.set(key, twin);
  return twin;
}

/** Counts the keys in a result of `JSON.parse`, if all of them are known and no field may be given twice. */
export function countKnownKeys(json: any, position: Position, depthLeft: number): number {
  if (depthLeft <= 0) return UNDECIDED;
  let count = 0;
  if (Array.isArray(json)) {
    for (let index = 0; index < json.length; index++) {
      const item = json[index];
      if (typeof item !== "object" || item === null) continue;
      const inside = countKnownKeys(item, position, depthLeft - 1);
      if (inside < 0) return inside;
      count += inside;
    }
    return count;
  }
  const { values, packed } = position;
  let { fields } = position;
  if (packed !== undefined && values === undefined && typeof json["@type"] === "string") {
    const content = packed.get(json["@type"]);
    if (content === null) return UNDECIDED;
    fields = content?.fields;
  }
  for (const key in json) {
    const member = values ?? fields?.get(key);
    if (member === undefined) return NEW_KEY;
    if (member.twin !== undefined && hasOwn(json, member.twin)) return UNDECIDED;
    count++;
    const value = json[key];
    if (typeof value !== "object" || value === null) continue;
    const inside = countKnownKeys(value, member, depthLeft - 1);
    if (inside < 0) return inside;
    count += inside;
  }
  return count;
}

/** Like `countKnownKeys`, for a caller that ignores unknown keys and so needs no outline. */
export function countAnyKeys(json: any, depthLeft: number): number {
  if (depthLeft <= 0) return UNDECIDED;
  let count = 0;
  if (Array.isArray(json)) {
    for (let index = 0; index < json.length; index++) {
      const item = json[index];
      if (typeof item !== "object" || item === null) continue;
      const inside = countAnyKeys(item, depthLeft - 1);
      if (inside < 0) return inside;
      count += inside;
    }
    return count;
  }
  for (const key in json) {
    const twin = twinOf(key);
    if (twin !== undefined && hasOwn(json, twin)) return UNDECIDED;
    count++;
    const value = json[key];
    if (typeof value !== "object" || value === null) continue;
    const inside = countAnyKeys(value, depthLeft - 1);
    if (inside < 0) return inside;
    count += inside;
  }
  return count;
}

/** Adds the keys of logged JSON to the outline. `convert` must have accepted the JSON and read all of its keys. */
export function learn(outline: Outline, json: unknown, convert: (json: unknown) => unknown): void {
  const maps = findMaps(json, convert);
  if (maps !== undefined) learnAt(outline, outline.root, json, maps);
}

function learnAt(outline: Outline, position: Position, json: unknown, maps: Set<KeyLog>): void {
  if (typeof json !== "object" || outline.room <= 0) return;
  if (Array.isArray(json)) return json.forEach((item) => learnAt(outline, position, item, maps));
  const log = logOf(json);
  if (log === undefined) return;
  const add = (key: string): Position => (outline.room--, newPosition(key));
  const typeUrl: unknown = log.object["@type"];
  let holder = position;
  if (typeof typeUrl === "string" && position.values === undefined) {
    if (typeUrl.length > MAX_REMEMBERED_LENGTH) return;
    const packed = position.packed ??= new Map();
    // The URL is a slice of the text, and would keep all of that in memory.
    if (!packed.has(typeUrl)) packed.set(typeUrl.split("").join(""), add(""));
    // An Any of an unknown type accepts every key, but only until the type is registered.
    if (maps.has(log)) packed.set(typeUrl, null);
    const content = packed.get(typeUrl);
    if (!content) return;
    holder = content;
  }
  if (maps.has(log)) holder.values ??= add("");
  for (const key of Object.keys(log.object)) {
    if (outline.room <= 0) return;
    let member = holder.values ?? holder.fields?.get(key);
    if (member === undefined) (holder.fields ??= new Map()).set(key, member = add(key));
    learnAt(outline, member, log.object[key], maps);
  }
}
