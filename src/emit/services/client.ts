// The default flavour: an interface, and a client that hands bytes or JSON to an `Rpc`.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { planBatches } from "../../mapping/service-batches.js";
import { clientNaming, hasStreams, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { MethodKind } from "../../runtime/rpc/rpc.js";
import type { Service } from "../../schema/model.js";
import { block, type Lines } from "../syntax.js";
import { contextParameter, contextType, contextTypeParameters } from "./context.js";
import {
  documented,
  emitClientClass,
  emitServiceName,
  fieldName,
  list,
  serviceInterface,
  signature,
} from "./declarations.js";
import { formatOf } from "./formats.js";
import { type CallSite, hookMembers, received, sendStatements } from "./hooks.js";
import { batchMethod, batchSignature, cachedBody, isCached } from "./loaders.js";
import { promiseOf, requestOf, resultOf, streamFromPromise, streamOf } from "./streams.js";

const RPC_METHODS: Readonly<Record<MethodKind, string>> = {
  unary: "request",
  clientStreaming: "clientStreamingRequest",
  serverStreaming: "serverStreamingRequest",
  bidiStreaming: "bidirectionalStreamingRequest",
};

/** The names of the optional parameters after the request. */
function extraNames({ options }: FileScope): string[] {
  return [
    ...options.metadataType || options.addGrpcMetadata ? ["metadata"] : [],
    ...options.useAbortSignal ? ["abortSignal"] : [],
  ];
}

function extraParameters(scope: FileScope): string[] {
  const { module, name } = scope.options.metadataType ?? { module: "@grpc/grpc-js", name: "Metadata" };
  return extraNames(scope).map((extra) =>
    `${extra}?: ${extra === "metadata" ? scope.importType(module, name) : scope.globalType("AbortSignal")}`
  );
}

function methodSignature(scope: FileScope, method: MethodPlan, rest: boolean): string {
  const request = `request: ${requestOf(scope, method, scope.type(method.request))}`;
  const parameters = [contextParameter(scope), request, ...extraParameters(scope), rest && "...rest: any"];
  return signature(method.key, parameters, resultOf(scope, method));
}

export function emitInterface(scope: FileScope, service: Service): Code {
  const methods = planMethods(service, clientNaming(scope.options));
  const batches = planBatches(scope, methods);
  const members = documented(scope, methods, (method) => [
    `${methodSignature(scope, method, scope.options.addNestjsRestParameter)};`,
    batches.has(method) && `${batchSignature(scope, batches.get(method)!)};`,
  ]);
  return serviceInterface(
    scope,
    service,
    "interface",
    contextTypeParameters(scope, methods.length > 0).declared,
    members,
  );
}

export function emitClient(scope: FileScope, service: Service): Code[] {
  const methods = planMethods(service, clientNaming(scope.options));
  const batches = planBatches(scope, methods);
  const [rpc, name] = [fieldName("rpc", methods), fieldName("service", methods)];
  const typeParameters = contextTypeParameters(scope);
  const type = rpcType(scope) + typeParameters.used;
  const client = emitClientClass(scope, service, {
    typeParameters,
    parameters: [`rpc: ${type}`, "opts?: { service?: string }"],
    fields: [
      { name: rpc, type, value: "rpc" },
      { name, type: "string", value: `opts?.service || ${scope.names.service(service, "serviceName").local}` },
    ],
    methods,
    members(method) {
      const site = { method, rpc: `this.${rpc}`, service: `this.${name}` };
      const body = callBody(scope, site);
      return [
        block(
          methodSignature(scope, method, false),
          isCached(scope, method) ? cachedBody(scope, site, body, extraNames(scope)) : body,
        ),
        batches.has(method) && batchMethod(scope, site, batches.get(method)!),
      ];
    },
  });
  return [emitServiceName(scope, service), client];
}

function callBody(scope: FileScope, site: CallSite): Lines {
  const { method, rpc, service } = site;
  const format = formatOf(scope);
  const args = list([scope.options.context && "ctx", service, quote(method.name), "data", ...extraNames(scope)]);
  const result = scope.options.returnObservable && !method.serverStreaming
    ? streamFromPromise(scope, "result")
    : "result";
  return [
    ...sendStatements(scope, site, format.write(method.request, "request")),
    `const result = ${rpc}.${RPC_METHODS[method.kind]}(${args});`,
    `return ${received(scope, site, result, format.read(method.response, "data"))};`,
  ];
}

/** The file's `Rpc`. It has the streaming members only if some method streams. */
function rpcType(scope: FileScope): string {
  return scope.helper("Rpc", (name) => {
    const { context, returnObservable, useAsyncIterable } = scope.options;
    const data = formatOf(scope).type;
    const streams = hasStreams(scope.file);
    const single = promiseOf(scope, data) +
      (returnObservable && !useAsyncIterable ? ` | ${streamOf(scope, data)}` : "");
    const member = (kind: MethodKind, request: string, result: string): string => {
      const parameters = [contextParameter(scope), "service: string", "method: string", `data: ${request}`];
      return `${signature(RPC_METHODS[kind], [...parameters, ...extraParameters(scope)], result)};`;
    };
    return block(`interface ${name}${context ? `<${contextType(scope)}>` : ""}`, [
      member("unary", data, single),
      streams && member("clientStreaming", streamOf(scope, data), single),
      streams && member("serverStreaming", data, streamOf(scope, data)),
      streams && member("bidiStreaming", streamOf(scope, data), streamOf(scope, data)),
      ...hookMembers(scope),
    ]);
  });
}
