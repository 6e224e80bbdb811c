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

function hasBinary(options: Options): boolean {
  return options.outputEncodeMethods.size === 2;
}

function hasJson(options: Options): boolean {
  return options.outputJsonMethods.size === 2;
}

export const SERVICE_IMPLICATIONS: readonly Implication[] = [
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
    when: (options) => clientOf(options) === "binary" && !hasBinary(options),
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
  ...NOT_FOR_CODEC.map((name): Conflict => ({
    between: ["outputClientImpl", name],
    when: (options) => clientOf(options) === "codec" && Boolean(options[name]),
    reason: "every codec client has one signature, so that any transport fits; use its CallOptions, or wrap its Rpc",
  })),
];
