// `outputClientImpl=codec`: a client that hands its `Rpc` the request as it is, and the method's description.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { hasMethod } from "../../mapping/methods.js";
import { camelCase, clientNaming, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { validatableRequest } from "../metadata/members.js";
import { braces, objectLiteral } from "../syntax.js";
import {
  documented,
  emitClientClass,
  emitServiceName,
  fieldName,
  serviceInterface,
  signature,
} from "./declarations.js";
import { emitRoutes } from "./routes.js";
import { iterableOf, promiseOf } from "./streams.js";

export function emitCodecClient(scope: FileScope, service: Service): Code[] {
  for (const name of ["connect", "grpc-web", "twirp", "query"]) scope.project.supportModules.add(name);
  const methods = planMethods(service, clientNaming(scope.options));
  const descriptions = scope.names.service(service, "methods");
  const rpc = fieldName("rpc", methods);
  const type = rpcType(scope, methods);
  const members = documented(scope, methods, (method) => [code`${codecSignature(scope, method)};`]);
  const localNames = planMethods(service, { convert: camelCase }).map(({ key }) => quote(key));
  const infoTypes = methods.map((method, at) =>
    code`readonly ${method.key}: ${methodInfoType(scope, method, localNames[at]!)};`
  );
  const routes = emitRoutes(scope, service);
  const infos = methods.map((method, at) =>
    code`${method.key}: ${methodInfo(scope, service, method, localNames[at]!, routes.memberFor(method))},`
  );
  return [
    serviceInterface(scope, service, "interface", "", members),
    emitServiceName(scope, service),
    ...routes.declarations,
    code`${scope.declare("const", descriptions)}: ${braces(infoTypes)} = ${braces(infos)};`,
    emitClientClass(scope, service, {
      parameters: [code`rpc: ${type}`],
      fields: [{ name: rpc, type, value: "rpc" }],
      methods,
      members: (method) => [code`${codecSignature(scope, method)} {
        return this.${rpc}.${method.kind}(${descriptions.local}.${method.key}, request, options);
      }`],
    }),
  ];
}

/** The part of `Rpc` that these methods call. */
function rpcType(scope: FileScope, methods: readonly MethodPlan[]): Code {
  const kinds = [...new Set(methods.map(({ kind }) => quote(kind)))];
  const whole = scope.runtimeTypes.rpc.Rpc;
  return kinds.length === 4 ? whole : code`${scope.globalType("Pick")}<${whole}, ${kinds.join(" | ") || "never"}>`;
}

export function codecSignature(scope: FileScope, method: MethodPlan): Code {
  const [request, response] = [scope.type(method.request), scope.type(method.response)];
  return signature(
    method.key,
    [
      code`request: ${method.clientStreaming ? iterableOf(scope, request) : request}`,
      code`options?: ${scope.runtimeTypes.rpc.CallOptions}`,
    ],
    method.serverStreaming ? iterableOf(scope, response) : promiseOf(scope, response),
  );
}

function methodInfoType(scope: FileScope, { request, response, kind }: MethodPlan, localName: string): Code {
  const { ServiceMethod } = scope.runtimeTypes.methodNames;
  const isPartial = hasMethod(scope.options, "fromPartial") ? "" : ", false";
  return code`${ServiceMethod}<${scope.type(request)}, ${scope.type(response)}, ${
    quote(kind)
  }, ${localName}${isPartial}>`;
}

/** An entry of `FooMethods`. `localName` is quoted. */
function methodInfo(scope: FileScope, service: Service, method: MethodPlan, localName: string, routes?: Code): Code {
  return braces([
    `service: ${quote(service.fullName)},`,
    `name: ${quote(method.name)},`,
    `localName: ${localName},`,
    `path: ${quote(method.path)},`,
    `kind: ${quote(method.kind)},`,
    method.idempotency && `idempotency: ${quote(method.idempotency)},`,
    code`requestType: ${validatableRequest(scope, method.request, messageInfo(scope, method.request))},`,
    code`responseType: ${messageInfo(scope, method.response)},`,
    routes,
  ]);
}

/** A `MessageInfo`: the message's constant, or its standalone functions in one object. */
function messageInfo(scope: FileScope, message: Message): Code {
  if (!scope.options.outputStandaloneFunctions && !scope.isForeign(message)) return scope.value(message);
  const names = (["encode", "decode", "fromJSON", "toJSON", "fromPartial"] as const).filter((name) =>
    hasMethod(scope.options, name)
  );
  return objectLiteral([
    `$name: ${quote(message.fullName)}`,
    ...names.map((name) => code`${name}: ${scope.method(message, name)}`),
  ]);
}
