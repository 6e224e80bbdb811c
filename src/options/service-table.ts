// The rows of the option table that concern services.
import { choice, choices, custom, flag } from "./spec.js";

/** A type that generated code imports. */
export interface TypeImport {
  readonly name: string;
  readonly module: string;
}

function readTypeImport(spelling: string): TypeImport | undefined {
  if (spelling === "") return undefined;
  const [, name, module] = /^(?:t:)?([A-Za-z_$][\w$]*)@(.+)$/.exec(spelling) ?? [];
  if (name === undefined || module === undefined) throw new Error("expected a type and its module, as in Foo@./foo");
  return { name, module };
}

export const SERVICE_OPTIONS = {
  outputServices: choices(
    {
      default: ["default"],
      "grpc-js": ["grpc-js"],
      "generic-definitions": ["generic-definitions"],
      "nice-grpc": ["nice-grpc"],
      http: ["http"],
      true: ["default"],
      none: [],
      false: [],
    },
    "default",
    "Which kinds of service code to generate. `default` is an interface and the client of `outputClientImpl`. " +
      "`http` is a REST client.",
  ),
  outputClientImpl: choice(
    { true: "binary", false: false, json: "json", codec: "codec", "grpc-web": "grpc-web" },
    "true",
    "What the client passes to its transport: bytes (`true`), JSON, or the message and its method (`codec`). " +
      "`codec` also adds `createClient` and the transports over `fetch`. `grpc-web` is for " +
      "@improbable-eng/grpc-web. `false` generates no client, not even for `grpc-js`.",
  ),
  outputTransports: choices(
    { "grpc-js": ["grpc-js"], none: [], false: [] },
    "none",
    "`grpc-js` adds `createGrpcTransport`, which needs @grpc/grpc-js, and makes `outputClientImpl=codec` the default.",
  ),
  outputServer: flag(
    false,
    "Adds the modules that [serve a service](servers.md), and makes `outputClientImpl=codec` the default. " +
      "With `outputTransports=grpc-js`, they serve native gRPC too.",
  ),
  grpcJsWholeMessages: flag(
    false,
    "Under `outputServices=grpc-js`, a request or response of a well-known type stays a message. Otherwise it " +
      'is a plain value, and grpc-js may mistake `false`, `0`, `""` or `null` for no message.',
  ),
  lowerCaseServiceMethods: flag(false, "`FindFoo` becomes `findFoo`."),
  returnObservable: flag(false, "A method with one response returns a stream instead of a promise."),
  useAsyncIterable: flag(false, "Streams are `AsyncIterable` rather than the `Observable` of rxjs."),
  useAbortSignal: flag(false, "Methods take an `AbortSignal`."),
  addGrpcMetadata: flag(
    false,
    "Methods of the binary and JSON clients, and of NestJS, take the `Metadata` of @grpc/grpc-js.",
  ),
  metadataType: custom(
    "<type>@<module>",
    "",
    "Methods of the binary and JSON clients take metadata of this type. A relative module starts at the output root.",
    readTypeImport,
  ),
  rpcBeforeRequest: flag(
    false,
    "Passes each request to `rpc.beforeRequest`. Implies `outputServices=default`.",
  ),
  rpcAfterResponse: flag(
    false,
    "Passes each response to `rpc.afterResponse`. Implies `outputServices=default`.",
  ),
  rpcErrorHandler: flag(
    false,
    "Passes each error to `rpc.handleError`, and throws the result. Implies `outputServices=default`.",
  ),
  context: flag(false, "Methods take a `ctx` first, which the client passes to its `Rpc`."),
  useContextDataloaders: flag(true, "Under `context`, the client batches and caches calls through `dataloader`."),
  nestJs: choices(
    { true: ["client", "server"], client: ["client"], server: ["server"], false: [] },
    "false",
    "Generates NestJS's client interface, its controller interface and decorator, or both, unless `onlyTypes` is set. " +
      "It changes [several defaults](services.md#nestjs).",
  ),
  nestJsCodec: choice(
    { loader: "loader", generated: "generated" },
    "loader",
    "What encodes NestJS's messages: @grpc/proto-loader, which ignores the options for types and can lose " +
      "data, or the generated code.",
  ),
  useNestjsFqnServiceName: flag(false, "The controller's decorator names the service with its package."),
  nestJsStructEncodeWrappers: flag(
    false,
    "Under `nestJs`, keeps the usual `wrap` and `unwrap` of Struct, Value and ListValue, and names the " +
      "loader's `wrapDeep` and `unwrapDeep`.",
  ),
  addNestjsRestParameter: flag(false, "The methods of interfaces end in `...rest: any`, for NestJS's decorators."),
};
