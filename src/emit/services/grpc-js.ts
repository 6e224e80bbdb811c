// `outputServices=grpc-js`: a definition, a server interface and a client for @grpc/grpc-js.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { nativeParts, wellKnownName } from "../../mapping/kinds/well-known.js";
import { camelCase, GRPC_CLIENT_MEMBERS, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Options } from "../../options/table.js";
import type { MethodKind } from "../../runtime/rpc/rpc.js";
import type { Message, Service } from "../../schema/model.js";
import { braces, PURE } from "../syntax.js";
import { documented, emitTypedConstant, serviceInterface, signature } from "./declarations.js";
import { messagePayload, methodDefinition, nativePayload, type Payload } from "./method-definition.js";

const LIBRARY = "@grpc/grpc-js";

const HANDLERS: Readonly<Record<MethodKind, string>> = {
  unary: "handleUnaryCall",
  serverStreaming: "handleServerStreamingCall",
  clientStreaming: "handleClientStreamingCall",
  bidiStreaming: "handleBidiStreamingCall",
};

export function emitGrpcJs(scope: FileScope, service: Service): Code[] {
  warnOfFalsyValues(scope, service);
  const hasClient = scope.options.outputClientImpl !== false;
  const methods = planMethods(service, { convert: camelCase, taken: hasClient ? GRPC_CLIENT_MEMBERS : [] });
  const handlers = documented(scope, methods, ({ key, kind, request, response }) => {
    const handler = scope.importType(LIBRARY, HANDLERS[kind]);
    return [code`${key}: ${handler}<${valueType(scope, request)}, ${valueType(scope, response)}>;`];
  });
  const base = scope.importType(LIBRARY, "UntypedServiceImplementation");
  const definitions = documented(scope, methods, (method) => [definition(scope, method)]);
  return [
    ...emitTypedConstant(scope, service, "grpcService", definitions),
    serviceInterface(scope, service, "grpcServer", code` extends ${base}`, handlers),
    ...hasClient ? emitClient(scope, service, methods) : [],
  ];
}

/** By default in this flavour, a well-known type has the native form that a field of it would have. */
function payloadOf(scope: FileScope, message: Message): Payload {
  const native = scope.options.grpcJsWholeMessages ? undefined : nativeParts(scope, message);
  return native ? nativePayload(scope, message, native) : messagePayload(scope, message);
}

function valueType(scope: FileScope, message: Message): Code {
  return payloadOf(scope, message).type;
}

function definition(scope: FileScope, method: MethodPlan): Code {
  return code`${method.key}: ${braces(methodDefinition(scope, method, (message) => payloadOf(scope, message)))},`;
}

/** The values of a well-known type's native form that grpc-js can take for the lack of a message. */
function falsyValues(message: Message, { forceLong, useDuration }: Options): string | undefined {
  switch (wellKnownName(message)) {
    case "Value":
      return 'null, false, 0 or ""';
    case "BoolValue":
      return "false";
    case "StringValue":
      return '""';
    case "DoubleValue":
    case "FloatValue":
    case "Int32Value":
    case "UInt32Value":
      return "0";
    case "Duration":
      return useDuration === "milliseconds" ? "0" : undefined;
    case "Int64Value":
    case "UInt64Value":
      return forceLong === "number" || forceLong === "bigint" ? "0" : undefined;
    default:
      return undefined;
  }
}

/** A falsy single request is refused, `null` ends a stream, and a server's interceptor can drop a falsy response. */
function warnOfFalsyValues({ options, project }: FileScope, service: Service): void {
  if (options.grpcJsWholeMessages) return;
  for (const method of service.methods) {
    for (const message of [method.request, method.response]) {
      const values = falsyValues(message, options);
      if (values === undefined) continue;
      project.warnings.add(
        `${service.file.name}: ${service.fullName}.${method.name}: grpc-js can take the ${message.name} of ${values} ` +
          "for no message; set grpcJsWholeMessages=true",
      );
    }
  }
}

function emitClient(scope: FileScope, service: Service, methods: readonly MethodPlan[]): Code[] {
  const library = (name: string): Code => scope.importType(LIBRARY, name);
  const client = scope.names.service(service, "grpcClient");
  const definition = scope.names.service(service, "grpcService").local;
  const make = scope.importValue(LIBRARY, "makeGenericClientConstructor");
  const options = code`options?: ${scope.globalType("Partial")}<${library("ClientOptions")}>`;
  const members = documented(scope, methods, (method) => overloads(scope, method));
  return [
    serviceInterface(scope, service, "grpcClient", code` extends ${library("Client")}`, members),
    code`${scope.declare("const", client)} = ${PURE} ${make}(${definition}, ${quote(service.fullName)}) as unknown as {
      new (address: string, credentials: ${library("ChannelCredentials")}, ${options}): ${client.local};
      service: typeof ${definition};
      serviceName: string;
    };`,
  ];
}

function overloads(scope: FileScope, method: MethodPlan): Code[] {
  const library = (name: string): Code => scope.importType(LIBRARY, name);
  const [requestType, responseType] = [valueType(scope, method.request), valueType(scope, method.response)];
  const optionsType = code`${scope.globalType("Partial")}<${library("CallOptions")}>`;
  const request = code`request: ${requestType}`;
  const [metadata, optionalMetadata] = [
    code`metadata: ${library("Metadata")}`,
    code`metadata?: ${library("Metadata")}`,
  ];
  const [options, optionalOptions] = [code`options: ${optionsType}`, code`options?: ${optionsType}`];
  const callback = !method.serverStreaming &&
    code`callback: (error: ${library("ServiceError")} | null, response: ${responseType}) => void`;
  const returning = (result: Code, lists: Code[][]): Code[] =>
    lists.map((parameters) => code`${signature(method.key, [...parameters, callback], result)};`);
  switch (method.kind) {
    case "unary":
      return returning(library("ClientUnaryCall"), [[request], [request, metadata], [request, metadata, options]]);
    case "serverStreaming":
      return returning(
        code`${library("ClientReadableStream")}<${responseType}>`,
        [[request, optionalOptions], [request, optionalMetadata, optionalOptions]],
      );
    case "clientStreaming":
      return returning(
        code`${library("ClientWritableStream")}<${requestType}>`,
        [[], [metadata], [options], [metadata, options]],
      );
    case "bidiStreaming":
      return returning(
        code`${library("ClientDuplexStream")}<${requestType}, ${responseType}>`,
        [[], [options], [metadata, optionalOptions]],
      );
  }
}
