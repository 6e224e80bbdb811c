// A native value, such as the string of a StringValue, as a whole request or response.
import type { WriteBody } from "../../core/codec.js";
import { encoder, type MessageWriter } from "../../binary/wire.js";

/** Like a message's `encode`, which takes only objects. */
export function encode<T>(typeName: string, writeBody: WriteBody<T>, value: T): MessageWriter {
  return encoder<{ value: T }>(typeName, (box, writer) => writeBody(box.value, writer))({ value });
}
