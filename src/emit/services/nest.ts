// `nestJs`: the interfaces of a client and a controller, and the decorator that makes a controller's methods handlers.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { wellKnownName } from "../../mapping/kinds/well-known.js";
import { planBatches } from "../../mapping/service-batches.js";
import { clientNaming, GRPC_CLIENT_MEMBERS, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import { hasNest } from "../../options/service-rules.js";
import type { Service } from "../../schema/model.js";
import { braces } from "../syntax.js";
import { contextParameter, contextTypeParameters } from "./context.js";
import { documented, messageType, serviceInterface, signature } from "./declarations.js";
import { batchSignature } from "./loaders.js";
import { emitPackageDefinition } from "./nest-definition.js";
import { warnOfLoaderLosses } from "./nest-warnings.js";
import { emitWrapperRegistration } from "./nest-wrappers.js";
import { observableOf, promiseOf, returnsStream, streamOf } from "./streams.js";

export function emitNest(scope: FileScope): Code[] {
  const { file, names, options } = scope;
  if (!hasNest(options)) return [];
  const usesLoader = options.nestJsCodec === "loader";
  if (usesLoader) warnOfLoaderLosses(scope);
  const constant = (owner: Service | typeof file, role: string, value: string): Code =>
    code`${scope.declare("const", names.service(owner, role))} = ${quote(value)};`;
  return [
    ...options.exportCommonSymbols ? [constant(file, "packageName", file.package)] : [],
    ...usesLoader ? emitWrapperRegistration(scope) : [],
    ...file.services.flatMap((service) => {
      // NestJS builds on a client of grpc-js. The loader names that client's methods itself, and overwrites its members.
      const taken = usesLoader ? ["prototype"] : GRPC_CLIENT_MEMBERS;
      const methods = planMethods(service, { ...clientNaming(options), taken });
      return [
        ...hasNest(options, "client") ? [emitInterface(scope, service, methods, "nestClient")] : [],
        ...hasNest(options, "server")
          ? [emitInterface(scope, service, methods, "nestController"), emitDecorator(scope, service, methods)]
          : [],
        constant(service, "nestName", service.name),
        ...usesLoader ? [] : [emitPackageDefinition(scope, service, methods)],
      ];
    }),
  ];
}

/**
 * NestJS passes no `ctx`, and its streams are Observables. The interfaces for the loader follow `context` and
 * `useAsyncIterable` all the same, as those of ts-proto do.
 */
function followsClientOptions({ options }: FileScope): boolean {
  return options.nestJsCodec === "loader";
}

function nestStream(scope: FileScope, type: Code): Code {
  return followsClientOptions(scope) ? streamOf(scope, type) : observableOf(scope, type);
}

function emitInterface(
  scope: FileScope,
  service: Service,
  methods: readonly MethodPlan[],
  role: "nestClient" | "nestController",
): Code {
  const { addGrpcMetadata, addNestjsRestParameter, outputPartialMethods } = scope.options;
  const isClient = role === "nestClient";
  const hasContext = followsClientOptions(scope);
  // NestJS makes the client itself, from the schema alone.
  const batches = planBatches(scope, hasContext && !isClient ? methods : []);
  const members = documented(scope, methods, (method) => {
    const request = messageType(scope, method.request, outputPartialMethods && isClient);
    const parameters = [
      hasContext && contextParameter(scope),
      code`request: ${method.clientStreaming ? nestStream(scope, request) : request}`,
      addGrpcMetadata &&
      code`metadata${addNestjsRestParameter ? "" : "?"}: ${scope.importType("@grpc/grpc-js", "Metadata")}`,
      addNestjsRestParameter && "...rest: any",
    ];
    const result = isClient ? nestStream(scope, scope.type(method.response)) : handlerResult(scope, method);
    return [
      code`${signature(method.key, parameters, result)};`,
      batches.has(method) && code`${batchSignature(scope, batches.get(method)!)};`,
    ];
  });
  const typeParameters = hasContext ? contextTypeParameters(scope, methods.length > 0).declared : "";
  return serviceInterface(scope, service, role, typeParameters, members);
}

function handlerResult(scope: FileScope, method: MethodPlan): Code {
  const response = messageType(scope, method.response, scope.options.outputPartialMethods);
  const stream = nestStream(scope, response);
  // NestJS never answers a stream of requests whose handler gives `undefined`. The loader's types stay as in ts-proto.
  const needsValue = method.kind === "clientStreaming" && scope.options.nestJsCodec === "generated";
  if (wellKnownName(method.response) === "Empty" && !needsValue) {
    return code`void | ${promiseOf(scope, "void")}${method.serverStreaming ? code` | ${stream}` : ""}`;
  }
  return returnsStream(scope, method) ? stream : code`${promiseOf(scope, response)} | ${stream} | ${response}`;
}

function emitDecorator(scope: FileScope, service: Service, methods: readonly MethodPlan[]): Code {
  const name = quote(scope.options.useNestjsFqnServiceName ? service.fullName : service.name);
  const calls = (["GrpcMethod", "GrpcStreamMethod"] as const).flatMap((decorator) => {
    const handled = methods.filter((method) => method.clientStreaming === (decorator === "GrpcStreamMethod"));
    if (handled.length === 0) return [];
    const imported = scope.importValue("@nestjs/microservices", decorator);
    const keys = handled.map(({ key }) => quote(key)).join(", ");
    return [code`${scope.runtime.nest.decorate}(constructor, ${imported}, ${name}, [${keys}]);`];
  });
  const head = scope.declare("function", scope.names.service(service, "nestDecorator"));
  return code`${head}(): (constructor: ${scope.globalType("Function")}) => void {
    return (${calls.length > 0 ? "constructor" : ""}) => ${braces(calls)};
  }`;
}
