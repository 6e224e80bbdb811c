// The default flavour: an interface, and a client that hands bytes or JSON to an `Rpc`.
import { type Code, code } from "ts-poet";
import type { Snippet, Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { planBatches } from "../../mapping/service-batches.js";
import { clientNaming, hasStreams, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { MethodKind } from "../../runtime/rpc/rpc.js";
import type { Service } from "../../schema/model.js";
import { privateObjectType } from "../common.js";
import { braces, commaList } from "../syntax.js";
import { contextParameter, contextType, contextTypeParameters } from "./context.js";
import {
  documented,
  emitClientClass,
  emitServiceName,
  fieldName,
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

function extraParameters(scope: FileScope): Code[] {
  const { module, name } = scope.options.metadataType ?? { module: "@grpc/grpc-js", name: "Metadata" };
  return extraNames(scope).map((extra) =>
    code`${extra}?: ${extra === "metadata" ? scope.importType(module, name) : scope.globalType("AbortSignal")}`
  );
}

function methodSignature(scope: FileScope, method: MethodPlan, rest: boolean): Code {
  const request = code`request: ${requestOf(scope, method, scope.type(method.request))}`;
  const parameters = [contextParameter(scope), request, ...extraParameters(scope), rest && "...rest: any"];
  return signature(method.key, parameters, resultOf(scope, method));
}

export function emitInterface(scope: FileScope, service: Service): Code {
  const methods = planMethods(service, clientNaming(scope.options));
  const batches = planBatches(scope, methods);
  const members = documented(scope, methods, (method) => [
    code`${methodSignature(scope, method, scope.options.addNestjsRestParameter)};`,
    batches.has(method) && code`${batchSignature(scope, batches.get(method)!)};`,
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
  const type = code`${rpcType(scope)}${typeParameters.used}`;
  const client = emitClientClass(scope, service, {
    typeParameters,
    parameters: [code`rpc: ${type}`, "opts?: { service?: string }"],
    fields: [
      { name: rpc, type, value: "rpc" },
      { name, type: "string", value: `opts?.service || ${scope.names.service(service, "serviceName").local}` },
    ],
    methods,
    members(method) {
      const site = { method, rpc: `this.${rpc}`, service: `this.${name}` };
      const body = callBody(scope, site);
      const statements = isCached(scope, method) ? cachedBody(scope, site, body, extraNames(scope)) : body;
      return [
        code`${methodSignature(scope, method, false)} ${braces(statements)}`,
        batches.has(method) && batchMethod(scope, site, batches.get(method)!),
      ];
    },
  });
  return [emitServiceName(scope, service), client];
}

function callBody(scope: FileScope, site: CallSite): Snippets {
  const { method, rpc, service } = site;
  const format = formatOf(scope);
  const args = commaList([scope.options.context && "ctx", service, quote(method.name), "data", ...extraNames(scope)]);
  const result = scope.options.returnObservable && !method.serverStreaming
    ? streamFromPromise(scope, "result")
    : "result";
  return [
    ...sendStatements(scope, site, format.write(method.request, "request")),
    code`const result = ${rpc}.${RPC_METHODS[method.kind]}(${args});`,
    code`return ${received(scope, site, result, format.read(method.response, "data"))};`,
  ];
}

/** The file's `Rpc`. It has the streaming members only if some method streams. */
function rpcType(scope: FileScope): Code {
  return scope.helper("Rpc", (name) => {
    const { context, returnObservable, useAsyncIterable } = scope.options;
    const data = formatOf(scope).type;
    const streams = hasStreams(scope.file);
    const single = returnObservable && !useAsyncIterable
      ? code`${promiseOf(scope, data)} | ${streamOf(scope, data)}`
      : promiseOf(scope, data);
    const member = (kind: MethodKind, request: Snippet, result: Code): Code => {
      const parameters = [contextParameter(scope), "service: string", "method: string", code`data: ${request}`];
      return code`${signature(RPC_METHODS[kind], [...parameters, ...extraParameters(scope)], result)};`;
    };
    const members = [
      member("unary", data, single),
      streams && member("clientStreaming", streamOf(scope, data), single),
      streams && member("serverStreaming", data, streamOf(scope, data)),
      streams && member("bidiStreaming", streamOf(scope, data), streamOf(scope, data)),
      ...hookMembers(scope),
    ];
    return privateObjectType(code`${name}${context ? code`<${contextType(scope)}>` : ""}`, braces(members));
  });
}
