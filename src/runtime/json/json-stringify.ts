// Writes JSON text. `JSON.stringify` alone would drop the sign of -0.

/** Like `JSON.stringify`, but keeps the sign of -0. */
export function stringify(json: unknown, indent?: number | string): string {
  // With `null` for the replacer, V8 leaves its fast path, and takes up to three times as long.
  const text = JSON.stringify(json, undefined, indent);
  if (text === undefined || !mayHoldNegativeZero(json)) return text;
  // A replacer cannot write a number's text, so each -0 is written as a string that occurs nowhere else, and replaced.
  let marker = "";
  while (text.includes(marker)) marker = `-0:${Math.random()}`;
  return JSON.stringify(json, (_, value: unknown) => Object.is(value, -0) ? marker : value, indent)
    .split(`"${marker}"`).join("-0");
}

/** Also true for a function or an instance of a class, since what a `toJSON` method gives is not known here. */
function mayHoldNegativeZero(json: unknown): boolean {
  if (typeof json !== "object" || json === null) return Object.is(json, -0) || typeof json === "function";
  return Array.isArray(json) ? listMayHoldNegativeZero(json) : objectMayHoldNegativeZero(json as Members);
}

type Members = Readonly<Record<string, unknown>>;

function objectMayHoldNegativeZero(json: Members): boolean {
  // Reading `constructor` is several times as quick as `getPrototypeOf`, which is left for a map with that key.
  if (json.constructor !== Object && Object.getPrototypeOf(json) !== Object.prototype) return true;
  for (const key in json) {
    const value = json[key];
    if (typeof value === "number" ? Object.is(value, -0) : typeof value !== "string" && mayHoldNegativeZero(value)) {
      return true;
    }
  }
  return false;
}

/**
 * V8 inlines `some` only where it meets one kind of array, so objects, integers and fractions each have their own call.
 * An indexed loop that met them all would make it box every number in the caller's lists.
 */
function listMayHoldNegativeZero(list: unknown[]): boolean {
  const first: unknown = Reflect.get(list, 0);
  if (typeof first !== "number") return list.some((item) => typeof item !== "string" && mayHoldNegativeZero(item));
  if (Number.isInteger(first)) {
    return list.some((item) => typeof item === "number" ? Object.is(item, -0) : mayHoldNegativeZero(item));
  }
  return list.some((item) => typeof item === "number" ? Object.is(item, -0) : mayHoldNegativeZero(item));
}
