// `outputServices=grpc-js`: a definition, a server interface and a client for @grpc/grpc-js.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { framedKind } from "../../mapping/kinds/kind.js";
import { nativeParts } from "../../mapping/kinds/well-known.js";
import { camelCase, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { MethodKind } from "../../runtime/rpc/rpc.js";
import type { Message, Service } from "../../schema/model.js";
import { PURE } from "../syntax.js";
import { documented, emitTypedConstant, serviceInterface, signature } from "./declarations.js";

const LIBRARY = "@grpc/grpc-js";

/** The members of the library's `Client`, and `prototype`, for which the library makes no method. */
const CLIENT_MEMBERS = [
  "close",
  "getChannel",
  "waitForReady",
  "makeUnaryRequest",
  "makeClientStreamRequest",
  "makeServerStreamRequest",
  "makeBidiStreamRequest",
  "checkOptionalUnaryResponseArguments",
  "checkMetadataAndOptions",
  "prototype",
];

const HANDLERS: Readonly<Record<MethodKind, string>> = {
  unary: "handleUnaryCall",
  serverStreaming: "handleServerStreamingCall",
  clientStreaming: "handleClientStreamingCall",
  bidiStreaming: "handleBidiStreamingCall",
};

export function emitGrpcJs(scope: FileScope, service: Service): Code[] {
  const hasClient = scope.options.outputClientImpl !== false;
  const methods = planMethods(service, { convert: camelCase, taken: hasClient ? CLIENT_MEMBERS : [] });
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

/** In this flavour, a well-known type has the native form that a field of it would have. */
function valueType(scope: FileScope, message: Message): Code {
  const native = nativeParts(scope, message);
  if (native === undefined) return scope.type(message);
  const unset = scope.options.useNullAsOptional ? "null" : "undefined";
  return native.alwaysNullable ? code`${native.type()} | ${unset}` : native.type();
}

function definition(scope: FileScope, method: MethodPlan): Code {
  return code`${method.key}: {
    path: ${quote(method.path)},
    requestStream: ${method.clientStreaming},
    responseStream: ${method.serverStreaming},
    ${serializers(scope, "request", method.request)}
    ${serializers(scope, "response", method.response)}
  },`;
}

function serializers(scope: FileScope, side: "request" | "response", message: Message): Code {
  const { runtime } = scope;
  const native = nativeParts(scope, message);
  const name = quote(message.fullName);
  const decode = native
    ? code`${runtime.wire.decoder}(${name}, ${native.readBody()})`
    : scope.method(message, "decode");
  const value = native?.alwaysNullable ? code`value ?? ${framedKind(scope, native, false).zero()}` : "value";
  const writer = native
    ? code`${runtime.native.encode}(${name}, ${native.writeBody()}, ${value})`
    : code`${scope.method(message, "encode")}(value)`;
  const [type, buffer] = [valueType(scope, message), scope.globalType("Buffer")];
  return code`${side}Serialize: (value: ${type}): ${buffer} => ${runtime.buffer.of}(${writer}.finish()),
    ${side}Deserialize: (value: ${buffer}): ${type} => ${decode}(value),`;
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
