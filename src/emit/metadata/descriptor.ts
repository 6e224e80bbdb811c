// A file's descriptor as data, with a default in place of every unset scalar.
import type { FileDescriptorProto as Unfilled } from "../../../protos/google/protobuf/descriptor.js";
import type { DescriptorProto, FileDescriptorProto } from "../../runtime/reflect/metadata.js";
import type { Data, DataObject } from "./literal.js";

/** For each field its default, or the template of its message. A list of messages has that template as its one item. */
type Template<T> = T extends (infer Item)[] ? Template<Item>[]
  : T extends object ? { [Key in keyof T]: Template<NonNullable<T[Key]>> }
  : T;

const RANGE = { start: 0, end: 0 };
const FEATURE_SUPPORT = { editionIntroduced: 0, editionDeprecated: 0, deprecationWarning: "", editionRemoved: 0 };

const COMMON_OPTIONS = {
  features: {
    fieldPresence: 0,
    enumType: 0,
    repeatedFieldEncoding: 0,
    utf8Validation: 0,
    messageEncoding: 0,
    jsonFormat: 0,
    enforceNamingStyle: 0,
    defaultSymbolVisibility: 0,
  },
  uninterpretedOption: [],
};
const DEPRECATABLE = { deprecated: false, ...COMMON_OPTIONS };

const FIELD = {
  name: "",
  number: 0,
  label: 1,
  type: 1,
  typeName: "",
  extendee: "",
  defaultValue: "",
  oneofIndex: 0,
  jsonName: "",
  options: {
    ctype: 0,
    packed: false,
    jstype: 0,
    lazy: false,
    unverifiedLazy: false,
    weak: false,
    debugRedact: false,
    retention: 0,
    targets: [],
    editionDefaults: [{ edition: 0, value: "" }],
    featureSupport: FEATURE_SUPPORT,
    ...DEPRECATABLE,
  },
  proto3Optional: false,
};

const ENUM = {
  name: "",
  value: [{ name: "", number: 0, options: { debugRedact: false, featureSupport: FEATURE_SUPPORT, ...DEPRECATABLE } }],
  options: { allowAlias: false, deprecatedLegacyJsonFieldConflicts: false, ...DEPRECATABLE },
  reservedRange: [RANGE],
  reservedName: [],
  visibility: 0,
};

const EXTENSION_DECLARATION = { number: 0, fullName: "", type: "", reserved: false, repeated: false };

const MESSAGE: Template<DescriptorProto> = {
  name: "",
  field: [FIELD],
  extension: [FIELD],
  get nestedType() {
    return [MESSAGE];
  },
  enumType: [ENUM],
  extensionRange: [{ ...RANGE, options: { declaration: [EXTENSION_DECLARATION], verification: 1, ...COMMON_OPTIONS } }],
  oneofDecl: [{ name: "", options: COMMON_OPTIONS }],
  options: {
    messageSetWireFormat: false,
    noStandardDescriptorAccessor: false,
    mapEntry: false,
    deprecatedLegacyJsonFieldConflicts: false,
    ...DEPRECATABLE,
  },
  reservedRange: [RANGE],
  reservedName: [],
  visibility: 0,
};

const METHOD = {
  name: "",
  inputType: "",
  outputType: "",
  options: { idempotencyLevel: 0, ...DEPRECATABLE },
  clientStreaming: false,
  serverStreaming: false,
};

const FILE: Template<FileDescriptorProto> = {
  name: "",
  package: "",
  dependency: [],
  publicDependency: [],
  weakDependency: [],
  optionDependency: [],
  messageType: [MESSAGE],
  enumType: [ENUM],
  service: [{ name: "", method: [METHOD], options: DEPRECATABLE }],
  extension: [FIELD],
  options: {
    javaPackage: "",
    javaOuterClassname: "",
    javaMultipleFiles: false,
    javaGenerateEqualsAndHash: false,
    javaStringCheckUtf8: false,
    optimizeFor: 1,
    goPackage: "",
    ccGenericServices: false,
    javaGenericServices: false,
    pyGenericServices: false,
    ccEnableArenas: true,
    objcClassPrefix: "",
    csharpNamespace: "",
    swiftPrefix: "",
    phpClassPrefix: "",
    phpNamespace: "",
    phpMetadataNamespace: "",
    rubyPackage: "",
    ...DEPRECATABLE,
  },
  sourceCodeInfo: {
    location: [{ path: [], span: [], leadingComments: "", trailingComments: "", leadingDetachedComments: [] }],
  },
  syntax: "",
  edition: 0,
};

export function descriptorData(proto: Unfilled): DataObject {
  const location = proto.sourceCodeInfo?.location.filter((each) => each.leadingComments || each.trailingComments) ?? [];
  return fill(FILE, { ...proto, sourceCodeInfo: { location } });
}

/** A field that the template lacks is kept if it is set. */
function fill(template: object, message: object): DataObject {
  const defaults = new Map<string, unknown>(Object.entries(template));
  const given = new Map<string, unknown>(Object.entries(message).filter(([, value]) => value !== undefined));
  given.delete("_unknownFields");
  const keys = new Set([...defaults.keys(), ...given.keys()]);
  return new Map([...keys].map((key) => [key, fillField(defaults.get(key), given.get(key))]));
}

function fillField(template: unknown, value: unknown): Data {
  if (Array.isArray(value)) return value.map((item) => fillField((template as unknown[] | undefined)?.[0], item));
  if (typeof value === "object") return fill(template ?? {}, value!);
  return (value ?? (typeof template === "object" ? undefined : template)) as Data;
}
