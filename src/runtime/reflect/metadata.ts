// What `protoMetadata` is made of. Descriptors follow google/protobuf/descriptor.proto: every scalar holds its default
// when it is unset, and every enum is its number.

/**
 * Decodes a custom option that is a message. This runs on import, which must not throw, so a value that the generated
 * types cannot hold, such as a Timestamp beyond the range of a `Date`, stays encoded.
 */
export function decodeOption<T>(decode: (bytes: Uint8Array) => T, bytes: Uint8Array): T {
  try {
    return decode(bytes);
  } catch {
    return bytes as T;
  }
}

/** The custom options of one declaration, by their names. */
export type CustomOptions = { [name: string]: any };

export interface EnumCustomOptions {
  options?: CustomOptions;
  values?: { [name: string]: CustomOptions };
}

export interface MessageCustomOptions {
  options?: CustomOptions;
  fields?: { [name: string]: CustomOptions };
  oneof?: { [name: string]: CustomOptions };
  nested?: { [name: string]: MessageCustomOptions };
  enums?: { [name: string]: EnumCustomOptions };
}

/** The custom options of a file and of everything that it declares. */
export interface FileCustomOptions {
  options?: CustomOptions;
  services?: { [name: string]: { options?: CustomOptions; methods?: { [name: string]: CustomOptions } } };
  messages?: { [name: string]: MessageCustomOptions };
  enums?: { [name: string]: EnumCustomOptions };
}

export interface FileDescriptorProto {
  name: string;
  package: string;
  dependency: string[];
  publicDependency: number[];
  weakDependency: number[];
  optionDependency: string[];
  messageType: DescriptorProto[];
  enumType: EnumDescriptorProto[];
  service: ServiceDescriptorProto[];
  extension: FieldDescriptorProto[];
  options: FileOptions | undefined;
  /** Only the locations that have a comment. */
  sourceCodeInfo: { location: Location[] } | undefined;
  syntax: string;
  edition: number;
}

export interface DescriptorProto {
  name: string;
  field: FieldDescriptorProto[];
  extension: FieldDescriptorProto[];
  nestedType: DescriptorProto[];
  enumType: EnumDescriptorProto[];
  extensionRange: (Range & { options: ExtensionRangeOptions | undefined })[];
  oneofDecl: { name: string; options: CommonOptions | undefined }[];
  options: MessageOptions | undefined;
  reservedRange: Range[];
  reservedName: string[];
  visibility: number;
}

export interface FieldDescriptorProto {
  name: string;
  number: number;
  label: number;
  type: number;
  typeName: string;
  extendee: string;
  defaultValue: string;
  oneofIndex: number;
  jsonName: string;
  options: FieldOptions | undefined;
  proto3Optional: boolean;
}

export interface EnumDescriptorProto {
  name: string;
  value: { name: string; number: number; options: EnumValueOptions | undefined }[];
  options: EnumOptions | undefined;
  reservedRange: Range[];
  reservedName: string[];
  visibility: number;
}

export interface ServiceDescriptorProto {
  name: string;
  method: MethodDescriptorProto[];
  options: DeprecatableOptions | undefined;
}

export interface MethodDescriptorProto {
  name: string;
  inputType: string;
  outputType: string;
  options: (DeprecatableOptions & { idempotencyLevel: number }) | undefined;
  clientStreaming: boolean;
  serverStreaming: boolean;
}

interface Range {
  start: number;
  end: number;
}

interface Location {
  path: number[];
  span: number[];
  leadingComments: string;
  trailingComments: string;
  leadingDetachedComments: string[];
}

interface CommonOptions {
  features: FeatureSet | undefined;
  /** Always empty, since the compiler has interpreted every option. */
  uninterpretedOption: any[];
}

interface DeprecatableOptions extends CommonOptions {
  deprecated: boolean;
}

interface FileOptions extends DeprecatableOptions {
  javaPackage: string;
  javaOuterClassname: string;
  javaMultipleFiles: boolean;
  javaGenerateEqualsAndHash: boolean;
  javaStringCheckUtf8: boolean;
  optimizeFor: number;
  goPackage: string;
  ccGenericServices: boolean;
  javaGenericServices: boolean;
  pyGenericServices: boolean;
  ccEnableArenas: boolean;
  objcClassPrefix: string;
  csharpNamespace: string;
  swiftPrefix: string;
  phpClassPrefix: string;
  phpNamespace: string;
  phpMetadataNamespace: string;
  rubyPackage: string;
}

interface MessageOptions extends DeprecatableOptions {
  messageSetWireFormat: boolean;
  noStandardDescriptorAccessor: boolean;
  mapEntry: boolean;
  deprecatedLegacyJsonFieldConflicts: boolean;
}

interface FieldOptions extends DeprecatableOptions {
  ctype: number;
  packed: boolean;
  jstype: number;
  lazy: boolean;
  unverifiedLazy: boolean;
  weak: boolean;
  debugRedact: boolean;
  retention: number;
  targets: number[];
  editionDefaults: { edition: number; value: string }[];
  featureSupport: FeatureSupport | undefined;
}

interface EnumOptions extends DeprecatableOptions {
  allowAlias: boolean;
  deprecatedLegacyJsonFieldConflicts: boolean;
}

interface EnumValueOptions extends DeprecatableOptions {
  debugRedact: boolean;
  featureSupport: FeatureSupport | undefined;
}

interface ExtensionRangeOptions extends CommonOptions {
  declaration: { number: number; fullName: string; type: string; reserved: boolean; repeated: boolean }[];
  verification: number;
}

interface FeatureSupport {
  editionIntroduced: number;
  editionDeprecated: number;
  deprecationWarning: string;
  editionRemoved: number;
  removalError?: string;
}

interface FeatureSet {
  fieldPresence: number;
  enumType: number;
  repeatedFieldEncoding: number;
  utf8Validation: number;
  messageEncoding: number;
  jsonFormat: number;
  enforceNamingStyle: number;
  defaultSymbolVisibility: number;
  enforceProtoLimits?: number;
}
