// Judges an implementation's result with protobuf-es.
import { clone, equals, fromBinary, fromJsonString } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { SCHEMAS } from "./payloads.mjs";

/** Sets each singular scalar and enum to the value that it reads as, so that an unset one equals its default. */
function fillDefaults(message) {
  for (const field of message.fields) {
    const value = message.get(field);
    if (field.listKind === "message") for (const item of value) fillDefaults(item);
    else if (field.fieldKind === "message" && message.isSet(field)) fillDefaults(value);
    else if ((field.fieldKind === "scalar" || field.fieldKind === "enum") && !field.oneof) message.set(field, value);
  }
}

/**
 * Whether a worker's result, as bytes or as JSON text, is the payload's message. A peer may lose the difference between
 * a proto2 field that is unset and one at its default, as pbf does by design. We may not.
 */
export function isCorrect({ base64, text }, payload, isOurs) {
  const { descriptor, message } = payload;
  const actual = text === undefined
    ? fromBinary(descriptor, Uint8Array.from(Buffer.from(base64, "base64")))
    : fromJsonString(descriptor, text);
  if (equals(descriptor, actual, message)) return true;
  if (isOurs || !SCHEMAS[payload.package].isProto2) return false;
  const expected = clone(descriptor, message);
  for (const each of [actual, expected]) fillDefaults(reflect(descriptor, each));
  return equals(descriptor, actual, expected);
}
