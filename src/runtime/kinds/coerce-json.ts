// What the content of a Struct, a Value or a ListValue means under `looseValues`, if it is not plain JSON.
import { isDate, setOwn } from "../core/values.js";
import { checkDepth } from "../json/format.js";
import { wellFormed } from "./coerce.js";
import * as struct from "./struct.js";

/**
 * Copies a value as `JSON.stringify` would see it: a Date becomes its text, and `undefined` is `null` in an array and
 * absent in an object. `checkScalar` gets each scalar while the copy is made, so that its error has the right path.
 */
export function plainJson(given: unknown, depth: number, checkScalar?: (value: unknown) => unknown): unknown {
  const isValidDate = isDate(given) && !Number.isNaN(given.getTime());
  const value: unknown = isValidDate ? given.toISOString() : struct.content(given) ?? null;
  const kind = struct.kindOf(value);
  if (kind !== "list_value" && kind !== "struct_value") {
    checkScalar?.(value);
    return wellFormed(value);
  }
  checkDepth(depth);
  if (Array.isArray(value)) return Array.from(value, (item) => plainJson(item, depth + 1, checkScalar));
  const members = value as Record<string, unknown>;
  const copy = {};
  for (const key of Object.keys(members)) {
    const member = members[key];
    if (member !== undefined) setOwn(copy, wellFormed(key), plainJson(member, depth + 1, checkScalar));
  }
  return copy;
}
