// The rules between options: which ones change the defaults of others, and which combinations are rejected.
import { PRESETS } from "./presets/presets.js";
import type { Conflict, Implication } from "./rule-types.js";
import { SERVICE_CONFLICTS, SERVICE_IMPLICATIONS } from "./service-rules.js";
import type { Options } from "./table.js";

/** Applied in order. A later rule sees the results of the earlier ones, and takes precedence over them. */
export const IMPLICATIONS: readonly Implication[] = [
  ...Object.entries(PRESETS).map(([name, list]): Implication => ({
    when: (options) => options.preset === name,
    defaults: list,
  })),
  { when: (options) => options.onlyTypes, defaults: { outputEncodeMethods: "false", outputJsonMethods: "false" } },
  // Turning off the binary methods, the JSON methods and the client means the same as `onlyTypes`, so either one
  // also turns off `create` and `fromPartial`.
  {
    when: (options) =>
      !hasCodec(options) && !hasStaticType(options) && (options.onlyTypes || !options.outputClientImpl),
    defaults: { outputPartialMethods: "false" },
  },
  { when: (options) => options.useJsonWireFormat, overrides: { useDate: "string", stringEnums: "true" } },
  { when: (options) => options.stringEnums, defaults: { keepUnknownEnums: "false" } },
  { when: (options) => options.disableProto2Optionals, defaults: { proto2Presence: "defaults" } },
  { when: (options) => options.outputIndex, overrides: { exportCommonSymbols: "false" } },
  ...SERVICE_IMPLICATIONS,
  {
    when: (options) => options.optimizeFor === "size" && hasMethods(options) && !options.outputStandaloneFunctions,
    defaults: { outputReflection: "true" },
  },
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

export const CONFLICTS: readonly Conflict[] = [
  ...(["outputEncodeMethods", "outputJsonMethods"] as const).flatMap((methods): Conflict[] => [
    {
      between: ["onlyTypes", methods],
      when: (options) => options.onlyTypes && options[methods].size > 0,
      reason: "the first generates no methods",
    },
    {
      between: ["useJsonWireFormat", methods],
      when: (options) => options.useJsonWireFormat && options[methods].size > 0,
      reason: "its types describe JSON, not what the methods take; it needs onlyTypes=true",
    },
  ]),
  {
    between: ["onlyTypes", "outputPartialMethods"],
    when: (options) => options.onlyTypes && options.outputPartialMethods && !hasStaticType(options),
    reason: "the first generates no methods",
  },
  ...SERVICE_CONFLICTS,
  {
    between: ["keepUnknownEnums", "stringEnums"],
    when: (options) => options.keepUnknownEnums && options.stringEnums,
    reason: "a string enum cannot hold an unknown number",
  },
  {
    between: ["proto2Presence", "disableProto2Optionals"],
    when: (options) => options.proto2Presence === "exact" && options.disableProto2Optionals,
    reason: "a required property cannot stay unset",
  },
  {
    between: ["outputStandaloneFunctions", "outputTypeRegistry"],
    when: (options) => options.outputStandaloneFunctions && options.outputTypeRegistry,
    reason: "the registry holds each message's constant, and standalone functions have none",
  },
  {
    between: ["outputStandaloneFunctions", "outputTypeAnnotations"],
    when: (options) => options.outputStandaloneFunctions && options.outputTypeAnnotations === "static-only",
    reason: "the annotation goes on each message's constant, and standalone functions have none",
  },
  {
    between: ["outputReflection", "outputStandaloneFunctions"],
    when: (options) => options.outputReflection && options.outputStandaloneFunctions,
    reason: "the table goes on each message's constant, and standalone functions have none",
  },
  {
    between: ["outputReflection", "outputPartialMethods"],
    when: (options) => options.outputReflection && !hasMethods(options),
    reason: "the table goes on each message's constant, and messages without methods have none",
  },
  {
    between: ["format", "dprintConfig"],
    when: (options) => !options.format && options.dprintConfig !== "",
    reason: "the configuration is for the formatter that the first turns off",
  },
];
