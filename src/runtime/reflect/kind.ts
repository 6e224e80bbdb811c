// The kinds that the default options use. For any other, a generated file declares the kind itself.
import * as read from "../binary/read.js";
import * as writeMessage from "../binary/write-message.js";
import * as write from "../binary/write.js";
import type { Codec } from "../core/codec.js";
import { hasBytes, hasText, isOn, noBytes, nonZero, nonZeroFloat } from "../core/values.js";
import * as format from "../json/format.js";
import * as parse from "../json/parse.js";
import type { EnumType } from "../kinds/enums.js";
import * as fieldMask from "../kinds/field-mask.js";
import * as structs from "../kinds/struct.js";
import * as timestamp from "../kinds/timestamp.js";
import { framed, messageKind } from "./field.js";
import type { Kind, MessageConstant } from "./table.js";

function scalar(
  name: string,
  wireType: number,
  read: Kind["read"],
  write: Kind["write"],
  parse: Kind["parse"],
  format: Kind["format"],
  isSet: Kind["nonZero"] = nonZero,
  zero: Kind["zero"] = () => 0,
): Kind {
  return { name, wireType, read, write, parse, format, zero, nonZero: isSet };
}

export const double: Kind = /* @__PURE__ */ scalar(
  "double",
  1,
  read.double,
  write.double,
  parse.double,
  format.double,
  nonZeroFloat,
);
export const float: Kind = /* @__PURE__ */ scalar(
  "float",
  5,
  read.float,
  write.float,
  parse.float,
  format.float,
  nonZeroFloat,
);
export const int32: Kind = /* @__PURE__ */ scalar("int32", 0, read.int32, write.int32, parse.int32, format.int32);
export const uint32: Kind = /* @__PURE__ */ scalar("uint32", 0, read.uint32, write.uint32, parse.uint32, format.uint32);
export const sint32: Kind = /* @__PURE__ */ scalar("sint32", 0, read.sint32, write.sint32, parse.int32, format.int32);
export const fixed32: Kind = /* @__PURE__ */ scalar(
  "fixed32",
  5,
  read.fixed32,
  write.fixed32,
  parse.uint32,
  format.uint32,
);
export const sfixed32: Kind = /* @__PURE__ */ scalar(
  "sfixed32",
  5,
  read.sfixed32,
  write.sfixed32,
  parse.int32,
  format.int32,
);
export const int64: Kind = /* @__PURE__ */ scalar("int64", 0, read.int64, write.int64, parse.int64, format.int64);
export const uint64: Kind = /* @__PURE__ */ scalar("uint64", 0, read.uint64, write.uint64, parse.uint64, format.uint64);
export const sint64: Kind = /* @__PURE__ */ scalar("sint64", 0, read.sint64, write.sint64, parse.int64, format.int64);
export const fixed64: Kind = /* @__PURE__ */ scalar(
  "fixed64",
  1,
  read.fixed64,
  write.fixed64,
  parse.uint64,
  format.uint64,
);
export const sfixed64: Kind = /* @__PURE__ */ scalar(
  "sfixed64",
  1,
  read.sfixed64,
  write.sfixed64,
  parse.int64,
  format.int64,
);
export const bool: Kind = /* @__PURE__ */ scalar(
  "bool",
  0,
  read.bool,
  write.bool,
  parse.bool,
  format.bool,
  isOn,
  () => false,
);
export const string: Kind = /* @__PURE__ */ scalar(
  "string",
  2,
  read.string,
  write.string,
  parse.string,
  format.string,
  hasText,
  () => "",
);
export const bytes: Kind = /* @__PURE__ */ scalar(
  "bytes",
  2,
  read.bytes,
  write.bytes,
  parse.bytes,
  format.bytes,
  hasBytes,
  noBytes,
);

// Well-known types that are held as native values.

export const date: Kind = /* @__PURE__ */ framed(
  "google.protobuf.Timestamp",
  timestamp.readDate,
  timestamp.writeDate,
  timestamp.parseDate,
  timestamp.formatDate,
);
export const paths: Kind = /* @__PURE__ */ framed(
  "google.protobuf.FieldMask",
  fieldMask.readPaths,
  fieldMask.writePaths,
  fieldMask.parsePaths,
  fieldMask.formatPaths,
  { alwaysNullable: true },
);
export const struct: Kind = /* @__PURE__ */ framed(
  "google.protobuf.Struct",
  structs.readStruct,
  structs.writeStruct,
  structs.parseStruct,
  structs.formatStruct,
  { alwaysNullable: true },
);
export const listValue: Kind = /* @__PURE__ */ framed(
  "google.protobuf.ListValue",
  structs.readList,
  structs.writeList,
  structs.parseList,
  structs.formatList,
  { alwaysNullable: true },
);
export const value: Kind = /* @__PURE__ */ framed(
  "google.protobuf.Value",
  structs.readValue,
  structs.writeValue,
  structs.parseValue,
  structs.formatValue,
  { alwaysNullable: true, holdsNull: true, parsesNull: true },
);

/** The kind of an enum, whose zero is its first value. */
export function enumOf(type: EnumType<any>): Kind {
  const zero = type.fromNumber(Object.values(type.numbers)[0]!);
  const holdsNumbers = typeof zero === "number";
  return {
    name: type.typeName,
    wireType: 0,
    read: (reader) => type.fromNumber(read.int32(reader)),
    write: holdsNumbers ? write.int32 : (value, tag, writer) => write.int32(type.toNumber(value), tag, writer),
    parse: type.fromJSON,
    format: type.toJSON,
    zero: () => zero,
    nonZero: (value) => value != null && value !== zero,
    parsesNull: type.typeName === "google.protobuf.NullValue",
    enumType: type,
  };
}

/** The kind of a message that is encoded as a group. */
export function group(type: MessageConstant): Kind {
  const { $read, $write } = type as Codec<unknown>;
  return {
    ...messageKind(type),
    wireType: 3,
    read: (reader, into) => read.group(reader, $read, into),
    write: (value, tag, writer) => writeMessage.group(value, $write, tag, writer),
  };
}
