// How options bear on one another.
import { SERVICE_CONFLICTS, SERVICE_IMPLICATIONS } from "./service-rules.js";
import type { OptionName, Options } from "./table.js";

type Spellings = Readonly<Partial<Record<OptionName, string>>>;

export interface Implication {
  readonly when: (options: Options) => boolean;
  /** New defaults. An option that the user gave keeps its value. */
  readonly defaults?: Spellings;
  /** Values that hold whatever the user gave, where that is the documented meaning of the other option. */
  readonly overrides?: Spellings;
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
  { when: (options) => options.onlyTypes, defaults: { outputEncodeMethods: "false", outputJsonMethods: "false" } },
  // Turning off both codecs and the client is the long way to say `onlyTypes`.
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
];

export interface Conflict {
  readonly between: readonly [OptionName, OptionName];
  readonly when: (options: Options) => boolean;
  readonly reason: string;
}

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
    between: ["format", "dprintConfig"],
    when: (options) => !options.format && options.dprintConfig !== "",
    reason: "the configuration is for the formatter that the first turns off",
  },
];
