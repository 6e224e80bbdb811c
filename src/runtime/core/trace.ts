// Finds out where in a value a conversion failed, by watching which properties it reads.
// This keeps field names and path bookkeeping out of the generated code and off the fast path.
import { hasOwn, isMap, isMessage } from "./values.js";

/** A location inside a value, as a linked list of keys that leads back to the root. The root is `undefined`. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
}

interface Trace {
  readonly parsing: boolean;
  lastRead: Place | undefined;
}

/** Reading this key from a tracing proxy returns its `Watcher`. */
const WATCHER: unique symbol = /* @__PURE__ */ Symbol();

/**
 * The proxy handler for one object or array, which records each property that is read. Watchers are not cached, so they
 * can be collected as the conversion moves on, and tracing a large value takes little extra memory.
 */
class Watcher implements ProxyHandler<object> {
  readonly value: any;
  readonly place: Place | undefined;
  readonly trace: Trace;

  constructor(value: unknown, place: Place | undefined, trace: Trace) {
    this.value = value;
    this.place = place;
    this.trace = trace;
  }

  read(key: unknown, member: unknown): unknown {
    if (member === undefined && this.trace.parsing && typeof key === "string") return member;
    return traced(member, this.trace.lastRead = { parent: this.place, key }, this.trace);
  }

  get(_: object, name: string | symbol): unknown {
    if (name === WATCHER) return this;
    const { value } = this;
    const member = value[name];
    const isList = Array.isArray(value);
    // These are read to tell what kind of object this is.
    if (member === undefined && /^(?:then|toJSON|get)$/.test(String(name))) return member;
    if (name === "forEach" && isMap(value)) {
      return (each: (item: unknown, key: unknown) => void): void =>
        value.forEach((item, key) => each(this.read(key, item), key));
    }
    // Bind methods to the real object, since those of a class or a `Map` may use its private state. Array methods stay
    // unbound, so that they read the items through the proxy.
    if (typeof member === "function" && !hasOwn(value, name as string)) return isList ? member : member.bind(value);
    if (typeof name === "symbol" || (isList && name === "length")) return member;
    return this.read(isList ? Number(name) : name, member);
  }

  has(_: object, name: string | symbol): boolean {
    return name in this.value;
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.value);
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.value);
  }

  getOwnPropertyDescriptor(placeholder: object, name: string | symbol): PropertyDescriptor | undefined {
    if (Array.isArray(placeholder) && name === "length") return Reflect.getOwnPropertyDescriptor(placeholder, name);
    const descriptor = Reflect.getOwnPropertyDescriptor(this.value, name);
    return descriptor && { ...descriptor, configurable: true };
  }
}

/** Wraps an object, array or `Map` in a proxy that records what is read from it. Other values pass through. */
function traced(value: unknown, place: Place | undefined, trace: Trace): unknown {
  const isList = Array.isArray(value);
  // A Long is one value, not a message with the fields `low` and `high`.
  const hasMembers = isList || (isMessage(value) ? !(value as any).__isLong__ : isMap(value));
  // The proxy's target is an empty placeholder. If it were the value itself and that was frozen, the proxy invariants
  // would forbid returning wrapped properties.
  return hasMembers ? new Proxy(isList ? [] : {}, new Watcher(value, place, trace)) : value;
}

/**
 * Repeats a conversion that has just failed, this time on a tracing proxy, and returns the path at which it fails. Set
 * `parsing` if the value is JSON that is being parsed: reading an absent key then never counts as the failure.
 */
export function failingPath(value: unknown, convert: (view: any) => unknown, parsing: boolean = false): string {
  const trace: Trace = { parsing, lastRead: undefined };
  try {
    convert(traced(value, undefined, trace));
  } catch (error) {
    const subject: Watcher | undefined = (error as any)?.subject?.[WATCHER];
    return pathOf(subject ? subject.place : trace.lastRead);
  }
  return "";
}

/**
 * Like `failingPath`, but returns the keys themselves. Every codec calls that function, so it is not built on this one,
 * which would then be in every bundle.
 */
export function failingPlace(
  value: unknown,
  convert: (view: any) => unknown,
  parsing: boolean = false,
): Place | undefined {
  const trace: Trace = { parsing, lastRead: undefined };
  try {
    convert(traced(value, undefined, trace));
  } catch (error) {
    return ((error as any)?.subject?.[WATCHER] ?? { place: trace.lastRead }).place;
  }
  return undefined;
}

/** Formats a place in JavaScript notation, such as `items[2].labels["a b"]`. */
export function pathOf(place: Place | undefined): string {
  let path = "";
  for (; place !== undefined; place = place.parent) {
    const { key } = place;
    if (typeof key !== "string") path = `[${String(key)}]${path}`;
    else path = /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}${path}` : `[${JSON.stringify(key)}]${path}`;
  }
  return path.replace(/^\./, "");
}
