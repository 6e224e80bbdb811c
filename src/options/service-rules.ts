// The rules between the service options and the other options.
import type { Conflict, Implication } from "./rule-types.js";
import type { OptionName, Options } from "./table.js";

/** A style of generated service code, such as grpc-js: one value of `outputServices`. */
export type Flavour = Options["outputServices"] extends ReadonlySet<infer Each> ? Each : never;

/** The flavours to generate. The RPC hooks exist only in the default flavour, so enabling one adds that flavour. */
export function flavoursOf(options: Options): ReadonlySet<Flavour> {
  const hasHooks = options.rpcBeforeRequest || options.rpcAfterResponse || options.rpcErrorHandler;
  return hasHooks ? new Set([...options.outputServices, "default"]) : options.outputServices;
}

/** The kind of `FooClientImpl`, if there is one. */
export function clientOf(options: Options): Options["outputClientImpl"] {
  return !options.onlyTypes && flavoursOf(options).has("default") && options.outputClientImpl;
}

/** Whether NestJS's code is generated, for the given side, or for either side if none is given. */
export function hasNest(options: Options, side?: "client" | "server"): boolean {
  return !options.onlyTypes && (side ? options.nestJs.has(side) : options.nestJs.size > 0);
}

/** What encodes the messages of NestJS's code, if there is such code. */
export function nestCodecOf(options: Options): Options["nestJsCodec"] | false {
  return hasNest(options) && options.nestJsCodec;
}

function hasBothBinaryMethods(options: Options): boolean {
  return options.outputEncodeMethods.size === 2;
}

function hasBothJsonMethods(options: Options): boolean {
  return options.outputJsonMethods.size === 2;
}

export const SERVICE_IMPLICATIONS: readonly Implication[] = [
  {
    when: (options) => options.nestJs.size > 0,
    defaults: {
      lowerCaseServiceMethods: "true",
      outputJsonMethods: "false",
      outputPartialMethods: "false",
      outputClientImpl: "false",
      initializeFieldsAsUndefined: "false",
    },
  },
  // The modern preset asks for a `Date`, which either codec of NestJS can carry.
  { when: (options) => options.nestJs.size > 0 && options.preset !== "modern", defaults: { useDate: "false" } },
  // Under NestJS, the binary methods stay on only for the generated codec, or if the user asked for other services too.
  // The first rule turns both off by default. If `outputServices` is still not empty in the second, the user gave it.
  {
    when: (options) => hasNest(options) && options.outputServices.size > 0,
    defaults: { outputServices: "none", outputEncodeMethods: "false" },
  },
  {
    when: (options) => nestCodecOf(options) === "generated" || (hasNest(options) && options.outputServices.size > 0),
    defaults: { outputEncodeMethods: "true" },
  },
  { when: (options) => !hasBothBinaryMethods(options), defaults: { outputClientImpl: "false" } },
  {
    when: (options) => options.outputTransports.size > 0 || options.outputServer,
    defaults: { outputClientImpl: "codec" },
  },
];

/** Options that add features to the default client. A codec client rejects them, since its `Rpc` has those jobs. */
const UNSUPPORTED_BY_CODEC_CLIENT = [
  "returnObservable",
  "addGrpcMetadata",
  "metadataType",
  "rpcBeforeRequest",
  "rpcAfterResponse",
  "rpcErrorHandler",
  "context",
  "addNestjsRestParameter",
] as const satisfies readonly OptionName[];

export const SERVICE_CONFLICTS: readonly Conflict[] = [
  {
    between: ["outputServer", "onlyTypes"],
    when: (options) => options.outputServer && options.onlyTypes,
    reason: "a server needs code that encodes and decodes",
  },
  {
    between: ["outputServer", "outputClientImpl"],
    when: (options) => options.outputServer && options.outputClientImpl !== "codec",
    reason: "a server takes the FooMethods of outputClientImpl=codec",
  },
  {
    between: ["outputServer", "outputServices"],
    when: (options) => options.outputServer && !flavoursOf(options).has("default"),
    reason: "a server takes the FooMethods of outputServices=default",
  },
  {
    between: ["outputTransports", "outputClientImpl"],
    when: (options) => options.outputTransports.size > 0 && options.outputClientImpl !== "codec",
    reason: "a transport carries the calls of codec clients only",
  },
  {
    between: ["outputTransports", "outputServices"],
    when: (options) => options.outputTransports.size > 0 && !flavoursOf(options).has("default"),
    reason: "a transport needs the clients of outputServices=default",
  },
  {
    between: ["outputTransports", "outputEncodeMethods"],
    when: (options) => options.outputTransports.size > 0 && !hasBothBinaryMethods(options),
    reason: "gRPC needs both encode and decode",
  },
  {
    between: ["outputClientImpl", "outputEncodeMethods"],
    when: (options) =>
      (clientOf(options) === "binary" || clientOf(options) === "grpc-web") && !hasBothBinaryMethods(options),
    reason: "the client needs both encode and decode",
  },
  {
    between: ["outputClientImpl", "outputJsonMethods"],
    when: (options) => clientOf(options) === "json" && !hasBothJsonMethods(options),
    reason: "the client needs both toJSON and fromJSON",
  },
  {
    between: ["outputClientImpl", "outputEncodeMethods"],
    when: (options) => clientOf(options) === "codec" && !hasBothBinaryMethods(options) && !hasBothJsonMethods(options),
    reason: "a transport needs both encode and decode, or both toJSON and fromJSON",
  },
  {
    between: ["outputClientImpl", "context"],
    when: (options) => clientOf(options) === "grpc-web" && options.context,
    reason: "gRPC-Web has no place for a context",
  },
  {
    between: ["outputServices", "outputEncodeMethods"],
    when: (options) => options.outputServices.has("grpc-js") && !hasBothBinaryMethods(options),
    reason: "a grpc-js definition needs both encode and decode",
  },
  {
    between: ["outputServices", "outputEncodeMethods"],
    when: (options) =>
      options.outputServices.has("generic-definitions") && options.outputEncodeMethods.size === 0 &&
      options.outputJsonMethods.size === 0 && !options.outputPartialMethods && !options.outputTypeRegistry &&
      options.outputTypeAnnotations === false,
    reason: "a generic definition holds each message's constant, and messages without methods have none",
  },
  {
    between: ["outputServices", "outputStandaloneFunctions"],
    when: (options) => options.outputServices.has("generic-definitions") && options.outputStandaloneFunctions,
    reason: "a generic definition holds each message's constant, and standalone functions have none",
  },
  {
    between: ["outputServices", "outputJsonMethods"],
    when: (options) => options.outputServices.has("http") && !options.onlyTypes && !hasBothJsonMethods(options),
    reason: "a REST client needs both toJSON and fromJSON",
  },
  {
    between: ["nestJs", "outputStandaloneFunctions"],
    when: (options) => nestCodecOf(options) === "loader" && options.outputStandaloneFunctions,
    reason: "NestJS encodes messages itself, and needs such functions only under nestJsCodec=generated",
  },
  {
    between: ["nestJs", "useJsonWireFormat"],
    when: (options) => hasNest(options) && options.useJsonWireFormat,
    reason: "the types would describe JSON, not what NestJS decodes",
  },
  {
    between: ["nestJsCodec", "outputEncodeMethods"],
    when: (options) => nestCodecOf(options) === "generated" && !hasBothBinaryMethods(options),
    reason: "a package definition needs both encode and decode",
  },
  ...UNSUPPORTED_BY_CODEC_CLIENT.map((name): Conflict => ({
    between: ["outputClientImpl", name],
    when: (options) => clientOf(options) === "codec" && Boolean(options[name]),
    reason: "every codec client has one signature, so that any transport fits; use its CallOptions, or wrap its Rpc",
  })),
];
