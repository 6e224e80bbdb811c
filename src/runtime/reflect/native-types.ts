// Tables for the messages that are held as native values, such as a Timestamp as a Date. Generated code has none for
// them, but field masks and the text format name their fields.
import { LENIENT } from "../json/parse.js";
import * as read from "../binary/read.js";
import * as decimal from "../kinds/decimal.js";
import { define } from "../kinds/enums.js";
import { entry, implicit, list, messageKind, optional, optionalEntry, record } from "./field.js";
import { decodeValue, encodeValue, isMessageKind, ownTable } from "./kind-values.js";
import * as kinds from "./kind.js";
import { properties } from "./oneofs.js";
import { codec, type Kind, type MessageConstant, type Row } from "./table.js";

/** A 64-bit kind that loses nothing. */
function digits(kind: Kind, read: Kind["read"], write: Kind["write"]): Kind {
  return { ...kind, read, write, zero: () => "0", nonZero: (value) => value !== "0" };
}

function wellKnownRows(name: string): Row[] | undefined {
  const int64 = digits(kinds.int64, decimal.readInt64, decimal.writeInt64);
  const wrapped = new Map([
    ["DoubleValue", kinds.double],
    ["FloatValue", kinds.float],
    ["Int64Value", int64],
    ["UInt64Value", digits(kinds.uint64, decimal.readUint64, decimal.writeUint64)],
    ["Int32Value", kinds.int32],
    ["UInt32Value", kinds.uint32],
    ["BoolValue", kinds.bool],
    ["StringValue", kinds.string],
    ["BytesValue", kinds.bytes],
  ]).get(name);
  switch (name) {
    case "Timestamp":
    case "Duration":
      return [implicit(1, "seconds", int64), implicit(2, "nanos", kinds.int32)];
    case "FieldMask":
      return [list(1, "paths", kinds.string)];
    case "ListValue":
      return [list(1, "values", kinds.value)];
    case "Struct": {
      const entryRows = [entry(1, "key", kinds.string), optionalEntry(2, "value", kinds.value)];
      return [record(1, "fields", codec("google.protobuf.Struct.FieldsEntry", () => entryRows))];
    }
    case "Value":
      return [properties("kind", [
        optional(1, "null_value", kinds.enumOf(define("google.protobuf.NullValue", { NULL_VALUE: 0 }))),
        optional(2, "number_value", kinds.double),
        optional(3, "string_value", kinds.string),
        optional(4, "bool_value", kinds.bool),
        optional(5, "struct_value", kinds.struct),
        optional(6, "list_value", kinds.listValue),
      ])];
    default:
      return wrapped && [implicit(1, "value", wrapped)];
  }
}

/** The one field of a mongodb ObjectId's message may have any number, which only its encoding shows. */
function objectIdRows(kind: Kind): Row[] {
  const sample = kind.parse("0".repeat(24), LENIENT);
  const content: Uint8Array = decodeValue(kinds.bytes, encodeValue(kind, sample));
  return [implicit(read.uint32(read.open(content, 0, content.length)) >>> 3, "value", kinds.string)];
}

const standIns = /* @__PURE__ */ new WeakMap<Kind, MessageConstant | undefined>();

/**
 * A type with a table for the messages of a kind: their own, or a stand-in. There is none for foreign messages, and that
 * of a custom type lacks its table if it is foreign.
 */
export function reflectedType(kind: Kind): MessageConstant | undefined {
  if (!isMessageKind(kind)) return undefined;
  if (ownTable(kind)) return kind.messageType;
  if (kind.custom) return kind.custom.messageType;
  if (!standIns.has(kind)) {
    const name = /^google\.protobuf\.(\w+)$/.exec(kind.name)?.[1];
    const rows = name ? wellKnownRows(name) : kind.messageType ? undefined : objectIdRows(kind);
    standIns.set(kind, rows && codec(kind.name, () => rows));
  }
  return standIns.get(kind);
}

function standInKind(kind: Kind): Kind {
  return (kind.wireType === 3 ? kinds.group : messageKind)(reflectedType(kind)!);
}

/** Converts a value to a message of its `reflectedType`, which may share memory with it. */
export function asMessage(kind: Kind, value: unknown): any {
  if (kind.custom) return kind.custom.toMessage(value);
  return ownTable(kind) ? value : decodeValue(standInKind(kind), encodeValue(kind, value));
}

/** The inverse of `asMessage`. */
export function asValue(kind: Kind, message: unknown): unknown {
  if (kind.custom) return kind.custom.fromMessage(message);
  return ownTable(kind) ? message : decodeValue(kind, encodeValue(standInKind(kind), message));
}
