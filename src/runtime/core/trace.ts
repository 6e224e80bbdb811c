// Finds out where in a value a conversion failed, by watching which properties it reads.
// This keeps field names and path bookkeeping out of the generated code and off the fast path.
import { hasOwn, isLong, isMap, isMessage } from "./values.js";

/** A location inside a value, as a linked list of keys that leads back to the root. The root is `undefined`. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
}

interface Trace {
  readonly parsing: boolean | undefined;
  lastRead: Place | undefined;
  /** The last property that was read and had a value. */
  lastFound: Place | undefined;
}

/** Reading this key from a tracing proxy returns an object with the proxy's `place`, and the `value` that it wraps. */
const WHERE: unique symbol = /* @__PURE__ */ Symbol();

interface Traced {
  readonly [WHERE]?: { readonly place: Place | undefined; readonly value: unknown };
}

/**
 * Wraps an object, array or `Map` in a proxy that records each property that is read. Other values pass through.
 * Proxies are not cached, so they can be collected as the conversion moves on, and tracing takes little extra memory.
 */
function traced(value: any, place: Place | undefined, trace: Trace): unknown {
  const isList = Array.isArray(value);
  // A Long is one value, not a message with the fields `low` and `high`.
  const hasParts = isList || isMap(value) || (isMessage(value) && !isLong(value));
  if (!hasParts) return value;
  const read = (key: unknown, member: unknown): unknown => {
    trace.lastRead = { parent: place, key };
    if (member !== undefined) trace.lastFound = trace.lastRead;
    return traced(member, trace.lastRead, trace);
  };
  // The proxy's target is an empty placeholder. If it were the value itself and that was frozen, the proxy invariants
  // would forbid returning wrapped properties.
  return new Proxy(isList ? [] : {}, {
    get(_, name): unknown {
      if (name === WHERE) return { place, value };
      const member = value[name];
      if (name === "forEach" && isMap(value)) {
        return (each: (item: unknown, key: unknown) => void): void =>
          value.forEach((item, key) => each(read(key, item), key));
      }
      // Bind methods to the real object, since those of a class or a `Map` may use its private state. Array methods
      // stay unbound, so that they read the items through the proxy.
      if (typeof member === "function" && !hasOwn(value, name)) return isList ? member : member.bind(value);
      if (typeof name === "symbol" || (isList && name === "length")) return member;
      if (member === undefined && trace.parsing && !isList) return member;
      return read(isList ? Number(name) : name, member);
    },
    has: (_, name) => name in value,
    ownKeys: () => Reflect.ownKeys(value),
    getPrototypeOf: () => Object.getPrototypeOf(value),
    getOwnPropertyDescriptor(placeholder, name): PropertyDescriptor | undefined {
      const descriptor = Object.getOwnPropertyDescriptor(value, name);
      // The placeholder's only own property is an array's `length`, which must be reported as it is there.
      return Object.getOwnPropertyDescriptor(placeholder, name) ??
        (descriptor && { ...descriptor, configurable: true });
    },
  });
}

/** Whether an object is being traced, so that the order in which its properties are read matters. */
export function isTraced(object: object): boolean {
  return (object as Traced)[WHERE] !== undefined;
}

/** The value behind a tracing proxy. Any other value is returned as it is. */
export function untraced<T>(value: T): T {
  return ((value as Traced | null | undefined)?.[WHERE]?.value ?? value) as T;
}

/**
 * Repeats a conversion that has just failed, this time on a tracing proxy, and returns the path at which it fails. Set
 * `parsing` if the value is JSON that is being parsed: reading an absent key then never counts as the failure.
 */
export function failingPath(value: unknown, convert: (view: any) => unknown, parsing?: boolean): string {
  return pathOf(failingPlace(value, convert, parsing));
}

/** Like `failingPath`, but returns the keys themselves. */
export function failingPlace(value: unknown, convert: (view: any) => unknown, parsing?: boolean): Place | undefined {
  const trace: Trace = { parsing, lastRead: undefined, lastFound: undefined };
  try {
    convert(traced(value, undefined, trace));
  } catch (error) {
    return blamedPlace(error, trace);
  }
  return undefined;
}

/**
 * An error from `errorAbout` tells which value it is about. A property without a value is blamed only if that value is
 * `undefined`, since code also reads such properties to tell what kind of object it has.
 */
function blamedPlace(error: unknown, trace: Trace): Place | undefined {
  if (typeof error !== "object" || error === null || !("subject" in error)) return trace.lastFound;
  if (error.subject === undefined) return trace.lastRead;
  const known = (error.subject as Traced | null)?.[WHERE];
  return known === undefined ? trace.lastFound : known.place;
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
