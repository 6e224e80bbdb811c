// Finds the fields of a message in its JSON.
import { camelCase } from "../../core/names.js";
import { hasOwn, isRecord } from "../../core/values.js";

/** The value under a key of a JSON object, and never an inherited one. */
export function memberOf(json: unknown, key: string): unknown {
  return isRecord(json) && hasOwn(json, key) ? json[key] : undefined;
}

/**
 * Code from `protoJsonFormat=false` reads each field under one name, but a peer may send the other. This wraps JSON
 * in a proxy on which reading `fooBar` also finds `foo_bar`, and the reverse. Map fields are not affected, since they
 * are read by enumerating their keys.
 */
export function underEitherName(json: unknown): unknown {
  if (Array.isArray(json)) return new Proxy(json, { get: (list, index) => underEitherName(Reflect.get(list, index)) });
  if (!isRecord(json)) return json;
  const keys = new Map(Object.keys(json).map((key) => [camelCase(key), key]));
  const askedAs = new Map<string, string>();
  return new Proxy(json, {
    get(target, name): unknown {
      const key = typeof name === "symbol" ? undefined : hasOwn(target, name) ? name : keys.get(camelCase(name));
      if (key === undefined) return Reflect.get(target, name);
      // proto2 allows both `foo_bar` and `fooBar` as fields of one message, and then the key is ambiguous.
      if ((askedAs.get(key) ?? name) !== name) throw new Error("the key fits two fields; use protoJsonFormat=true");
      askedAs.set(key, name as string);
      return underEitherName(target[key]);
    },
  });
}
