// Custom options arrive as unknown fields of the descriptors' option messages.
import type { ReadBody } from "../runtime/core/codec.js";
import * as read from "../runtime/binary/read.js";
import type { Holder } from "../runtime/binary/unknown.js";

/** The field number of the extension `pb.enumvalue.json`. */
const JSON_ENUM_VALUE_OPTION = 998;

/** Reads the custom option with this number, which must be a message. */
export function messageOption<T>(options: Holder | undefined, number: number, readBody: ReadBody<T>): T | undefined {
  let value: T | undefined;
  // Unknown fields are keyed by tag: the field number, then three bits for the wire type, where 2 is length-delimited.
  for (const chunk of options?._unknownFields?.[number * 8 + 2] ?? []) {
    value = read.message(read.open(chunk, 0, chunk.length), readBody, value);
  }
  return value;
}

/** The name that `[(pb.enumvalue.json).string = "..."]` gives an enum value. */
export function enumValueJsonName(options: Holder | undefined): string | undefined {
  return messageOption<string | undefined>(options, JSON_ENUM_VALUE_OPTION, (reader, into) => {
    return read.wrapped(reader, 10, read.uncheckedString, into);
  });
}
