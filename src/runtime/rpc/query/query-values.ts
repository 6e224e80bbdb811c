// Tells apart the objects that a message can hold, under any options and without a field table.
import { isBytes, isLong, isMessage } from "../../core/values.js";

/** Whether an object is a message, or a map or a Struct that is held as an object, rather than a class's instance. */
export function isData(value: unknown): value is Record<string, unknown> {
  if (!isMessage(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return true;
  // Under `usePrototypeForDefaults`, the prototype of a message is another message.
  return typeof Object.getOwnPropertyDescriptor(prototype, "constructor")?.value !== "function";
}

/** The keys of such an object, with those of the defaults that it inherits. */
export function dataKeys(data: object): string[] {
  const keys: string[] = [];
  for (const key in data) keys.push(key);
  return keys;
}

/**
 * What stands for the value of a class's instance: the digits of a Long, or what `toJSON` gives, as for a Date, an
 * Instant or an ObjectId. It is `undefined` for any other value.
 */
export function contentOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null || isBytes(value)) return undefined;
  if (isLong(value)) return String(value);
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === "function" ? toJSON.call(value) : undefined;
}
