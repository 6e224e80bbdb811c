// Gives one input to both implementations.
import { createFileRegistry, type DescMessage, fromBinary, fromJsonString, toBinary, toJson } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, FieldDescriptorProto_Label, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { isDeepStrictEqual } from "node:util";
import { SHAPES, type Subject } from "../properties/subject";
import { descriptorSet } from "../support/protoc";

/** A missing required field is no error for us. With those fields optional, protobuf-es judges the rest of the input. */
function registryWithoutRequired() {
  const set = fromBinary(FileDescriptorSetSchema, descriptorSet(SHAPES));
  for (const field of set.file.flatMap((file) => file.messageType).flatMap((message) => message.field)) {
    if (field.label === FieldDescriptorProto_Label.REQUIRED) field.label = FieldDescriptorProto_Label.OPTIONAL;
    const features = field.options?.features;
    if (features?.fieldPresence === FeatureSet_FieldPresence.LEGACY_REQUIRED) {
      features.fieldPresence = FeatureSet_FieldPresence.EXPLICIT;
    }
  }
  return createFileRegistry(set);
}

export const registry = registryWithoutRequired();

export interface Disagreement {
  /** Parsing the input, or writing JSON for a message that both parsed alike from binary. */
  step: "decode" | "parse JSON" | "write JSON";
  desc: DescMessage;
  input: Uint8Array | string;
  /** Bytes or JSON, unless it is a refusal. */
  ours: any;
  theirs: any;
}

export class Refusal {
  constructor(readonly error: any) {}

  toString(): string {
    return `refused: ${this.error.message}`;
  }
}

export function attempt<T>(call: () => T): T | Refusal {
  try {
    return call();
  } catch (error) {
    return new Refusal(error);
  }
}

/** An error of ours must be typed, and come from a check rather than from a TypeError or the like. */
export function isCrash(outcome: unknown): boolean {
  if (!(outcome instanceof Refusal)) return false;
  let { error } = outcome;
  if (!("reason" in error)) return true;
  while ("reason" in error) error = error.reason;
  return error.name !== "Error";
}

/** Fields and extensions may be written in any order, and a varint at any length. */
function sameMessage(desc: DescMessage, ours: Uint8Array, theirs: Uint8Array, isJson: boolean): boolean {
  if (Buffer.compare(ours, theirs) === 0) return true;
  const contents = [ours, theirs].map((bytes) =>
    attempt(() => {
      const message = fromBinary(desc, new Uint8Array(bytes));
      return isJson ? toJson(desc, message, { registry }) : message;
    })
  );
  return !(contents[0] instanceof Refusal) && isDeepStrictEqual(contents[0], contents[1]);
}

export function compare(
  subject: Subject,
  typeName: string,
  input: Uint8Array | string,
): "accepted" | "refused" | Disagreement {
  const desc = registry.getMessage(typeName)!;
  const type = subject.type(typeName);
  const isJson = typeof input === "string";
  let ourMessage: any, theirMessage: any;
  const ours = attempt(() =>
    type.encode(ourMessage = isJson ? subject.fromJSONString(type, input) : type.decode(input)).finish()
  );
  const theirs = attempt(() =>
    toBinary(desc, theirMessage = isJson ? fromJsonString(desc, input, { registry }) : fromBinary(desc, input))
  );
  if (ours instanceof Refusal && theirs instanceof Refusal && !isCrash(ours)) return "refused";
  if (ours instanceof Refusal || theirs instanceof Refusal || !sameMessage(desc, ours, theirs, isJson)) {
    return { step: isJson ? "parse JSON" : "decode", desc, input, ours, theirs };
  }
  if (isJson) return "accepted";
  const ourJson = attempt(() => type.toJSON(ourMessage));
  const theirJson = attempt(() => toJson(desc, theirMessage, { registry }));
  const agree = ourJson instanceof Refusal
    ? theirJson instanceof Refusal && !isCrash(ourJson)
    : isDeepStrictEqual(ourJson, theirJson);
  return agree ? "accepted" : { step: "write JSON", desc, input, ours: ourJson, theirs: theirJson };
}
