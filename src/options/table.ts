// Every option. Parsing, validation, --help and docs/options.md all derive from this table.
import { SCHEMA_OPTIONS } from "./schema-table.js";
import { VALUE_OPTIONS } from "./value-table.js";
import { SERVICE_OPTIONS } from "./service-table.js";
import { choice, choices, custom, flag, type OptionSpec, text } from "./spec.js";

const IDENTIFIER_START: [RegExp, string] = [/^(?:[A-Za-z_$][\w$]*)?$/, "the start of an identifier"];
const IDENTIFIER_PART: [RegExp, string] = [/^[\w$]*$/, "letters, digits or underscores"];
const PATH_PART: [RegExp, string] = [/^[^/\\]*$/, "no path separator"];

const GENERAL_OPTIONS = {
  preset: choice(
    { none: "none", "ts-proto": "ts-proto", modern: "modern", lossless: "lossless" },
    "none",
    "A list of options: `ts-proto` for a project that comes from ts-proto, `modern` for a new one, and `lossless` " +
      "to keep every bit of a message. Options given beside it win.",
  ),
  wire: choice(
    { protobufjs: "protobufjs", bufbuild: "bufbuild", builtin: "builtin" },
    "protobufjs",
    "The writer and reader of `encode` and `decode`: those of protobufjs 7.2 or later, those of " +
      "`@bufbuild/protobuf/wire` as in ts-proto 2, or our own, which need no package.",
  ),
  optionsFile: text("<path>", "", "Reads options from a JSON object in this file. Options given directly win."),
};

const TYPE_OPTIONS = {
  oneof: choice(
    { properties: "properties", unions: "unions", "unions-value": "unions-value" },
    "properties",
    'A oneof is one optional property for each member, a union of `{ $case: "email"; email: string }`, ' +
      'or a union of `{ $case: "email"; value: string }`.',
  ),
  useOptionals: choice(
    {
      none: "none",
      messages: "messages",
      all: "all",
      deprecatedOnly: "deprecatedOnly",
      true: "messages",
      false: "none",
    },
    "none",
    "Which properties may be left out of an object. `true` is `messages`, and `false` is `none`.",
  ),
  forceLong: choice(
    { number: "number", long: "long", string: "string", bigint: "bigint", true: "long", false: "number" },
    "number",
    "The type of 64-bit integers. Under `number`, a value beyond 2^53 - 1 throws. `true` is `long`.",
  ),
  useJsTypeOverride: flag(false, "A field's `jstype` option overrides `forceLong`."),
  env: choice({ both: "both", node: "node", browser: "browser" }, "both", "`node` makes `bytes` a `Buffer`."),
  useMapType: flag(false, "Every map is a `Map`. Otherwise only those with boolean, Long or bigint keys are."),
  useReadonlyTypes: flag(false, "Properties and lists are `readonly`."),
  useExactTypes: flag(true, "`create` and `fromPartial` refuse unknown properties at compile time."),
  outputTypeAnnotations: choice(
    { false: false, true: true, "static-only": "static-only", optional: "optional" },
    "false",
    "Gives each message its full name as `$type`: in values and on the message's constant, on the constant alone, " +
      "or as an optional property.",
  ),
  unknownFields: flag(false, "Keeps fields that the schema does not know in `_unknownFields`, and writes them again."),
  useJsonWireFormat: flag(
    false,
    "The types describe the JSON: enums, bytes, Timestamp, Duration and FieldMask are strings, whatever `useDate` and " +
      "`stringEnums` say. It needs `onlyTypes`.",
  ),
};

const PRESENCE_OPTIONS = {
  proto2Presence: choice(
    { defaults: "defaults", exact: "exact" },
    "defaults",
    "An unset proto2 field reads as its default, and an optional one at its default is not written. " +
      "Under `exact` it stays `undefined`, and any value is written.",
  ),
  noDefaultsForOptionals: flag(false, "Every unset scalar stays `undefined`, and any value is written, in proto3 too."),
  useNullAsOptional: flag(false, "An unset field is `null` rather than `undefined`."),
  initializeFieldsAsUndefined: flag(true, "`false` leaves unset optional properties out of objects."),
  usePrototypeForDefaults: flag(
    false,
    "`decode` puts defaults on a prototype, so own keys tell which fields were read.",
  ),
  disableProto2Optionals: flag(
    false,
    "Optional scalars of proto2 and editions are required properties, which hold their default when unset.",
  ),
  disableProto2DefaultValues: flag(false, "Ignores `[default = ...]`."),
};

const WELL_KNOWN_OPTIONS = {
  useDate: choice(
    {
      true: "date",
      false: "timestamp",
      string: "string",
      "string-nano": "string-nano",
      temporal: "temporal",
      date: "date",
      timestamp: "timestamp",
    },
    "true",
    "A Timestamp is a `Date`, the message itself, an RFC 3339 string, such a string with nine decimals, " +
      "or a `Temporal.Instant`. `date` is `true`, and `timestamp` is `false`.",
  ),
  useJsonTimestamp: choice(
    { rfc3339: "rfc3339", raw: "raw" },
    "rfc3339",
    "`raw` writes the Timestamp message to JSON as `{ seconds, nanos }`. Fields use that message under `useDate=false`.",
  ),
  useDuration: choice(
    { duration: "duration", string: "string", true: "duration", false: "duration" },
    "duration",
    "`string` asks for a Duration to be a string in JSON. The spec demands that, so every value gives it.",
  ),
  anyType: choice(
    { "@type": "@type", typeUrl: "typeUrl" },
    "@type",
    "The JSON of an Any under `outputTypeRegistry`: the packed message with `@type`, or `{ typeUrl, value }`. " +
      "Without the registry and the binary methods it is the latter.",
  ),
  useUnknownForValue: flag(
    false,
    "A Value, and the contents of a Struct or ListValue, are `unknown` rather than `any`.",
  ),
  useMongoObjectId: flag(false, "A message `ObjectId` with one string field `value` is the `ObjectId` of mongodb."),
};

const ENUM_OPTIONS = {
  stringEnums: flag(false, "The values of an enum are their names."),
  constEnums: flag(false, "Declares `const enum`."),
  enumsAsLiterals: flag(false, "Declares an object `as const` and a union type, rather than an `enum`."),
  removeEnumPrefix: flag(false, "`Color.COLOR_RED` becomes `Color.RED`, if that leaves all members with valid names."),
  unrecognizedEnum: flag(
    true,
    "Adds a member that stands for unknown values. Without it they throw where it would be used.",
  ),
  unrecognizedEnumName: text("<name>", "UNRECOGNIZED", "The name of that member.", [
    /^[A-Za-z_$][\w$]*$/,
    "an identifier",
  ]),
  unrecognizedEnumValue: custom("<number>", "-1", "The number of that member.", (spelling) => {
    if (!/^-?\d+$/.test(spelling) || (Number(spelling) | 0) !== Number(spelling)) {
      throw new Error("expected a 32-bit integer");
    }
    return Number(spelling);
  }),
  keepUnknownEnums: flag(
    false,
    "Never puts that member in place of a value: `colorFromJSON` and `colorToJSON` pass unknown numbers through, " +
      "as fields always do, and an unknown name throws.",
  ),
};

const JSON_OPTIONS = {
  protoJsonFormat: flag(
    true,
    "Writes each field's JSON name, and reads its proto name too. `false` uses one name: a custom `json_name`, " +
      "or else the one that `snakeToCamel` picks.",
  ),
  useNumericEnumForJson: flag(false, "Writes enums to JSON as numbers."),
  emitDefaultValues: choices(
    { "json-methods": ["json-methods"], "": [], false: [] },
    "",
    "`json-methods` writes scalars to JSON even at their default.",
  ),
};

const NAME_OPTIONS = {
  snakeToCamel: choices(
    {
      keys_json: ["keys", "json"],
      json_keys: ["keys", "json"],
      keys: ["keys"],
      json: ["json"],
      true: ["keys", "json"],
      false: [],
      "": [],
    },
    "keys_json",
    "`keys` camel-cases properties and types. `json` picks JSON names under `protoJsonFormat=false`.",
  ),
  useJsonName: flag(false, "Properties have their fields' JSON names."),
  useSnakeTypeName: flag(true, "A nested type is `Outer_Inner`. `false` makes it `OuterInner`."),
  typePrefix: text("<text>", "", "Goes before the name of every message and enum.", IDENTIFIER_START),
  typeSuffix: text("<text>", "", "Goes after the name of every message and enum.", IDENTIFIER_PART),
  messagePrefix: text("<text>", "", "Goes before the name of every message, inside `typePrefix`.", IDENTIFIER_START),
  messageSuffix: text("<text>", "", "Goes after the name of every message, inside `typeSuffix`.", IDENTIFIER_PART),
  enumPrefix: text("<text>", "", "Goes before the name of every enum, inside `typePrefix`.", IDENTIFIER_START),
  enumSuffix: text("<text>", "", "Goes after the name of every enum, inside `typeSuffix`.", IDENTIFIER_PART),
};

function typeFilter(method: string): OptionSpec<RegExp> {
  const summary = `Only messages whose full name matches get a working \`${method}\`. For the others it throws.`;
  return custom("<regex>", "", summary, (source) => new RegExp(source));
}

const METHOD_OPTIONS = {
  onlyTypes: flag(
    false,
    "Generates only types and enums: no methods, no clients and no runtime imports. " +
      "Messages with a `$type` keep their constant, with `create` and `fromPartial`.",
  ),
  outputEncodeMethods: choices(
    {
      true: ["encode", "decode"],
      false: [],
      "encode-only": ["encode"],
      "decode-only": ["decode"],
      "encode-no-creation": ["encode"],
    },
    "true",
    "Generates `encode` and `decode`. `encode-no-creation` is `encode-only`: encoding never creates a message.",
  ),
  outputJsonMethods: choices(
    { true: ["fromJSON", "toJSON"], false: [], "to-only": ["toJSON"], "from-only": ["fromJSON"] },
    "true",
    "Generates `fromJSON` and `toJSON`.",
  ),
  outputPartialMethods: flag(
    true,
    "Generates `create` and `fromPartial`. It is off by default for messages with no other method and no `$type`.",
  ),
  optimizeFor: choice(
    { speed: "speed", size: "size" },
    "speed",
    "`size` gives each message a table of its fields in place of code for each field. The results are the same, the " +
      "bundle is much smaller, and the methods are slower. It turns `outputReflection` on.",
  ),
  outputReflection: flag(
    false,
    "Gives each message a table of its fields, which `fieldsOf`, `equals`, `clone`, `merge`, field masks and the text " +
      "format need.",
  ),
  outputEncodeIncludeTypes: typeFilter("encode"),
  outputDecodeIncludeTypes: typeFilter("decode"),
  outputStandaloneFunctions: flag(
    false,
    "Generates `fooEncode` rather than `Foo.encode`, so that bundlers drop each unused one.",
  ),
  outputTypeRegistry: flag(
    false,
    "Generates `typeRegistry.ts`, in which each loaded message is registered, and `$type`.",
  ),
  outputSchema: choices(
    { false: [], true: ["schema"], const: ["schema", "const"], "no-file-descriptor": ["schema", "no-file-descriptor"] },
    "false",
    "Exports `protoMetadata`: the file's descriptor, its messages and enums by name, and its custom options. " +
      "`const` gives it literal types, and `no-file-descriptor` leaves the descriptor out.",
  ),
  outputExtensions: flag(
    false,
    "Generates extensions. With `unknownFields`, messages get `getExtension` and `setExtension`, and JSON carries them.",
  ),
};

const FILE_OPTIONS = {
  emitImportedFiles: flag(true, "Also generates the files that the given ones import."),
  fileSuffix: text("<text>", "", "`.pb` turns `foo.proto` into `foo.pb.ts`.", PATH_PART),
  importSuffix: text("<text>", "", "Goes after every relative import. Native ES modules need `.js`.", PATH_PART),
  esModuleInterop: flag(
    false,
    "Imports CommonJS packages with `import Long from`, rather than `import Long = require`.",
  ),
  runtimeImport: text(
    "<module prefix>",
    "",
    "Imports the support modules from here, and emits none. The package has them as `protoc-gen-ts-proto/runtime`. " +
      "A relative prefix starts at the output root.",
  ),
  outputIndex: flag(false, "Generates an index file for each package. It turns `exportCommonSymbols` off."),
  exportCommonSymbols: flag(true, "Exports `protobufPackage`, `DeepPartial` and the other names that every file has."),
  protobufFileName: flag(true, "Exports the path of the .proto file as `protobufFileName`, among the common symbols."),
  comments: flag(true, "Copies the schema's comments."),
  annotateFilesWithVersion: flag(true, "Names the versions of the plugin and the compiler at the top of each file."),
  bigIntLiteral: flag(true, "`false` avoids literals such as `0n`, for targets before ES2020."),
  globalThisPolyfill: flag(false, "The code also runs where there is no `globalThis`."),
  format: flag(true, "`false` skips dprint. The code is still indented, but long lines stay long."),
  dprintConfig: text("<path>", "", "Formats with the settings in this dprint configuration file."),
};

export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, OptionSpec<unknown>>>>> = {
  General: GENERAL_OPTIONS,
  Types: TYPE_OPTIONS,
  "Unset fields": PRESENCE_OPTIONS,
  "Well-known types": WELL_KNOWN_OPTIONS,
  Enums: ENUM_OPTIONS,
  JSON: JSON_OPTIONS,
  "Behaviour of ts-proto": VALUE_OPTIONS,
  Names: NAME_OPTIONS,
  Methods: METHOD_OPTIONS,
  "Descriptors, validation and exact types": SCHEMA_OPTIONS,
  Services: SERVICE_OPTIONS,
  Files: FILE_OPTIONS,
};

export const OPTION_TABLE = {
  ...GENERAL_OPTIONS,
  ...TYPE_OPTIONS,
  ...PRESENCE_OPTIONS,
  ...WELL_KNOWN_OPTIONS,
  ...ENUM_OPTIONS,
  ...JSON_OPTIONS,
  ...VALUE_OPTIONS,
  ...NAME_OPTIONS,
  ...METHOD_OPTIONS,
  ...SCHEMA_OPTIONS,
  ...SERVICE_OPTIONS,
  ...FILE_OPTIONS,
};

/** This option's name contains a file's path, so it cannot be a key of the table. */
export const IMPORT_MAPPING = {
  usage: "M<file.proto>=<module>",
  summary:
    "Imports that file's code from the module, and does not generate it. A relative module starts at the output root.",
};

export type OptionName = keyof typeof OPTION_TABLE;

export type Options =
  & { readonly [Name in OptionName]: ReturnType<(typeof OPTION_TABLE)[Name]["parse"]> }
  & { readonly importMappings: ReadonlyMap<string, string> };
