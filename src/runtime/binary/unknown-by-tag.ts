// Writes unknown fields under `fieldOrder=declared`.
import type { Output } from "../core/codec.js";
import * as unknown from "./unknown.js";

/** Writes all the values of the lowest tag, then those of the next, and so on. */
export function writeAll(fields: unknown.UnknownFields | undefined, writer: Output): void {
  if (fields == null) return;
  for (const tag of Object.keys(fields) as any[]) unknown.writeAll({ [tag]: fields[tag]! }, writer);
}
