// The kind of a message that is held as a type of the user's own.
import * as read from "../binary/read.js";
import type { Codec, Input } from "../core/codec.js";
import * as custom from "../kinds/custom.js";
import { messageKind, type ValueType } from "./field.js";
import type { Kind } from "./table.js";

/** `type` is the `ValueType` that the field would have without the converter. */
export function of(type: object, converter: custom.Converter<any, any>): Kind {
  const given = type as ValueType;
  const inner = "$name" in given ? messageKind(given) : given;
  const messageType = inner.messageType!;
  const { $read, $fromPartial } = messageType as Codec<unknown>;
  const readFrame = inner.wireType === 3 ? read.group : read.message;
  const readBody = (reader: Input, into: unknown): unknown => custom.read(reader, into, converter, $read, $fromPartial);
  const toMessage = (value: unknown): unknown => custom.toMessage(value, converter);
  return {
    name: inner.name,
    wireType: inner.wireType,
    read: (reader, into) => readFrame(reader, readBody, into),
    write: (value, tag, writer) => inner.write(toMessage(value), tag, writer),
    parse: (json, context) => custom.fromMessage(inner.parse(json, context), converter, json),
    format: (value, depth) => inner.format(toMessage(value), depth),
    zero: () => read.empty(readBody),
    parsesNull: inner.name === "google.protobuf.Value",
    custom: { messageType, toMessage, fromMessage: (message) => custom.fromMessage(message, converter) },
  };
}
