// Finds out where in a value a conversion failed, by watching which properties it reads.
// This keeps field names and path bookkeeping out of the generated code and off the fast path.
import { isMap, isRecord } from "./values.js";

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

export function trace(root: unknown): Trace {
  const visits = new Map<unknown, Visit>();
  let lastVisit: Visit | undefined;
  let lastKey: unknown;

  function read(visit: Visit, key: unknown, value: unknown): unknown {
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
    if (!isList && !isMap(value) && !isPlain(value)) return value;
    const visit: Visit = { value, parent, key, keysRead: new Set(), views: new Map() };
    // The target is a blank, since a proxy may not replace the properties of a frozen one.
    const view = new Proxy(isList ? [] : {}, {
      get(_, name): unknown {
        const member = value[name];
        if (name === "forEach" && isMap(value)) {
          return (each: (item: unknown, key: unknown) => void): void =>
            value.forEach((item, itemKey) => each(read(visit, itemKey, item), itemKey));
        }
        if (typeof name === "symbol" || (isList && name === "length")) return member;
        return read(visit, isList && typeof member !== "function" ? Number(name) : name, member);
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
export function failingPath(value: unknown, convert: (view: any) => unknown): string {
  const { view, locate } = trace(value);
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

/** Instances of classes are left alone: their methods may not work on a proxy. */
function isPlain(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const maker: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof maker !== "function" || maker.name === "Object";
}
