// How the options for services bear on the others.
import type { Conflict, Implication } from "./rules.js";
import type { OptionName, Options } from "./table.js";

export type Flavour = Options["outputServices"] extends ReadonlySet<infer Each> ? Each : never;

/** The flavours to generate. Hooks belong to the default one, so they ask for it. */
export function flavoursOf(options: Options): ReadonlySet<Flavour> {
  const hasHooks = options.rpcBeforeRequest || options.rpcAfterResponse || options.rpcErrorHandler;
  return hasHooks ? new Set([...options.outputServices, "default"]) : options.outputServices;
}

/** The kind of `FooClientImpl`, if there is one. */
export function clientOf(options: Options): Options["outputClientImpl"] {
  return !options.onlyTypes && flavoursOf(options).has("default") && options.outputClientImpl;
}

/** Whether NestJS's code is generated, for one side or for any. */
export function hasNest(options: Options, side?: "client" | "server"): boolean {
  return !options.onlyTypes && (side ? options.nestJs.has(side) : options.nestJs.size > 0);
}

function hasBinary(options: Options): boolean {
  return options.outputEncodeMethods.size === 2;
}

function hasJson(options: Options): boolean {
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
      useDate: "false",
      initializeFieldsAsUndefined: "false",
    },
  },
  // Together, these two keep the binary methods exactly if `outputServices` is given.
  {
    when: (options) => hasNest(options) && options.outputServices.size > 0,
    defaults: { outputServices: "none", outputEncodeMethods: "false" },
  },
  { when: (options) => hasNest(options) && options.outputServices.size > 0, defaults: { outputEncodeMethods: "true" } },
  { when: (options) => !hasBinary(options), defaults: { outputClientImpl: "false" } },
];

/** The options that add to the default client what a codec client leaves to its `Rpc`. */
const NOT_FOR_CODEC = [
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
    between: ["outputClientImpl", "outputEncodeMethods"],
    when: (options) => (clientOf(options) === "binary" || clientOf(options) === "grpc-web") && !hasBinary(options),
    reason: "the client needs both encode and decode",
  },
  {
    between: ["outputClientImpl", "outputJsonMethods"],
    when: (options) => clientOf(options) === "json" && !hasJson(options),
    reason: "the client needs both toJSON and fromJSON",
  },
  {
    between: ["outputClientImpl", "outputEncodeMethods"],
    when: (options) => clientOf(options) === "codec" && !hasBinary(options) && !hasJson(options),
    reason: "a transport needs both encode and decode, or both toJSON and fromJSON",
  },
  {
    between: ["outputClientImpl", "context"],
    when: (options) => clientOf(options) === "grpc-web" && options.context,
    reason: "gRPC-Web has no place for a context",
  },
  {
    between: ["outputServices", "outputEncodeMethods"],
    when: (options) => options.outputServices.has("grpc-js") && !hasBinary(options),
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
    when: (options) => options.outputServices.has("http") && !options.onlyTypes && !hasJson(options),
    reason: "a REST client needs both toJSON and fromJSON",
  },
  {
    between: ["nestJs", "outputStandaloneFunctions"],
    when: (options) => hasNest(options) && options.outputStandaloneFunctions,
    reason: "NestJS encodes messages itself, and needs no such functions",
  },
  {
    between: ["nestJs", "useJsonWireFormat"],
    when: (options) => hasNest(options) && options.useJsonWireFormat,
    reason: "the types would describe JSON, not what NestJS decodes",
  },
  ...NOT_FOR_CODEC.map((name): Conflict => ({
    between: ["outputClientImpl", name],
    when: (options) => clientOf(options) === "codec" && Boolean(options[name]),
    reason: "every codec client has one signature, so that any transport fits; use its CallOptions, or wrap its Rpc",
  })),
];
