// Encodes a request or response whose type is a well-known type that is held as a plain value, such as a StringValue
// held as a string.
import { encoder, type MessageWriter } from "../../binary/wire.js";
import type { WriteBody } from "../../core/codec.js";

/** Like a message's `encode`, but also accepts a value that is not an object. */
export function encode<T>(typeName: string, writeBody: WriteBody<T>, value: T): MessageWriter {
  return encoder<{ value: T }>(typeName, (box, writer) => writeBody(box.value, writer))({ value });
}
