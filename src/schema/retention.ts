// Removes the options that are declared with `retention = RETENTION_SOURCE`. A compiler does that only for the files
// that it asks for, but the files that those import are generated too.
import {
  type DescriptorProto,
  type EnumDescriptorProto,
  type ExtensionRangeOptions,
  type FeatureSet,
  FieldOptions_OptionRetention as Retention,
  type FileDescriptorProto,
} from "../../protos/google/protobuf/descriptor.js";
import type { Holder } from "../runtime/binary/unknown.js";
import * as write from "../runtime/binary/write.js";
import type { Field, File, Schema } from "./model.js";
import { extensionsOf, OptionReader } from "./option-values.js";
import { messageContent, wireFields } from "./wire-fields.js";

type OptionsMessage = Holder & { features?: FeatureSet | undefined };

/** A declaration, with the name of its options' type, and the path of those options in the source info. */
type Visit = (declaration: { options?: OptionsMessage | undefined }, kind: string, path: readonly number[]) => void;

/** The options of descriptor.proto itself that have source retention, with their numbers. */
const SOURCE_FEATURES = { enforceNamingStyle: 7, defaultSymbolVisibility: 8, enforceProtoLimits: 9 } as const;

/** The number of the field `features` in each kind of options. */
const FEATURES_FIELD: Readonly<Record<string, number>> = {
  File: 50,
  Message: 12,
  Field: 21,
  Oneof: 1,
  ExtensionRange: 50,
  Enum: 7,
  EnumValue: 2,
  Service: 34,
  Method: 35,
};

/** Changes the descriptors in place, so that no later step can see such an option. */
export function stripSourceOptions(schema: Schema): void {
  const hasCustom = schema.files.some((file) =>
    file.name !== "google/protobuf/descriptor.proto" &&
    (extensionsOf(file).some(isSourceOnly) ||
      file.types.some((type) => type.kind === "message" && type.fields.some(isSourceOnly)))
  );
  for (const file of schema.files) new Stripper(hasCustom ? new OptionReader(schema, file) : undefined).strip(file);
}

function isSourceOnly({ proto }: Field): boolean {
  return proto.options?.retention === Retention.RETENTION_SOURCE;
}

class Stripper {
  /** Absent if the schema declares no custom option that could need stripping. */
  private readonly reader: OptionReader | undefined;
  private readonly removedPaths: (readonly number[])[] = [];

  constructor(reader: OptionReader | undefined) {
    this.reader = reader;
  }

  strip({ proto }: File): void {
    visitFile(proto, (declaration, kind, path) => {
      const { options } = declaration;
      if (options === undefined) return;
      const removedBefore = this.removedPaths.length;
      this.stripOptions(options, kind, path);
      // protoc also drops the options as a whole if none is left.
      if (this.removedPaths.length > removedBefore && isEmpty(options)) declaration.options = undefined;
    });
    if (this.removedPaths.length === 0 || proto.sourceCodeInfo === undefined) return;
    const removed = new Set(this.removedPaths.map(String));
    proto.sourceCodeInfo.location = proto.sourceCodeInfo.location.filter(({ path }) =>
      !path.some((_, index) => removed.has(String(path.slice(0, index + 1))))
    );
  }

  private stripOptions(options: OptionsMessage, kind: string, path: readonly number[]): void {
    this.stripExtensions(options, `google.protobuf.${kind}Options`, path);
    if (kind === "ExtensionRange") {
      const range = options as ExtensionRangeOptions;
      if (range.declaration.length > 0) this.removedPaths.push([...path, 2]);
      if (range.verification !== undefined) this.removedPaths.push([...path, 3]);
      range.declaration = [];
      range.verification = undefined;
    }
    const { features } = options;
    if (features === undefined) return;
    const featuresPath = [...path, FEATURES_FIELD[kind]!];
    this.stripExtensions(features, "google.protobuf.FeatureSet", featuresPath);
    for (const key of Object.keys(SOURCE_FEATURES) as (keyof typeof SOURCE_FEATURES)[]) {
      if (features[key] !== undefined) this.removedPaths.push([...featuresPath, SOURCE_FEATURES[key]]);
      features[key] = undefined;
    }
  }

  private stripExtensions({ _unknownFields: fields = {} }: Holder, typeName: string, path: readonly number[]): void {
    for (const tag of Object.keys(fields).map(Number)) {
      const field = this.reader?.extension(typeName, tag >>> 3);
      const kept = fields[tag]!.flatMap((chunk, index) => this.keptOf(field, tag, chunk, path, index) ?? []);
      if (kept.length > 0) fields[tag] = kept;
      else delete fields[tag];
    }
  }

  /** What stays of one encoded value, which is the `index`th of its field. It is `chunk` itself if all does. */
  private keptOf(
    field: Field | undefined,
    tag: number,
    chunk: Uint8Array,
    parentPath: readonly number[],
    index: number,
  ): Uint8Array | undefined {
    if (field === undefined) return chunk;
    const path = [...parentPath, field.number];
    if (isSourceOnly(field)) {
      this.removedPaths.push(path);
      return undefined;
    }
    const { type } = field;
    const content = type.kind === "message" ? messageContent(tag, chunk) : undefined;
    if (type.kind !== "message" || content === undefined) return chunk;

    if (field.cardinality === "list" || field.cardinality === "map") path.push(index);
    const removedBefore = this.removedPaths.length;
    const counts = new Map<number, number>();
    const members = wireFields(content).map((member) => {
      const count = counts.get(member.number) ?? 0;
      counts.set(member.number, count + 1);
      const declared = this.reader!.member(type, member.number);
      return { tag: member.tag, kept: this.keptOf(declared, member.tag, member.chunk, path, count) };
    });
    if (this.removedPaths.length === removedBefore) return chunk;
    const rest = write.collect((writer) => {
      for (const member of members) if (member.kept) write.raw(member.kept, member.tag, writer);
    });
    if (tag % 8 === 3) return Buffer.concat([rest, chunk.subarray(content.length)]);
    return write.collect((writer) => write.bytes(rest, 0, writer));
  }
}

function isEmpty({ _unknownFields = {}, ...known }: OptionsMessage): boolean {
  return Object.keys(_unknownFields).length === 0 &&
    Object.values<unknown>(known).every((value) => value === undefined || (Array.isArray(value) && value.length === 0));
}

// The numbers in these paths are those of the fields in descriptor.proto.

function visitFile(file: FileDescriptorProto, visit: Visit): void {
  visit(file, "File", [8]);
  file.messageType.forEach((each, index) => visitMessage(each, [4, index], visit));
  file.enumType.forEach((each, index) => visitEnum(each, [5, index], visit));
  file.extension.forEach((each, index) => visit(each, "Field", [7, index, 8]));
  file.service.forEach((service, at) => {
    visit(service, "Service", [6, at, 3]);
    service.method.forEach((each, index) => visit(each, "Method", [6, at, 2, index, 4]));
  });
}

function visitMessage(message: DescriptorProto, path: readonly number[], visit: Visit): void {
  visit(message, "Message", [...path, 7]);
  message.field.forEach((each, index) => visit(each, "Field", [...path, 2, index, 8]));
  message.nestedType.forEach((each, index) => visitMessage(each, [...path, 3, index], visit));
  message.enumType.forEach((each, index) => visitEnum(each, [...path, 4, index], visit));
  message.extensionRange.forEach((each, index) => visit(each, "ExtensionRange", [...path, 5, index, 3]));
  message.extension.forEach((each, index) => visit(each, "Field", [...path, 6, index, 8]));
  message.oneofDecl.forEach((each, index) => visit(each, "Oneof", [...path, 8, index, 2]));
}

function visitEnum(type: EnumDescriptorProto, path: readonly number[], visit: Visit): void {
  visit(type, "Enum", [...path, 3]);
  type.value.forEach((each, index) => visit(each, "EnumValue", [...path, 2, index, 3]));
}
