// A request as text, for the key of a query.
//
// ProtoJSON would not do: it drops unknown fields, may spell all unknown enum values alike, and needs an Any's type.
// The key holds text rather than an object, since TanStack Query lets an object match any that has more properties.
import { isMapLike, keyText } from "../../core/entries.js";
import { isBytes } from "../../core/values.js";
import { contentOf, dataKeys, isData } from "./query-values.js";

/** Writes a value much as JSON, with sorted keys. Two values of one field have the same text only if they are equal. */
export function canonicalText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (isBytes(value)) return `0x${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  if (Array.isArray(value)) return `[${value.map(canonicalText).join(",")}]`;
  if (isMapLike(value)) return entriesText(Array.from(value));
  if (isData(value)) return entriesText(dataKeys(value).map((key) => [key, value[key]]));
  const content = contentOf(value);
  if (content !== undefined) return canonicalText(content);
  throw new TypeError(`an instance of ${value.constructor?.name} needs a toJSON method to be in a query's key`);
}

function entriesText(entries: [key: unknown, value: unknown][]): string {
  const texts = entries
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(keyText(key))}:${canonicalText(value)}`);
  return `{${texts.sort().join(",")}}`;
}
