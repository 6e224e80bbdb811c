// Sample messages for any schema, built and encoded by protobuf-es.
import {
  create,
  createFileRegistry,
  type DescEnum,
  type DescField,
  type DescMessage,
  type FileRegistry,
  fromBinary,
  fromJson,
  type JsonValue,
  ScalarType,
  toBinary,
} from "@bufbuild/protobuf";
import { reflect, type ReflectMessage } from "@bufbuild/protobuf/reflect";
import { FeatureSet_FieldPresence, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import type { Schema } from "./generate";
import { descriptorSet } from "./protoc";

export interface Sample {
  type: DescMessage;
  /** The message's name, and the field that is set in it, or "empty" or "full". */
  label: string;
  bytes: Uint8Array;
}

/** Values that every option can hold: a `Date` has no nanoseconds, and a `number` has 53 bits. */
const OWN_JSON: Record<string, JsonValue> = {
  "google.protobuf.Timestamp": "2024-02-29T12:30:45.678Z",
  "google.protobuf.Duration": "-90.500s",
  "google.protobuf.FieldMask": "user.displayName,photo",
  "google.protobuf.Struct": { text: "a", list: [1.5, true, null], inner: { size: 2 } },
  "google.protobuf.Value": { list: ["b"] },
  "google.protobuf.ListValue": ["c", 3, { yes: false }],
  "google.protobuf.Any": { "@type": "type.googleapis.com/google.protobuf.Duration", value: "1.500s" },
};

function scalarSample(type: ScalarType, seed: number): unknown {
  switch (type) {
    case ScalarType.STRING:
      return `text é ${seed}`;
    case ScalarType.BYTES:
      return Uint8Array.of(0, 255, seed);
    case ScalarType.BOOL:
      return true;
    case ScalarType.DOUBLE:
    case ScalarType.FLOAT:
      return seed + 0.25;
    case ScalarType.UINT32:
    case ScalarType.FIXED32:
      return 4_000_000_000 + seed;
    case ScalarType.UINT64:
    case ScalarType.FIXED64:
      return 2n ** 52n + BigInt(seed);
    case ScalarType.INT64:
    case ScalarType.SINT64:
    case ScalarType.SFIXED64:
      return -(2n ** 40n) - BigInt(seed);
    default:
      return -300 - seed;
  }
}

function enumSample({ values }: DescEnum) {
  return values.at(-1)!.number;
}

class Builder {
  constructor(readonly registry: FileRegistry) {}

  /** A message with these fields and its required ones. */
  message(type: DescMessage, fields: readonly DescField[], depth: number): ReflectMessage {
    const message = reflect(type, create(type));
    for (const field of type.fields) {
      if (!fields.includes(field) && field.presence !== FeatureSet_FieldPresence.LEGACY_REQUIRED) continue;
      // Such a field has no value that is not its default under one option or another.
      if (field.fieldKind === "scalar" && field.getDefaultValue() === true) continue;
      if (field.fieldKind === "list") {
        for (const seed of [1, 2]) message.get(field).add(this.value(field, seed, depth));
      } else if (field.fieldKind === "map") {
        message.get(field).set(scalarSample(field.mapKey, 1), this.value(field, 2, depth));
      } else {
        message.set(field, this.value(field, 3, depth));
      }
    }
    return message;
  }

  value(field: DescField, seed: number, depth: number): unknown {
    if (field.enum) return enumSample(field.enum);
    const type = field.message;
    if (!type) return scalarSample(field.scalar!, seed);
    const json = type.name === "ObjectId" ? { value: "0123456789abcdef01234567" } : OWN_JSON[type.typeName];
    if (json !== undefined) return reflect(type, fromJson(type, json, { registry: this.registry }));
    return this.message(type, type.fields.filter((each) => depth < 2 || !each.message), depth + 1);
  }
}

export function registryOf(schema: Schema): FileRegistry {
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorSet(schema)));
}

/** For each message in the schema's own files: one that is empty, one that is full, and one for each field. */
export function samplesOf(schema: Schema, registry = registryOf(schema)): Sample[] {
  const builder = new Builder(registry);
  return schema.files.flatMap((name) => registry.getFile(name)!.messages).flatMap((type) => {
    const sample = (label: string, fields: readonly DescField[]) => {
      return { type, label: `${type.name}.${label}`, bytes: toBinary(type, builder.message(type, fields, 0).message) };
    };
    const each = type.fields.map((field) => sample(field.name, [field]));
    return [sample("empty", []), sample("full", type.fields), ...each];
  });
}

/** The methods of a top-level message among the loaded exports, whatever the options call them. */
export function methodsOf(exports: any, { name }: DescMessage, options: string): any {
  const given = (option: string) => new RegExp(`(?:^|,)${option}=([^,]*)`).exec(options)?.[1] ?? "";
  const full = given("typePrefix") + given("messagePrefix") + name + given("messageSuffix") + given("typeSuffix");
  if (given("outputStandaloneFunctions") !== "true") return exports[full] ?? {};
  const stem = full[0]!.toLowerCase() + full.slice(1);
  const methods = ["encode", "decode", "fromJSON", "toJSON", "create", "fromPartial"];
  return Object.fromEntries(methods.map((each) => [each, exports[stem + each[0]!.toUpperCase() + each.slice(1)]]));
}
