// Gives the JSON objects of a wide message one shape before its `$fromJSON` reads them.
//
// JSON leaves out unset fields, so such objects come in many shapes. V8 caches a lookup for each pair of a shape and a
// key, and once the pairs outgrow that cache, each lookup is about a hundred times as slow.
import { isTraced } from "../core/trace.js";
import { hasOwn } from "../core/values.js";

/**
 * Makes a function that copies an object's members into a result of `blank`, which has each field's key. It returns the
 * object itself if that has the keys of the first one that it saw, or if a copy might not read the same.
 */
export function padder(blank: () => { [key: string]: undefined }): (json: any) => any {
  let firstKeys: string[] | undefined;
  return (json) => {
    firstKeys ??= Object.keys(json);
    if (hasKeys(json, firstKeys)) return json;
    if (Object.getPrototypeOf(json) !== Object.prototype || isTraced(json)) return json;
    const keys = Object.getOwnPropertyNames(json);
    const padded: { [key: string]: unknown } = blank();
    for (const key of keys) {
      if (!hasOwn(padded, key)) return json;
      padded[key] = json[key];
    }
    return keys.length === 0 ? json : padded;
  };
}

function hasKeys(json: object, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in json) if (count === keys.length || key !== keys[count++]) return false;
  return count === keys.length;
}
