// Finds out where in a value a conversion failed, by watching which properties it reads.
// This keeps field names and path bookkeeping out of the generated code and off the fast path.
import { hasOwn, isMap, isRecord } from "./values.js";

/** A place in a value. The value as a whole is `undefined`. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
}

interface Trace {
  readonly parsing: boolean;
  lastRead: Place | undefined;
}

/** Reading this key of a view gives its watcher. */
const WATCHER: unique symbol = /* @__PURE__ */ Symbol();

/** Nothing holds on to a watcher once the conversion has moved on, so a large value takes little more memory. */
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
    return view(member, this.trace.lastRead = { parent: this.place, key }, this.trace);
  }

  get(_: object, name: string | symbol): unknown {
    if (name === WATCHER) return this;
    const { value } = this;
    const member = value[name];
    const isList = Array.isArray(value);
    if (name === "forEach" && isMap(value)) {
      return (each: (item: unknown, key: unknown) => void): void =>
        value.forEach((item, key) => each(this.read(key, item), key));
    }
    // A method of a class or a `Map` may need the private state of the real object. Those of an array do not.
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

  getOwnPropertyDescriptor(blank: object, name: string | symbol): PropertyDescriptor | undefined {
    if (Array.isArray(blank) && name === "length") return Reflect.getOwnPropertyDescriptor(blank, name);
    const descriptor = Reflect.getOwnPropertyDescriptor(this.value, name);
    return descriptor && { ...descriptor, configurable: true };
  }
}

/** Stands in for a value, and records what is read from it. */
function view(value: unknown, place: Place | undefined, trace: Trace): unknown {
  const isList = Array.isArray(value);
  // A Long is one value, not a message with the fields `low` and `high`.
  const hasMembers = isList || (isRecord(value) ? value["__isLong__"] !== true : isMap(value));
  // The target is a blank, since a proxy may not replace the properties of a frozen one.
  return hasMembers ? new Proxy(isList ? [] : {}, new Watcher(value, place, trace)) : value;
}

/**
 * Runs a conversion that has just failed once more, and gives the path at which it fails. In JSON that is being
 * parsed, a key that is absent is never at fault: `parsing` says so.
 */
export function failingPath(value: unknown, convert: (view: any) => unknown, parsing: boolean = false): string {
  const trace: Trace = { parsing, lastRead: undefined };
  try {
    convert(view(value, undefined, trace));
  } catch (error) {
    const subject: Watcher | undefined = (error as any)?.subject?.[WATCHER];
    return pathOf(subject ? subject.place : trace.lastRead);
  }
  return "";
}

export function pathOf(place: Place | undefined): string {
  let path = "";
  for (; place !== undefined; place = place.parent) {
    const { key } = place;
    if (typeof key !== "string") path = `[${String(key)}]${path}`;
    else path = /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}${path}` : `[${JSON.stringify(key)}]${path}`;
  }
  return path.replace(/^\./, "");
}
