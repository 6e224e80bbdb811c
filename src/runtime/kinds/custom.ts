// A message that is held as a type of the user's own, under the option `customType`.
import type { Input, ReadBody, Search } from "../core/codec.js";
import { describe, errorAbout, mismatch } from "../core/errors.js";
import { recursionLimit } from "../core/limits.js";
import { pathOf, type Place, untraced } from "../core/trace.js";
import { isMap, isMessage } from "../core/values.js";

/** The export that `customType` names. */
export interface Converter<Message, Value> {
  fromMessage(message: Message): Value;
  toMessage(value: Value): Message;
}

/**
 * The type of a field: what the converter's `fromMessage` returns. An object type gets a mark, which no value has, and
 * by which `DeepPartial` knows that the object is no message. Those that it leaves whole anyway need none.
 */
export type CustomValue<C extends { fromMessage(message: never): unknown }> = Marked<ReturnType<C["fromMessage"]>>;

type Marked<T> = T extends string | number | boolean | null | undefined | Uint8Array | { toJSON(): string } ? T
  : T & { readonly $whole?: never };

/** Calls the user's `toMessage`. An error blames the value as a whole, so its path is that of the field. */
export function toMessage<Message, Value>(
  value: Value,
  converter: Pick<Converter<Message, Value>, "toMessage">,
): Message {
  if (value == null) throw mismatch("a value", value);
  let message: Message;
  try {
    // A proxy would lack the private fields of a class.
    message = converter.toMessage(untraced(value));
  } catch (error) {
    throw thrownBy("toMessage", value, error);
  }
  if (!isMessage(message)) throw errorAbout(value, `toMessage returned ${describe(message)}, which is not a message`);
  return message;
}

/** Calls the user's `fromMessage`. If the message was parsed from `json`, an error blames that as a whole. */
export function fromMessage<Message, Value>(
  message: Message,
  converter: Pick<Converter<Message, Value>, "fromMessage">,
  json: unknown = null,
): Value {
  let value: Value;
  try {
    value = converter.fromMessage(message);
  } catch (error) {
    throw thrownBy("fromMessage", json, error);
  }
  if (value == null) throw errorAbout(json, `fromMessage returned ${value}, which would mean that the field is unset`);
  return value;
}

function thrownBy(name: string, subject: unknown, cause: unknown): Error {
  const reason = (cause as Error | null | undefined)?.message ?? cause;
  return Object.assign(errorAbout(subject, `${name} failed: ${String(reason)}`), { cause });
}

/**
 * Reads a message and converts it. To merge it into an earlier value, that is converted back first. `copy` then keeps
 * `readBody` from changing what the user's `toMessage` may share with other values.
 */
export function read<Message, Value>(
  reader: Input,
  into: Value | undefined,
  converter: Converter<any, Value>,
  readBody: ReadBody<Message>,
  copy?: (message: any) => Message,
): Value {
  const { search } = reader;
  const earlier: Message | undefined = into === undefined || search?.hasFailed ? undefined : toMessage(into, converter);
  const message = readBody(reader, earlier && copy ? copy(earlier) : earlier);
  if (search?.hasFailed) return into ?? (placeOf(search, message, undefined, 0) ? search : {}) as Value;
  try {
    return fromMessage(message, converter);
  } catch (error) {
    if (search === undefined) throw Object.defineProperty(error, "$locate", { value: locate });
    search.hasFailed = true;
    return search as Value;
  }
}

/**
 * Adds the field's path to an error from `fromMessage`. A decoder knows no paths, so the input is decoded again. This
 * time the search stands in for the value that fails, and is then looked for in the result.
 */
function locate(this: Error, decodeAgain: (search: Search) => unknown): void {
  const search: Search = { hasFailed: false };
  try {
    const place = placeOf(search, decodeAgain(search), undefined, 0);
    if (place !== undefined) this.message = `${pathOf(place)}: ${this.message}`;
  } catch {
    // The input has another fault further on. The first is reported, with its offset alone.
  }
}

function placeOf(wanted: object, value: unknown, place: Place | undefined, depth: number): Place | undefined {
  if (value === wanted) return place;
  // A level of messages has at most two of objects: a list, a map or a union, and the message in it.
  if (depth > 2 * recursionLimit() || !(isMessage(value) || Array.isArray(value) || isMap(value))) return undefined;
  const entries = isMap(value) || Array.isArray(value) ? value.entries() : Object.entries(value as object);
  for (const [key, item] of Array.from<[unknown, unknown]>(entries)) {
    const found = placeOf(wanted, item, { parent: place, key }, depth + 1);
    if (found !== undefined) return found;
  }
  return undefined;
}
