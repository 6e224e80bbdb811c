// Finds out where in a value a conversion failed, by watching which properties it reads.
// This keeps field names and path bookkeeping out of the generated code and off the fast path.
import { hasOwn, isMap, isRecord } from "./values.js";

/** An object or array that a watched conversion reached. */
export interface Visit {
  readonly value: any;
  readonly parent: Visit | undefined;
  readonly key: unknown;
  readonly keysRead: Set<unknown>;
  readonly views: Map<unknown, unknown>;
}

export interface Trace {
  /** Stands in for the value, and records what is read from it. */
  readonly view: any;
  readonly visits: ReadonlyMap<unknown, Visit>;
  /** The path of what an error from the conversion is about. */
  locate(error: unknown): string;
}

/** In JSON that is being parsed, a key that is absent is never at fault: pass `parsing` to say so. */
export function trace(root: unknown, parsing: boolean): Trace {
  const visits = new Map<unknown, Visit>();
  let lastVisit: Visit | undefined;
  let lastKey: unknown;

  function read(visit: Visit, key: unknown, value: unknown): unknown {
    if (value === undefined && parsing && typeof key === "string") return value;
    lastVisit = visit;
    lastKey = key;
    if (value === undefined) return value;
    visit.keysRead.add(key);
    if (typeof value !== "object" || value === null) return value;
    if (!visit.views.has(key)) visit.views.set(key, watch(value, visit, key));
    return visit.views.get(key);
  }

  function watch(value: any, parent: Visit | undefined, key: unknown): unknown {
    const isList = Array.isArray(value);
    if (!isList && !hasMembers(value)) return value;
    const visit: Visit = { value, parent, key, keysRead: new Set(), views: new Map() };
    // The target is a blank, since a proxy may not replace the properties of a frozen one.
    const view = new Proxy(isList ? [] : {}, {
      get(_, name): unknown {
        const member = value[name];
        if (name === "forEach" && isMap(value)) {
          return (each: (item: unknown, key: unknown) => void): void =>
            value.forEach((item, itemKey) => each(read(visit, itemKey, item), itemKey));
        }
        // A method of a class or a `Map` may need the private state of the real object. Those of an array do not.
        if (typeof member === "function" && !hasOwn(value, name as string)) return isList ? member : member.bind(value);
        if (typeof name === "symbol" || (isList && name === "length")) return member;
        return read(visit, isList ? Number(name) : name, member);
      },
      has: (_, name) => name in value,
      ownKeys: () => Reflect.ownKeys(value),
      getPrototypeOf: () => Object.getPrototypeOf(value),
      getOwnPropertyDescriptor(blank, name): PropertyDescriptor | undefined {
        if (isList && name === "length") return Reflect.getOwnPropertyDescriptor(blank, name);
        const descriptor = Reflect.getOwnPropertyDescriptor(value, name);
        return descriptor && { ...descriptor, configurable: true };
      },
    });
    visits.set(view, visit);
    return view;
  }

  function locate(error: unknown): string {
    const subject = visits.get((error as { subject?: unknown } | undefined)?.subject);
    return subject ? pathOf(subject.parent, subject.key) : pathOf(lastVisit, lastKey);
  }

  return { view: watch(root, undefined, undefined), visits, locate };
}

/** Runs a conversion that has just failed once more, and gives the path at which it fails. */
export function failingPath(value: unknown, convert: (view: any) => unknown, parsing: boolean = false): string {
  const { view, locate } = trace(value, parsing);
  try {
    convert(view);
  } catch (error) {
    return locate(error);
  }
  return "";
}

export function pathOf(visit: Visit | undefined, key: unknown): string {
  let path = "";
  for (; visit !== undefined; key = visit.key, visit = visit.parent) {
    if (typeof key !== "string") path = `[${String(key)}]${path}`;
    else path = /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}${path}` : `[${JSON.stringify(key)}]${path}`;
  }
  return path.replace(/^\./, "");
}

/** A Long is one value, not a message with the fields `low` and `high`. */
function hasMembers(value: unknown): boolean {
  return isMap(value) || (isRecord(value) && value["__isLong__"] !== true);
}
