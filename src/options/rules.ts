// How options bear on one another.
import { SERVICE_CONFLICTS, SERVICE_IMPLICATIONS } from "./service-rules.js";
import type { OptionName, Options } from "./table.js";

export interface Implication {
  readonly when: (options: Options) => boolean;
  /** New defaults. An option that the user gave keeps its value. */
  readonly defaults: Readonly<Partial<Record<OptionName, string>>>;
}

/** Applied in order, so that a later rule sees what the earlier ones did, and wins over them. */
export const IMPLICATIONS: readonly Implication[] = [
  {
    when: (options) => options.preset === "lossless",
    defaults: {
      forceLong: "bigint",
      useDate: "false",
      oneof: "unions",
      unknownFields: "true",
      proto2Presence: "exact",
      keepUnknownEnums: "true",
    },
  },
  {
    when: (options) => options.onlyTypes,
    defaults: { outputEncodeMethods: "false", outputJsonMethods: "false", outputPartialMethods: "false" },
  },
  { when: (options) => options.useJsonWireFormat, defaults: { useDate: "string", stringEnums: "true" } },
  { when: (options) => options.stringEnums, defaults: { keepUnknownEnums: "false" } },
  { when: (options) => options.disableProto2Optionals, defaults: { proto2Presence: "defaults" } },
  { when: (options) => options.outputIndex, defaults: { exportCommonSymbols: "false" } },
  ...SERVICE_IMPLICATIONS,
];

export interface Conflict {
  readonly between: readonly [OptionName, OptionName];
  readonly when: (options: Options) => boolean;
  readonly reason: string;
}

export function hasMethods(options: Options): boolean {
  return options.outputEncodeMethods.size > 0 || options.outputJsonMethods.size > 0 || options.outputPartialMethods;
}

const NO_METHODS = "the first generates no methods";

export const CONFLICTS: readonly Conflict[] = [
  {
    between: ["onlyTypes", "outputEncodeMethods"],
    when: (options) => options.onlyTypes && options.outputEncodeMethods.size > 0,
    reason: NO_METHODS,
  },
  {
    between: ["onlyTypes", "outputJsonMethods"],
    when: (options) => options.onlyTypes && options.outputJsonMethods.size > 0,
    reason: NO_METHODS,
  },
  {
    between: ["onlyTypes", "outputPartialMethods"],
    when: (options) => options.onlyTypes && options.outputPartialMethods,
    reason: NO_METHODS,
  },
  {
    between: ["useJsonWireFormat", "onlyTypes"],
    when: (options) =>
      options.useJsonWireFormat && (options.outputEncodeMethods.size > 0 || options.outputJsonMethods.size > 0),
    reason: "these types describe JSON, not what the methods take; add onlyTypes=true",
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
    between: ["outputIndex", "exportCommonSymbols"],
    when: (options) => options.outputIndex && options.exportCommonSymbols,
    reason: "the common symbols of two files would collide in an index",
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
    between: ["format", "dprintConfig"],
    when: (options) => !options.format && options.dprintConfig !== "",
    reason: "the configuration is for the formatter that the first turns off",
  },
];
