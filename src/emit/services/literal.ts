// Prints the data that describes HTTP rules, for REST clients and servers.
import { propertyKey, quote } from "../../mapping/syntax.js";

/** Plain data, on one line. */
export function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (Object.keys(value).length === 0) return "{}";
  return `{ ${Object.entries(value).map(([key, each]) => `${propertyKey(key)}: ${literal(each)}`).join(", ")} }`;
}
