// The rules between options: which ones change the defaults of others, and which combinations are rejected.
import { NATIVE_CONFLICTS } from "./native-rules.js";
import { MODERN_IMPLICATIONS } from "./presets/modern.js";
import { PRESETS } from "./presets/presets.js";
import type { Conflict, Implication } from "./rule-types.js";
import { SERVICE_CONFLICTS, SERVICE_IMPLICATIONS } from "./service-rules.js";
import type { OptionName, Options } from "./table.js";

/** Applied in order. A later rule sees the results of the earlier ones, and takes precedence over them. */
export const OPTION_IMPLICATIONS: readonly Implication[] = [
  { when: (options) => options.onlyTypes, defaults: { outputEncodeMethods: "false", outputJsonMethods: "false" } },
  // Turning off the binary methods, the JSON methods and the client means the same as `onlyTypes`, so either one
  // also turns off `create` and `fromPartial`.
  {
    when: (options) =>
      !hasStaticType(options) && (options.onlyTypes || (!hasCodec(options) && !options.outputClientImpl)),
    defaults: { outputPartialMethods: "false" },
  },
  { when: (options) => options.useJsonWireFormat, overrides: { useDate: "string", stringEnums: "true" } },
  { when: (options) => options.stringEnums, defaults: { keepUnknownEnums: "false" } },
  { when: (options) => options.disableProto2Optionals, defaults: { proto2Presence: "defaults" } },
  { when: (options) => options.outputIndex, overrides: { exportCommonSymbols: "false" } },
  { when: (options) => options.outputJs, defaults: { importSuffix: ".js", esModuleInterop: "true" } },
  // oxc lays the code out itself, and dprint would take several times as long as the rest of the run.
  { when: (options) => options.outputJs && options.dprintConfig === "", defaults: { format: "false" } },
  ...SERVICE_IMPLICATIONS,
  {
    when: (options) => options.outputValidation && !options.onlyTypes && !options.outputStandaloneFunctions,
    defaults: {
      outputDescriptors: "true",
      outputReflection: "true",
      outputEncodeMethods: "true",
      outputJsonMethods: "true",
      outputPartialMethods: "true",
    },
  },
  ...MODERN_IMPLICATIONS,
  {
    when: (options) =>
      (options.optimizeFor === "size" || (options.outputValidTypes && !options.onlyTypes)) && hasMethods(options) &&
      !options.outputStandaloneFunctions && !options.useJsonWireFormat,
    defaults: { outputReflection: "true" },
  },
];

/** The presets come first, so that every other rule takes precedence over them. */
export const IMPLICATIONS: readonly Implication[] = [
  ...Object.entries(PRESETS).map(([name, list]): Implication => ({
    when: (options) => options.preset === name,
    defaults: list,
  })),
  ...OPTION_IMPLICATIONS,
];

/** Whether messages have any binary or JSON method. */
function hasCodec(options: Options): boolean {
  return options.outputEncodeMethods.size > 0 || options.outputJsonMethods.size > 0;
}

export function hasMethods(options: Options): boolean {
  return hasCodec(options) || options.outputPartialMethods;
}

/** Whether each message's constant has a `$type`. */
export function hasStaticType(options: Options): boolean {
  return options.outputTypeRegistry || options.outputTypeAnnotations !== false;
}

/** What `outputValidation` cannot work with. Only the first that applies is reported, since it causes the later ones. */
const VALIDATION_OBSTACLES: readonly [other: OptionName, when: Conflict["when"], reason: string][] = [
  ["onlyTypes", (options) => options.onlyTypes, "validation needs each message's methods, and onlyTypes has none"],
  [
    "outputStandaloneFunctions",
    (options) => options.outputStandaloneFunctions,
    "validation takes each message's object, and standalone functions replace that object",
  ],
  [
    "outputEncodeMethods",
    (options) => !options.outputEncodeMethods.has("encode"),
    "the rules are checked on the encoded message, so validation needs encode",
  ],
  [
    "outputEncodeIncludeTypes",
    (options) => options.outputEncodeIncludeTypes.source !== new RegExp("").source,
    "the rules are checked on the encoded message, so validation needs encode for every type",
  ],
  ["outputDescriptors", (options) => !options.outputDescriptors, "validation reads the rules from the descriptors"],
  ["outputReflection", (options) => !options.outputReflection, "validation finds property names in the field tables"],
];

export const CONFLICTS: readonly Conflict[] = [
  ...(["outputEncodeMethods", "outputJsonMethods"] as const).flatMap((methods): Conflict[] => [
    {
      between: ["onlyTypes", methods],
      when: (options) => options.onlyTypes && options[methods].size > 0,
      reason: "onlyTypes generates no methods",
    },
    {
      between: ["useJsonWireFormat", methods],
      // One report is enough where both kinds of method are on, and `onlyTypes` has its own.
      when: (options) =>
        options.useJsonWireFormat && !options.onlyTypes && options[methods].size > 0 &&
        (methods === "outputEncodeMethods" || options.outputEncodeMethods.size === 0),
      reason: "useJsonWireFormat gives types that the methods cannot take, so it needs onlyTypes=true",
    },
  ]),
  {
    between: ["onlyTypes", "outputPartialMethods"],
    when: (options) => options.onlyTypes && options.outputPartialMethods && !hasStaticType(options),
    reason: "onlyTypes generates no methods",
  },
  ...SERVICE_CONFLICTS,
  ...NATIVE_CONFLICTS,
  {
    between: ["keepUnknownEnums", "stringEnums"],
    when: (options) => options.keepUnknownEnums && options.stringEnums,
    reason: "a string enum cannot hold an unknown number",
  },
  {
    between: ["proto2Presence", "disableProto2Optionals"],
    when: (options) => options.proto2Presence === "exact" && options.disableProto2Optionals,
    reason: "exact presence needs optional properties, which disableProto2Optionals removes",
  },
  {
    between: ["outputStandaloneFunctions", "outputTypeRegistry"],
    when: (options) => options.outputStandaloneFunctions && options.outputTypeRegistry,
    reason: "the registry holds an object for each message, and standalone functions replace that object",
  },
  {
    between: ["outputStandaloneFunctions", "outputTypeAnnotations"],
    when: (options) => options.outputStandaloneFunctions && options.outputTypeAnnotations === "static-only",
    reason: "static-only puts $type on each message's object, and standalone functions replace that object",
  },
  {
    between: ["outputReflection", "outputStandaloneFunctions"],
    when: (options) => options.outputReflection && options.outputStandaloneFunctions,
    reason: "the table belongs to each message's object, and standalone functions replace that object",
  },
  {
    between: ["outputReflection", "outputPartialMethods"],
    when: (options) => options.outputReflection && !hasMethods(options),
    reason: "the table belongs to each message's object, and a message without methods has no object",
  },
  {
    between: ["outputReflection", "useJsonWireFormat"],
    // The other rules report the cases of no methods and of too many.
    when: (options) =>
      options.outputReflection && options.useJsonWireFormat && hasMethods(options) && !hasCodec(options),
    reason: "a table describes the values that the codecs take, and useJsonWireFormat gives other types",
  },
  ...VALIDATION_OBSTACLES.map(([other, applies, reason]): Conflict => ({
    between: ["outputValidation", other],
    when: (options) =>
      options.outputValidation && VALIDATION_OBSTACLES.find(([, when]) => when(options))?.[1] === applies,
    reason,
  })),
  {
    between: ["outputJs", "importSuffix"],
    when: (options) => options.outputJs && options.importSuffix !== ".js",
    reason: "the files end in .js, and Node needs their imports to say so",
  },
  {
    between: ["outputJs", "esModuleInterop"],
    when: (options) => options.outputJs && !options.esModuleInterop,
    reason: "the files are ES modules, which have no require",
  },
  {
    between: ["format", "dprintConfig"],
    when: (options) => !options.format && options.dprintConfig !== "",
    reason: "format=false turns off the formatter that dprintConfig configures",
  },
];
