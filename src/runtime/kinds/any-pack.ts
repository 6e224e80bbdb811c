// Puts a message into a google.protobuf.Any, and takes it out again.
import * as write from "../binary/write.js";
import { JsonError, mismatch } from "../core/errors.js";
import { parseText } from "../json/json-text.js";
import { type AnyMessage, anyOf } from "./any-shape.js";
import { keptJson } from "./any-unresolved.js";
import { contentOf, typeNameOf } from "./any.js";

interface Packable<T> {
  readonly $name: string;
  encode(message: T): { finish(): Uint8Array };
}

/** Either method is enough for an Any in its form: `decode` for bytes, and `fromJSON` for one that kept its JSON. */
interface Unpackable<T> {
  readonly $name: string;
  decode?(bytes: Uint8Array): T;
  fromJSON?(object: any): T;
}

/** A google.protobuf.Any under any options. */
export interface AnyLike {
  readonly typeUrl?: string | null | undefined;
  readonly type_url?: string | null | undefined;
  readonly value?: Uint8Array | null | undefined;
}

/**
 * Packs a message into an Any, whose type URL starts with `type.googleapis.com/`.
 *
 * The copy of this function in the package's runtime gives the Any that the default options describe. If your options
 * change that interface, as `snakeToCamel=false` does, pass your generated `Any` as the third argument.
 *
 * @example
 * const event = Event.create({ payload: packAny(Order, order) });
 */
export function packAny<T>(type: Packable<T>, message: T): AnyMessage;
export function packAny<T, A>(type: Packable<T>, message: T, anyType: { decode(bytes: Uint8Array): A }): A;
export function packAny<T>(type: Packable<T>, message: T, anyType?: { decode(bytes: Uint8Array): unknown }): unknown {
  if (typeof type?.$name !== "string") throw mismatch("a message type as the first argument of packAny", type);
  const typeUrl = `type.googleapis.com/${type.$name}`;
  const encoded = type.encode(message).finish();
  // The copy owns its buffer, whereas protobufjs may give a part of Node's pool.
  if (anyType === undefined) return anyOf(typeUrl, new Uint8Array(encoded));
  return anyType.decode(write.collect((writer) => {
    write.string(typeUrl, 10, writer);
    write.bytes(encoded, 18, writer);
  }));
}

/**
 * Returns the message in an Any, or `undefined` if the Any is unset or holds another type. It also reads an Any that
 * was parsed from JSON without its type, and then ignores fields that the type lacks, as `decode` does.
 *
 * @throws DecodeError or JsonError if the Any names this type, but its content does not fit it.
 * @example
 * const order = unpackAny(event.payload, Order);
 */
export function unpackAny<T>(any: AnyLike | null | undefined, type: Unpackable<T>): T | undefined {
  if (typeof type?.$name !== "string") throw mismatch("a message type as the second argument of unpackAny", type);
  const typeUrl = any?.typeUrl ?? any?.type_url ?? "";
  if (typeNameOf(typeUrl) !== type.$name) return undefined;
  const text = keptJson(any!.value);
  const method = text === undefined ? "decode" : "fromJSON";
  if (type[method] === undefined) throw new TypeError(`${type.$name} needs ${method} to be unpacked from this Any`);
  if (text === undefined) return type.decode!(any!.value ?? new Uint8Array(0));
  let content: unknown;
  try {
    content = contentOf(parseText(text), typeUrl);
  } catch (error) {
    throw new JsonError("from", type.$name, "", error);
  }
  return type.fromJSON!(content);
}
