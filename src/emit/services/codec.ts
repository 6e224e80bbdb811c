// `outputClientImpl=codec`: a client that hands its `Rpc` the request as it is, and the method's description.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { hasMethod } from "../../mapping/methods.js";
import { clientNaming, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { block, declaration, objectLiteral } from "../syntax.js";
import {
  documented,
  emitClientClass,
  emitServiceName,
  fieldName,
  serviceInterface,
  signature,
} from "./declarations.js";
import { iterableOf, promiseOf } from "./streams.js";

export function emitCodecClient(scope: FileScope, service: Service): Code[] {
  for (const transport of ["connect", "grpc-web", "twirp"]) scope.project.supportModules.add(transport);
  const methods = planMethods(service, clientNaming(scope.options));
  const descriptions = scope.names.service(service, "methods");
  const rpc = fieldName("rpc", methods);
  const type = rpcType(scope, methods);
  const descriptionType = ({ key, request, response }: MethodPlan): string =>
    `readonly ${key}: ${scope.supportType("rpc", "MethodInfo")}<${scope.type(request)}, ${scope.type(response)}>;`;
  return [
    serviceInterface(
      scope,
      service,
      "interface",
      "",
      documented(scope, methods, (method) => [`${codecSignature(scope, method)};`]),
    ),
    emitServiceName(scope, service),
    declaration(
      "",
      `${block(`${scope.declare("const", descriptions)}:`, methods.map(descriptionType))} =`,
      methods.map((method) => `${method.key}: ${methodInfo(scope, service, method)},`),
      ";",
    ),
    emitClientClass(scope, service, {
      parameters: [`rpc: ${type}`],
      fields: [{ name: rpc, type, value: "rpc" }],
      methods,
      members: (method) => [
        block(codecSignature(scope, method), [
          `return this.${rpc}.${method.kind}(${descriptions.local}.${method.key}, request, options);`,
        ]),
      ],
    }),
  ];
}

/** The part of `Rpc` that these methods call. */
function rpcType(scope: FileScope, methods: readonly MethodPlan[]): string {
  const kinds = [...new Set(methods.map(({ kind }) => quote(kind)))];
  const whole = scope.supportType("rpc", "Rpc");
  return kinds.length === 4 ? whole : `${scope.globalType("Pick")}<${whole}, ${kinds.join(" | ") || "never"}>`;
}

export function codecSignature(scope: FileScope, method: MethodPlan): string {
  const [request, response] = [scope.type(method.request), scope.type(method.response)];
  return signature(
    method.key,
    [
      `request: ${method.clientStreaming ? iterableOf(scope, request) : request}`,
      `options?: ${scope.supportType("rpc", "CallOptions")}`,
    ],
    method.serverStreaming ? iterableOf(scope, response) : promiseOf(scope, response),
  );
}

/** A `MethodInfo`. */
export function methodInfo(scope: FileScope, service: Service, method: MethodPlan): string {
  return block("", [
    `service: ${quote(service.fullName)},`,
    `name: ${quote(method.name)},`,
    `path: ${quote(method.path)},`,
    `kind: ${quote(method.kind)},`,
    method.idempotency && `idempotency: ${quote(method.idempotency)},`,
    `requestType: ${messageInfo(scope, method.request)},`,
    `responseType: ${messageInfo(scope, method.response)},`,
  ]);
}

/** A `MessageInfo`: the message's constant, or its standalone functions in one object. */
export function messageInfo(scope: FileScope, message: Message): string {
  if (!scope.options.outputStandaloneFunctions) return scope.value(message);
  const names = (["encode", "decode", "fromJSON", "toJSON"] as const).filter((name) => hasMethod(scope.options, name));
  return objectLiteral([
    `$name: ${quote(message.fullName)}`,
    ...names.map((name) => `${name}: ${scope.method(message, name)}`),
  ]);
}
