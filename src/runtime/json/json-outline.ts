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
  /** Guesses that save a lookup, since keys mostly come in one order: the first field, and the one after this one. */
  first: Position | undefined;
  next: Position | undefined;
  /** The key of the field at this position. */
  readonly key: string;
  /** The other name that the field may have. */
  readonly twin: string | undefined;
}

/** All that is known about the JSON of one type. */
export interface Outline {
  readonly root: Position;
  /** How many more positions may be added. Recursive types have endless positions, and input picks among them. */
  room: number;
  /** Whether some position has held an Any. */
  hasAny: boolean;
}

/** The result of `countKeysOfResult` if the JSON has a key that `learn` may add. */
const NEW_KEY = -1;
/** The result of `countKeysOfResult` if only the exact parser can judge the JSON. */
export const UNDECIDED = -2;

const MAX_POSITIONS = 10_000;
const MAX_REMEMBERED_LENGTH = 200;
const MAX_TWINS = 2000;

/** The camel-case forms of recent keys. */
let twins: Map<string, string> | undefined;

export function newOutline(): Outline {
  return { root: newPosition(""), room: MAX_POSITIONS, hasAny: false };
}

function newPosition(key: string): Position {
  return {
    fields: undefined,
    values: undefined,
    packed: undefined,
    first: undefined,
    next: undefined,
    key,
    twin: twinOf(key),
  };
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

/**
 * Counts the keys in a result of `JSON.parse`, if all of them are known and no field may be given twice. Without a
 * position, every key counts as known. Objects may nest `depthLeft` levels deep, the lists between them included.
 *
 * Some lists are not searched for objects. If one has any, the count falls short, and the exact parser takes over.
 */
export function countKeysOfResult(json: any, position: Position | undefined, depthLeft: number): number {
  if (typeof json !== "object" || json === null) return 0;
  if (depthLeft <= 0) return UNDECIDED;
  if (Array.isArray(json)) return mayHoldKeys(json, position) ? countInList(json, position, depthLeft - 1) : 0;
  if (position === undefined) return countInUnknown(json, depthLeft - 1);
  const { values, packed } = position;
  if (values !== undefined) return countInMap(json, values, depthLeft - 1);
  if (packed === undefined || typeof json["@type"] !== "string") return countInMessage(json, position, depthLeft - 1);
  const content = packed.get(json["@type"]);
  return content ? countInMessage(json, content, depthLeft - 1) : content === null ? UNDECIDED : NEW_KEY;
}

function mayHoldKeys(list: unknown[], position: Position | undefined): boolean {
  if (position !== undefined && position.values === undefined) {
    return (position.fields ?? position.packed) !== undefined;
  }
  // A plain `list[0]` that meets lists of all kinds makes V8 box every number in them.
  return typeof Reflect.get(list, 0) === "object";
}

function countInList(list: unknown[], position: Position | undefined, depthLeft: number): number {
  let count = 0;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    // The scan of the text has not seen what follows the first object with keys.
    if (count > 0 && (typeof item === "number" || Array.isArray(item))) return UNDECIDED;
    const inside = countKeysOfResult(item, position, depthLeft);
    if (inside < 0) return inside;
    count += inside;
  }
  return count;
}

// Messages and maps each have a loop of their own, since one `for in` that meets a large map becomes slow for all
// objects.

function countInMessage(json: any, position: Position, depthLeft: number): number {
  let count = 0;
  let previous: Position | undefined;
  for (const key in json) {
    let member = previous === undefined ? position.first : previous.next;
    if (member === undefined || member.key !== key) {
      member = position.fields?.get(key);
      if (member === undefined) return NEW_KEY;
      if (previous === undefined) position.first = member;
      else previous.next = member;
    }
    if (member.twin !== undefined && hasOwn(json, member.twin)) return UNDECIDED;
    previous = member;
    const value = json[key];
    const inside = typeof value === "object" ? countKeysOfResult(value, member, depthLeft) : 0;
    if (inside < 0) return inside;
    count += inside + 1;
  }
  return count;
}

function countInMap(json: any, values: Position, depthLeft: number): number {
  const keys = Object.keys(json);
  if (values.values === undefined && values.fields === undefined && values.packed === undefined) return keys.length;
  let count = keys.length;
  for (const key of keys) {
    const inside = countKeysOfResult(json[key], values, depthLeft);
    if (inside < 0) return inside;
    count += inside;
  }
  return count;
}

function countInUnknown(json: any, depthLeft: number): number {
  let count = 0;
  for (const key of Object.keys(json)) {
    const twin = twinOf(key);
    if (twin !== undefined && hasOwn(json, twin)) return UNDECIDED;
    const inside = countKeysOfResult(json[key], undefined, depthLeft);
    if (inside < 0) return inside;
    count += inside + 1;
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
  if (typeUrl !== undefined) outline.hasAny = true;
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
