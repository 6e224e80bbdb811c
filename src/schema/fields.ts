// Resolves what a field's descriptor and features say into the model's terms.
import {
  type FieldDescriptorProto,
  FieldDescriptorProto_Label as Label,
  FieldDescriptorProto_Type as Type,
  FieldOptions_JSType as JSType,
} from "../../protos/google/protobuf/descriptor.js";
import { parseDefault } from "./defaults.js";
import type { Features } from "./features.js";
import { type Field, type Scalar, type ScalarName, SchemaError } from "./model.js";

type FieldPlace = Pick<Field, "fullName" | "file" | "owner" | "oneof" | "comments">;

export function scalarType(proto: FieldDescriptorProto, fullName: string): Scalar {
  const name = Type[proto.type!]?.slice("TYPE_".length).toLowerCase();
  if (name === undefined || ["message", "group", "enum"].includes(name)) {
    throw new SchemaError(`${fullName} has no type`);
  }
  return { kind: "scalar", name: name as ScalarName };
}

/** The JSON name of a field that does not declare one. */
export function defaultJsonName(name: string): string {
  return name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

export function resolveField(
  proto: FieldDescriptorProto,
  type: Field["type"],
  features: Features,
  place: FieldPlace,
): Field {
  const { name = "", number = 0 } = proto;
  // The extensions of a MessageSet may use all 31 bits.
  if (number < 1 || (number >= 2 ** 29 && !place.owner.isMessageSet)) {
    throw new SchemaError(`${place.fullName} has no valid number`);
  }
  const cardinality = cardinalityOf(proto, type, features, place);
  const isPackable = type.kind === "enum" ||
    (type.kind === "scalar" && type.name !== "string" && type.name !== "bytes");
  const canBeGroup = type.kind === "message" && cardinality !== "map" && !place.owner.isMapEntry &&
    !place.owner.isMessageSet;
  const jsType = proto.options?.jstype;
  return {
    fullName: place.fullName,
    file: place.file,
    owner: place.owner,
    oneof: place.oneof,
    comments: place.comments,
    name,
    proto,
    number,
    jsonName: proto.jsonName ?? defaultJsonName(name),
    type,
    cardinality,
    packed: cardinality === "list" && isPackable && (proto.options?.packed ?? features.packed),
    delimited: canBeGroup && (proto.type === Type.TYPE_GROUP || features.delimited),
    verifiesUtf8: features.verifiesUtf8,
    defaultValue: proto.defaultValue === undefined ? undefined : parseDefault(proto.defaultValue, type, place.fullName),
    jsType: jsType === JSType.JS_STRING ? "string" : jsType === JSType.JS_NUMBER ? "number" : undefined,
    deprecated: proto.options?.deprecated ?? false,
  };
}

function cardinalityOf(
  proto: FieldDescriptorProto,
  type: Field["type"],
  features: Features,
  place: FieldPlace,
): Field["cardinality"] {
  if (proto.label === Label.LABEL_REPEATED) return type.kind === "message" && type.isMapEntry ? "map" : "list";
  if (place.owner.isMapEntry) return type.kind === "message" ? "explicit" : "implicit";
  if (proto.label === Label.LABEL_REQUIRED || features.presence === "required") return "required";
  if (type.kind === "message" || proto.oneofIndex !== undefined || proto.extendee) return "explicit";
  return features.presence;
}
