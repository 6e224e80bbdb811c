// Builds a Field of the model from its descriptor and its resolved edition features.
import {
  type FieldDescriptorProto,
  FieldDescriptorProto_Label as Label,
  FieldDescriptorProto_Type as Type,
  FieldOptions_JSType as JSType,
} from "../../protos/google/protobuf/descriptor.js";
import { camelCase } from "../runtime/core/names.js";
import { parseDefault } from "./defaults.js";
import type { Features } from "./features.js";
import { type Field, type Scalar, type ScalarName, SchemaError } from "./model.js";

type FieldContext = Pick<Field, "fullName" | "file" | "owner" | "oneof" | "comments">;

export function scalarType(proto: FieldDescriptorProto, fullName: string): Scalar {
  const name = Type[proto.type!]?.slice("TYPE_".length).toLowerCase();
  if (name === undefined || ["message", "group", "enum"].includes(name)) {
    throw new SchemaError(`${fullName} has no type`);
  }
  return { kind: "scalar", name: name as ScalarName };
}

export function resolveField(
  proto: FieldDescriptorProto,
  type: Field["type"],
  features: Features,
  context: FieldContext,
): Field {
  const { name = "", number = 0 } = proto;
  // Field numbers have 29 bits, except that the extensions of a MessageSet may use 31.
  if (number < 1 || (number >= 2 ** 29 && !context.owner.isMessageSet)) {
    throw new SchemaError(`${context.fullName} has no valid number`);
  }
  const cardinality = cardinalityOf(proto, type, features, context);
  const isPackable = type.kind === "enum" ||
    (type.kind === "scalar" && type.name !== "string" && type.name !== "bytes");
  const canBeGroup = type.kind === "message" && cardinality !== "map" && !context.owner.isMapEntry &&
    !context.owner.isMessageSet;
  const jsType = proto.options?.jstype;
  return {
    fullName: context.fullName,
    file: context.file,
    owner: context.owner,
    oneof: context.oneof,
    comments: context.comments,
    name,
    proto,
    number,
    jsonName: proto.jsonName ?? camelCase(name),
    type,
    cardinality,
    packed: cardinality === "list" && isPackable && (proto.options?.packed ?? features.packed),
    delimited: canBeGroup && (proto.type === Type.TYPE_GROUP || features.delimited),
    verifiesUtf8: features.verifiesUtf8,
    defaultValue: proto.defaultValue === undefined
      ? undefined
      : parseDefault(proto.defaultValue, type, context.fullName),
    jsType: jsType === JSType.JS_STRING ? "string" : jsType === JSType.JS_NUMBER ? "number" : undefined,
    deprecated: proto.options?.deprecated ?? false,
  };
}

function cardinalityOf(
  proto: FieldDescriptorProto,
  type: Field["type"],
  features: Features,
  context: FieldContext,
): Field["cardinality"] {
  if (proto.label === Label.LABEL_REPEATED) return type.kind === "message" && type.isMapEntry ? "map" : "list";
  if (context.owner.isMapEntry) return type.kind === "message" ? "explicit" : "implicit";
  if (proto.label === Label.LABEL_REQUIRED || features.presence === "required") return "required";
  if (type.kind === "message" || proto.oneofIndex !== undefined || proto.extendee) return "explicit";
  return features.presence;
}
