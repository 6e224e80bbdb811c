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
    "Sets several options at once. Other options override it. `lossless` keeps every bit of a message.",
  ),
  wire: choice(
    { protobufjs: "protobufjs", bufbuild: "bufbuild", builtin: "builtin" },
    "protobufjs",
    "The library whose writer and reader `encode` and `decode` use. `builtin` needs no package.",
  ),
  optionsFile: text(
    "<path>",
    "",
    "Reads more options from a JSON object, whose values are strings, numbers, booleans or lists. It may have " +
      "comments and trailing commas, and be in UTF-8 or UTF-16. Options given directly override it. The path starts where protoc or buf runs.",
  ),
};

const TYPE_OPTIONS = {
  oneof: choice(
    { properties: "properties", unions: "unions", "unions-value": "unions-value" },
    "properties",
    'The type of a oneof: optional `properties`, `unions` such as `{ $case: "email"; email: string }`, or ' +
      'with `unions-value` `{ $case: "email"; value: string }`.',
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
    "Which fields become optional properties, besides those that the schema makes optional. `true` means `messages`.",
  ),
  forceLong: choice(
    { number: "number", long: "long", string: "string", bigint: "bigint", true: "long", false: "number" },
    "number",
    "The type of 64-bit integers. A `number` beyond 2^53 - 1 throws. `long`, or `true`, needs the package `long`.",
  ),
  useJsTypeOverride: flag(false, "Lets a field's `jstype` option override `forceLong`."),
  env: choice(
    { both: "both", node: "node", browser: "browser" },
    "both",
    "With `node`, a `bytes` field is a `Buffer`.",
  ),
  useMapType: flag(
    false,
    "Makes every map field a `Map`.",
  ),
  useReadonlyTypes: flag(false, "Makes properties and arrays `readonly`."),
  useExactTypes: flag(true, "Makes an unknown property in `create` or `fromPartial` a compile error."),
  outputTypeAnnotations: choice(
    { false: false, true: true, "static-only": "static-only", optional: "optional" },
    "false",
    "Adds `$type`, the message's full name, to `Foo` and its values. In values, `optional` makes it optional, " +
      "and `static-only` leaves it out.",
  ),
  unknownFields: flag(false, "Keeps unknown fields in `_unknownFields`, and writes them back."),
  useJsonWireFormat: flag(
    false,
    "Makes the types describe the JSON form. Needs `onlyTypes`, and overrides `useDate` and `stringEnums`.",
  ),
};

const PRESENCE_OPTIONS = {
  proto2Presence: choice(
    { defaults: "defaults", exact: "exact" },
    "defaults",
    "With `defaults`, an unset proto2 scalar holds its default, and an optional one at its default is not " +
      "written. With `exact`, it is `undefined`.",
  ),
  noDefaultsForOptionals: flag(
    false,
    "Leaves every unset scalar `undefined`, even in proto3, and writes a zero that is set.",
  ),
  useNullAsOptional: flag(false, "Makes an unset field `null` instead of `undefined`."),
  initializeFieldsAsUndefined: flag(
    true,
    "Gives a new message a key for every unset optional property.",
  ),
  usePrototypeForDefaults: flag(
    false,
    "Makes `decode` put defaults on the prototype, so `Object.keys` lists only what was read.",
  ),
  disableProto2Optionals: flag(
    false,
    "Makes the optional scalars of proto2 and editions required properties.",
  ),
  disableProto2DefaultValues: flag(false, "Ignores `[default = ...]`."),
};

const ENUM_OPTIONS = {
  stringEnums: flag(false, "Makes each member's value its name."),
  constEnums: flag(false, "Declares enums as `const enum`."),
  enumsAsLiterals: flag(false, "Declares each enum as an `as const` object and a union type."),
  removeEnumPrefix: flag(
    false,
    "Turns `Color.COLOR_RED` into `Color.RED`, if every member's name stays valid.",
  ),
  unrecognizedEnum: flag(
    true,
    "Adds the member `UNRECOGNIZED`, for unknown values. Without it, converting one throws.",
  ),
  unrecognizedEnumName: text("<name>", "UNRECOGNIZED", "Renames the member `UNRECOGNIZED`.", [
    /^[A-Za-z_$][\w$]*$/,
    "an identifier",
  ]),
  unrecognizedEnumValue: custom("<number>", "-1", "The number of the member `UNRECOGNIZED`.", (spelling) => {
    if (!/^-?\d+$/.test(spelling) || (Number(spelling) | 0) !== Number(spelling)) {
      throw new Error("expected a 32-bit integer");
    }
    return Number(spelling);
  }),
  keepUnknownEnums: flag(
    false,
    "Makes `colorFromJSON` and `colorToJSON` keep an unknown number. An unknown name throws.",
  ),
};

const JSON_OPTIONS = {
  protoJsonFormat: flag(
    true,
    "Writes a field's JSON name, and also reads its name in the schema. `false` uses only its `json_name` " +
      "option, or else the name that `snakeToCamel` gives.",
  ),
  useNumericEnumForJson: flag(false, "Writes enums to JSON as numbers."),
  emitDefaultValues: choices(
    { "json-methods": ["json-methods"], "": [], false: [] },
    "",
    "With `json-methods`, `toJSON` also writes scalars that hold their default.",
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
    "Which names become camel case: those of properties and types (`keys`), those in JSON under " +
      "`protoJsonFormat=false` (`json`), or both.",
  ),
  useJsonName: flag(false, "Names each property after its field's JSON name."),
  useSnakeTypeName: flag(true, "Names a nested type `Outer_Inner`, not `OuterInner`."),
  typePrefix: text("<text>", "", "Goes before the names of messages and enums.", IDENTIFIER_START),
  typeSuffix: text("<text>", "", "Goes after the names of messages and enums.", IDENTIFIER_PART),
  messagePrefix: text("<text>", "", "Goes between `typePrefix` and a message's name.", IDENTIFIER_START),
  messageSuffix: text("<text>", "", "Goes between a message's name and `typeSuffix`.", IDENTIFIER_PART),
  enumPrefix: text("<text>", "", "Goes between `typePrefix` and an enum's name.", IDENTIFIER_START),
  enumSuffix: text("<text>", "", "Goes between an enum's name and `typeSuffix`.", IDENTIFIER_PART),
};

function typeFilter(method: string): OptionSpec<RegExp> {
  const summary = `Makes \`${method}\` throw unless the message's full name matches.`;
  return custom("<regex>", "", summary, (source) => new RegExp(source));
}

const METHOD_OPTIONS = {
  onlyTypes: flag(
    false,
    "Generates only types and enums. Messages with a `$type` still get `create` and `fromPartial`.",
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
    "Generates `create` and `fromPartial`. Off by default if the other methods and the client are off, and " +
      "messages have no `$type`.",
  ),
  optimizeFor: choice(
    { speed: "speed", size: "size" },
    "speed",
    "`size` replaces each message's code with a table of its fields, which is smaller and slower. It turns " +
      "`outputReflection` on.",
  ),
  outputReflection: flag(
    false,
    "Adds the tables that `fieldsOf`, `equals`, `clone`, `merge`, field masks and the text format need.",
  ),
  outputEncodeIncludeTypes: typeFilter("encode"),
  outputDecodeIncludeTypes: typeFilter("decode"),
  outputStandaloneFunctions: flag(
    false,
    "Generates `fooEncode` instead of `Foo.encode`, and so on, so a bundler can drop unused functions.",
  ),
  outputTypeRegistry: flag(
    false,
    "Adds `$type`, and `typeRegistry.ts`, which finds any imported message by its full name.",
  ),
  outputSchema: choices(
    { false: [], true: ["schema"], const: ["schema", "const"], "no-file-descriptor": ["schema", "no-file-descriptor"] },
    "false",
    "Exports `protoMetadata`: the file's descriptor, types and custom options. `const` gives it literal types.",
  ),
  outputExtensions: flag(
    false,
    "Generates extensions. With `unknownFields`, it adds `getExtension`, `setExtension` and their JSON.",
  ),
};

export const OPTION_GROUPS: Readonly<Record<string, Readonly<Record<string, OptionSpec<unknown>>>>> = {
  General: GENERAL_OPTIONS,
  Types: TYPE_OPTIONS,
  "Unset fields": PRESENCE_OPTIONS,
  "Well-known types": WELL_KNOWN_OPTIONS,
  Enums: ENUM_OPTIONS,
  JSON: JSON_OPTIONS,
  Names: NAME_OPTIONS,
  Methods: METHOD_OPTIONS,
  "Descriptors, validation and exact types": SCHEMA_OPTIONS,
  Services: SERVICE_OPTIONS,
  Files: FILE_OPTIONS,
  "For projects that migrate": { ...SWAP_OPTIONS, ...VALUE_OPTIONS },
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
