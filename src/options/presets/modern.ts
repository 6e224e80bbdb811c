import type { Implication } from "../rule-types.js";
import { clientOf, flavoursOf, hasNest, nestCodecOf, SERVICE_CONFLICTS } from "../service-rules.js";
import type { Options } from "../table.js";

/** For a new project: plain types that hold real data, and code that needs no package and no build step. */
export const MODERN = {
  wire: "builtin",
  forceLong: "bigint",
  oneof: "unions",
  proto2Presence: "exact",
  useDate: "true",
  enumsAsLiterals: "true",
  esModuleInterop: "true",
  outputClientImpl: "codec",
  nestJsCodec: "generated",
  grpcJsWholeMessages: "true",
} as const;

function isCodecClientRefused(options: Options): boolean {
  return clientOf(options) === "codec" &&
    SERVICE_CONFLICTS.some(({ between, when }) => between.includes("outputClientImpl") && when(options));
}

const RULES: readonly Implication[] = [
  { when: (options) => options.constEnums, defaults: { enumsAsLiterals: "false" } },
  // Without the binary methods, NestJS can only encode through its loader, which makes no unions.
  { when: (options) => hasNest(options) && options.outputEncodeMethods.size < 2, defaults: { nestJsCodec: "loader" } },
  { when: (options) => nestCodecOf(options) === "loader", defaults: { oneof: "properties" } },
  // The rules for services drop the client where a binary method is missing, but a codec client can use JSON.
  {
    when: (options) => !hasNest(options) && options.outputJsonMethods.size === 2,
    defaults: { outputClientImpl: "codec" },
  },
  // Options such as `context` and `addGrpcMetadata` belong to the other clients.
  {
    when: (options) => isCodecClientRefused(options) && options.outputEncodeMethods.size === 2,
    defaults: { outputClientImpl: "true" },
  },
  { when: isCodecClientRefused, defaults: { outputClientImpl: "json" } },
  // Their streams would otherwise come from rxjs, which only gRPC-Web, NestJS and `returnObservable` are built around.
  {
    when: (options) =>
      flavoursOf(options).has("default") && !hasNest(options) && !options.returnObservable &&
      clientOf(options) !== "codec" && clientOf(options) !== "grpc-web",
    defaults: { useAsyncIterable: "true" },
  },
];

/** Makes the preset's choices give way to the options beside it. These rules must follow those for services. */
export const MODERN_IMPLICATIONS: readonly Implication[] = RULES.map((rule) => ({
  ...rule,
  when: (options) => options.preset === "modern" && rule.when(options),
}));
