// The linked model of a schema: types resolved, edition features resolved, comments attached.
import type {
  DescriptorProto,
  EnumDescriptorProto,
  EnumValueDescriptorProto,
  FieldDescriptorProto,
  FileDescriptorProto,
  MethodDescriptorProto,
  OneofDescriptorProto,
  ServiceDescriptorProto,
} from "../../protos/google/protobuf/descriptor.js";

/** The descriptors do not make up a schema that the plugin can use. The message is one line. */
export class SchemaError extends Error {}

export interface Schema {
  /** Every file, each after those that it imports. */
  readonly files: readonly File[];
  /** Every message and enum, by its full name. */
  readonly types: ReadonlyMap<string, Message | Enum>;
}

export interface Documented {
  /** The leading and the trailing comment, as written in the source. */
  readonly comments: readonly string[];
  readonly deprecated: boolean;
}

export interface Declaration<Proto> extends Documented {
  readonly name: string;
  readonly proto: Proto;
}

export interface File extends Declaration<FileDescriptorProto> {
  readonly package: string;
  readonly syntax: "proto2" | "proto3" | "editions";
  readonly imports: readonly File[];
  /** Messages and enums at every depth. Each message comes before the types in it. */
  readonly types: (Message | Enum)[];
  /** The extensions that are declared outside any message. */
  readonly extensions: Field[];
  readonly services: Service[];
}

interface TypeDeclaration<Proto> extends Declaration<Proto> {
  readonly fullName: string;
  readonly file: File;
  readonly parent: Message | undefined;
}

export interface Message extends TypeDeclaration<DescriptorProto> {
  readonly kind: "message";
  readonly fields: Field[];
  /** Without the synthetic oneofs that protoc adds for proto3 `optional` fields. */
  readonly oneofs: Oneof[];
  /** The extensions that are declared in this message, whichever message they extend. */
  readonly extensions: Field[];
  readonly isMapEntry: boolean;
  readonly isExtendable: boolean;
  readonly isMessageSet: boolean;
}

export interface Enum extends TypeDeclaration<EnumDescriptorProto> {
  readonly kind: "enum";
  readonly values: readonly EnumValue[];
  readonly closed: boolean;
}

export interface EnumValue extends Declaration<EnumValueDescriptorProto> {
  readonly number: number;
  readonly jsonName: string;
}

export interface Oneof extends Declaration<OneofDescriptorProto> {
  readonly fields: Field[];
}

export type Integer64 = "int64" | "uint64" | "sint64" | "fixed64" | "sfixed64";
export type Integer32 = "int32" | "uint32" | "sint32" | "fixed32" | "sfixed32";
export type ScalarName = Integer64 | Integer32 | "double" | "float" | "bool" | "string" | "bytes";

export interface Scalar {
  readonly kind: "scalar";
  readonly name: ScalarName;
}

/** A bigint for any integer type, a number for a floating-point one. */
export type DefaultValue = bigint | number | boolean | string | Uint8Array | EnumValue;

export interface Field extends Declaration<FieldDescriptorProto> {
  readonly fullName: string;
  readonly number: number;
  readonly jsonName: string;
  readonly file: File;
  /** The message that the field belongs to. For an extension, the one that it extends. */
  readonly owner: Message;
  readonly oneof: Oneof | undefined;
  /** For a map, its synthetic entry message, which has the key and the value as fields. */
  readonly type: Scalar | Message | Enum;
  /** `implicit` and `explicit` are singular fields, without and with presence tracking. */
  readonly cardinality: "implicit" | "explicit" | "required" | "list" | "map";
  readonly packed: boolean;
  /** Whether the message is encoded as a group, between a start tag and an end tag, rather than after its length. */
  readonly delimited: boolean;
  readonly verifiesUtf8: boolean;
  readonly defaultValue: DefaultValue | undefined;
  readonly jsType: "string" | "number" | undefined;
}

export interface Service extends Declaration<ServiceDescriptorProto> {
  readonly fullName: string;
  readonly file: File;
  readonly methods: readonly Method[];
}

export interface Method extends Declaration<MethodDescriptorProto> {
  readonly request: Message;
  readonly response: Message;
  readonly clientStreaming: boolean;
  readonly serverStreaming: boolean;
  readonly idempotency: "NO_SIDE_EFFECTS" | "IDEMPOTENT" | undefined;
}
