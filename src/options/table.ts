// Every option. Parsing, validation, --help and docs/options.md all derive from this table.
import { FILE_OPTIONS } from "./file-table.js";
import { SCHEMA_OPTIONS } from "./schema-table.js";
import { VALUE_OPTIONS } from "./value-table.js";
import { SERVICE_OPTIONS } from "./service-table.js";
import { choice, choices, custom, flag, type OptionSpec, text } from "./spec.js";
import { SWAP_OPTIONS } from "./swap-table.js";
import { WELL_KNOWN_OPTIONS } from "./well-known-table.js";

const IDENTIFIER_START: [RegExp, string] = [/^(?:[A-Za-z_$][\w$]*)?$/, "the start of an identifier"];
const IDENTIFIER_PART: [RegExp, string] = [/^[\w$]*$/, "letters, digits or underscores"];

const GENERAL_OPTIONS = {
  preset: choice(
    { none: "none", "ts-proto": "ts-proto", modern: "modern", lossless: "lossless" },
    "none",
    "Sets several options at once. Use `ts-proto` for a project that comes from ts-proto, `modern` for a new " +
      "project, and `lossless` to keep every bit of a message. Other options override the preset.",
  ),
  wire: choice(
    { protobufjs: "protobufjs", bufbuild: "bufbuild", builtin: "builtin" },
    "protobufjs",
    "Which writer and reader `encode` and `decode` use. `protobufjs`: those of protobufjs 7.2 or later. " +
      "`bufbuild`: those of `@bufbuild/protobuf/wire`, as in ts-proto 2. `builtin`: generated ones, which need no " +
      "package.",
  ),
  optionsFile: text("<path>", "", "Reads more options from this JSON file. Options given directly override it."),
};

const TYPE_OPTIONS = {
  oneof: choice(
    { properties: "properties", unions: "unions", "unions-value": "unions-value" },
    "properties",
    "How to type a oneof. `properties`: an optional property for each member. `unions`: a union such as `{ " +
      '$case: "email"; email: string }`. `unions-value`: a union such as `{ $case: "email"; value: string }`.',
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
    "Which fields become optional properties, besides those that the schema makes optional: none, message " +
      "fields, all fields, or deprecated fields. `true` means `messages`, and `false` means `none`.",
  ),
  forceLong: choice(
    { number: "number", long: "long", string: "string", bigint: "bigint", true: "long", false: "number" },
    "number",
    "The type of 64-bit integers. With `number`, a value beyond 2^53 - 1 throws. `long` needs the package " +
      "`long`. `true` means `long`, and `false` means `number`.",
  ),
  useJsTypeOverride: flag(false, "Lets a field's `jstype` option override `forceLong`."),
  env: choice(
    { both: "both", node: "node", browser: "browser" },
    "both",
    "With `node`, a `bytes` field is a `Buffer`. Otherwise it is a `Uint8Array`.",
  ),
  useMapType: flag(
    false,
    "Makes every map field a `Map`. Otherwise a map is a plain object, unless its keys are booleans, Longs or " +
      "bigints.",
  ),
  useReadonlyTypes: flag(false, "Makes properties and arrays `readonly`."),
  useExactTypes: flag(true, "Makes an unknown property in the argument of `create` or `fromPartial` a compile error."),
  outputTypeAnnotations: choice(
    { false: false, true: true, "static-only": "static-only", optional: "optional" },
    "false",
    "Adds `$type`, the message's full name, to `Foo` and to each value of it. `optional` makes the property " +
      "optional in values, and `static-only` leaves it out of them.",
  ),
  unknownFields: flag(false, "Makes `decode` keep unknown fields in `_unknownFields`, and `encode` write them back."),
  useJsonWireFormat: flag(
    false,
    "Makes the types describe the JSON form: enums, bytes, Timestamp, Duration and FieldMask are strings. Needs " +
      "`onlyTypes`, and overrides `useDate` and `stringEnums`.",
  ),
};

const PRESENCE_OPTIONS = {
  proto2Presence: choice(
    { defaults: "defaults", exact: "exact" },
    "defaults",
    "What an unset proto2 scalar holds. `defaults`: its default, and an optional field that holds its default " +
      "is not written. `exact`: `undefined`, and every value that is set is written.",
  ),
  noDefaultsForOptionals: flag(
    false,
    "Leaves every unset scalar `undefined`, even in proto3, and writes every value that is set, even a zero.",
  ),
  useNullAsOptional: flag(false, "Uses `null` for an unset field, instead of `undefined`."),
  initializeFieldsAsUndefined: flag(
    true,
    "Gives a new message a key for every unset optional property. `false` leaves those keys out.",
  ),
  usePrototypeForDefaults: flag(
    false,
    "Makes `decode` put default values on the prototype, so `Object.keys` lists only the fields that were read.",
  ),
  disableProto2Optionals: flag(
    false,
    "Makes the optional scalars of proto2 and editions required properties, which hold their default when " +
      "unset.",
  ),
  disableProto2DefaultValues: flag(false, "Ignores `[default = ...]`."),
};

const ENUM_OPTIONS = {
  stringEnums: flag(false, "Makes the value of each enum member its name, instead of its number."),
  constEnums: flag(false, "Declares enums as `const enum`."),
  enumsAsLiterals: flag(false, "Declares each enum as an `as const` object and a union type, instead of an `enum`."),
  removeEnumPrefix: flag(
    false,
    "Turns `Color.COLOR_RED` into `Color.RED`. An enum keeps its prefix if any member would be left with an " +
      "invalid name.",
  ),
  unrecognizedEnum: flag(
    true,
    "Adds the member `UNRECOGNIZED` to each enum, for unknown values. With `false`, a conversion that would " +
      "give that member throws.",
  ),
  unrecognizedEnumName: text("<name>", "UNRECOGNIZED", "Renames the `UNRECOGNIZED` member.", [
    /^[A-Za-z_$][\w$]*$/,
    "an identifier",
  ]),
  unrecognizedEnumValue: custom("<number>", "-1", "The number of the `UNRECOGNIZED` member.", (spelling) => {
    if (!/^-?\d+$/.test(spelling) || (Number(spelling) | 0) !== Number(spelling)) {
      throw new Error("expected a 32-bit integer");
    }
    return Number(spelling);
  }),
  keepUnknownEnums: flag(
    false,
    "Never replaces a value with `UNRECOGNIZED`. `colorFromJSON` and `colorToJSON` keep an unknown number, and " +
      "an unknown name throws.",
  ),
};

const JSON_OPTIONS = {
  protoJsonFormat: flag(
    true,
    "Writes a field to JSON under its JSON name, and reads it under that or its name in the schema. `false` " +
      "uses one name for both: the field's `json_name` option, or else the name that `snakeToCamel` gives.",
  ),
  useNumericEnumForJson: flag(false, "Writes enums to JSON as numbers."),
  emitDefaultValues: choices(
    { "json-methods": ["json-methods"], "": [], false: [] },
    "",
    "With `json-methods`, `toJSON` also writes scalars that hold their default, such as `0`.",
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
    "Which names become camel case. `keys`: properties and types. `json`: JSON keys, which matters only under " +
      "`protoJsonFormat=false`. `keys_json` or `true`: both.",
  ),
  useJsonName: flag(false, "Names each property after its field's JSON name."),
  useSnakeTypeName: flag(true, "Names a nested type `Outer_Inner`. `false` names it `OuterInner`."),
  typePrefix: text("<text>", "", "A prefix for the names of messages and enums.", IDENTIFIER_START),
  typeSuffix: text("<text>", "", "A suffix for the names of messages and enums.", IDENTIFIER_PART),
  messagePrefix: text("<text>", "", "A prefix for the names of messages. It follows `typePrefix`.", IDENTIFIER_START),
  messageSuffix: text("<text>", "", "A suffix for the names of messages. `typeSuffix` follows it.", IDENTIFIER_PART),
  enumPrefix: text("<text>", "", "A prefix for the names of enums. It follows `typePrefix`.", IDENTIFIER_START),
  enumSuffix: text("<text>", "", "A suffix for the names of enums. `typeSuffix` follows it.", IDENTIFIER_PART),
};

function typeFilter(method: string): OptionSpec<RegExp> {
  const summary = `Limits \`${method}\` to the messages whose full name matches. For any other message, it throws.`;
  return custom("<regex>", "", summary, (source) => new RegExp(source));
}

const METHOD_OPTIONS = {
  onlyTypes: flag(
    false,
    "Generates only types and enums, with no methods, clients or runtime imports. If another option adds " +
      "`$type`, messages still get `create` and `fromPartial`.",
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
    "Generates `encode` and `decode`, or one of them. `encode-no-creation` means `encode-only`.",
  ),
  outputJsonMethods: choices(
    { true: ["fromJSON", "toJSON"], false: [], "to-only": ["toJSON"], "from-only": ["fromJSON"] },
    "true",
    "Generates `fromJSON` and `toJSON`, or one of them.",
  ),
  outputPartialMethods: flag(
    true,
    "Generates `create` and `fromPartial`. The default is `false` under `onlyTypes`, or if the other methods " +
      "and the client are all off, unless messages have a `$type`.",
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
    "Generates functions such as `fooEncode` instead of methods such as `Foo.encode`, so a bundler can drop the " +
      "unused ones.",
  ),
  outputTypeRegistry: flag(
    false,
    "Generates `typeRegistry.ts`, which finds any imported message by its full name. Also adds `$type` to " +
      "messages.",
  ),
  outputSchema: choices(
    { false: [], true: ["schema"], const: ["schema", "const"], "no-file-descriptor": ["schema", "no-file-descriptor"] },
    "false",
    "Exports `protoMetadata`: the file's descriptor, its messages and enums by name, and its custom options. " +
      "`const` gives it literal types, and `no-file-descriptor` leaves the descriptor out.",
  ),
  outputExtensions: flag(
    false,
    "Generates extensions. Together with `unknownFields`, it also adds `getExtension` and `setExtension`, and " +
      "includes extensions in JSON.",
  ),
};

export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, OptionSpec<unknown>>>>> = {
  General: GENERAL_OPTIONS,
  Types: TYPE_OPTIONS,
  "Unset fields": PRESENCE_OPTIONS,
  "Well-known types": WELL_KNOWN_OPTIONS,
  Enums: ENUM_OPTIONS,
  JSON: JSON_OPTIONS,
  "Behaviour of ts-proto": { ...SWAP_OPTIONS, ...VALUE_OPTIONS },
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
  ...SWAP_OPTIONS,
  ...VALUE_OPTIONS,
  ...NAME_OPTIONS,
  ...METHOD_OPTIONS,
  ...SCHEMA_OPTIONS,
  ...SERVICE_OPTIONS,
  ...FILE_OPTIONS,
};

/** The table, for looking up a name that a user wrote. */
export const SPECS: ReadonlyMap<string, OptionSpec<unknown>> = new Map(Object.entries(OPTION_TABLE));

export type OptionName = keyof typeof OPTION_TABLE;

export type Options =
  & { readonly [Name in OptionName]: ReturnType<(typeof OPTION_TABLE)[Name]["parse"]> }
  & { readonly importMappings: ReadonlyMap<string, string> };
