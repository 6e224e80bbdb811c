// `outputServices=grpc-js`: a definition, a server interface and a client for @grpc/grpc-js.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { framedKind } from "../../mapping/kinds/kind.js";
import { nativeParts } from "../../mapping/kinds/well-known.js";
import { camelCase, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { MethodKind } from "../../runtime/rpc/rpc.js";
import type { Message, Service } from "../../schema/model.js";
import { block, declaration, PURE } from "../syntax.js";
import { documented, emitTypedConstant, serviceInterface, signature } from "./declarations.js";

const LIBRARY = "@grpc/grpc-js";

/** The members of the library's `Client`, and a name that it skips. */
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
  const handlers = documented(scope, methods, ({ key, kind, request, response }) => [
    `${key}: ${scope.importType(LIBRARY, HANDLERS[kind])}<${valueType(scope, request)}, ${
      valueType(scope, response)
    }>;`,
  ]);
  const base = scope.importType(LIBRARY, "UntypedServiceImplementation");
  return [
    ...emitTypedConstant(
      scope,
      service,
      "grpcService",
      documented(scope, methods, (method) => [definition(scope, method)]),
    ),
    serviceInterface(scope, service, "grpcServer", ` extends ${base}`, handlers),
    ...hasClient ? emitClient(scope, service, methods) : [],
  ];
}

/** In this flavour, a well-known type has the native form that a field of it would have. */
function valueType(scope: FileScope, message: Message): string {
  const native = nativeParts(scope, message);
  if (native === undefined) return scope.type(message);
  return native.type() + (native.alwaysNullable ? ` | ${scope.options.useNullAsOptional ? "null" : "undefined"}` : "");
}

function definition(scope: FileScope, method: MethodPlan): string {
  return block(`${method.key}:`, [
    `path: ${quote(method.path)},`,
    `requestStream: ${method.clientStreaming},`,
    `responseStream: ${method.serverStreaming},`,
    ...serializers(scope, "request", method.request),
    ...serializers(scope, "response", method.response),
  ], ",");
}

function serializers(scope: FileScope, side: "request" | "response", message: Message): string[] {
  const native = nativeParts(scope, message);
  const name = quote(message.fullName);
  const decode = native
    ? `${scope.support("wire", "decoder")}(${name}, ${native.readBody()})`
    : scope.method(message, "decode");
  const value = native?.alwaysNullable ? `value ?? ${framedKind(scope, native, false).zero()}` : "value";
  const writer = native
    ? `${scope.support("native", "encode")}(${name}, ${native.writeBody()}, ${value})`
    : `${scope.method(message, "encode")}(value)`;
  const [type, buffer] = [valueType(scope, message), scope.globalType("Buffer")];
  return [
    `${side}Serialize: (value: ${type}): ${buffer} => ${scope.support("buffer", "of")}(${writer}.finish()),`,
    `${side}Deserialize: (value: ${buffer}): ${type} => ${decode}(value),`,
  ];
}

function emitClient(scope: FileScope, service: Service, methods: readonly MethodPlan[]): Code[] {
  const library = (name: string): string => scope.importType(LIBRARY, name);
  const client = scope.names.service(service, "grpcClient");
  const definition = scope.names.service(service, "grpcService").local;
  const make = scope.importValue(LIBRARY, "makeGenericClientConstructor");
  const options = `options?: ${scope.globalType("Partial")}<${library("ClientOptions")}>`;
  const members = documented(scope, methods, (method) => overloads(scope, method));
  return [
    serviceInterface(scope, service, "grpcClient", ` extends ${library("Client")}`, members),
    declaration(
      "",
      `${scope.declare("const", client)} = ${PURE} ${make}(${definition}, ${quote(service.fullName)}) as unknown as`,
      [
        `new (address: string, credentials: ${library("ChannelCredentials")}, ${options}): ${client.local};`,
        `service: typeof ${definition};`,
        "serviceName: string;",
      ],
      ";",
    ),
  ];
}

function overloads(scope: FileScope, method: MethodPlan): string[] {
  const library = (name: string): string => scope.importType(LIBRARY, name);
  const [requestType, responseType] = [valueType(scope, method.request), valueType(scope, method.response)];
  const request = `request: ${requestType}`;
  const metadata = `metadata: ${library("Metadata")}`;
  const options = `options: ${scope.globalType("Partial")}<${library("CallOptions")}>`;
  const optional = (parameter: string): string => parameter.replace(":", "?:");
  const callback = !method.serverStreaming &&
    `callback: (error: ${library("ServiceError")} | null, response: ${responseType}) => void`;
  const returning = (result: string, ...lists: string[][]): string[] =>
    lists.map((parameters) => `${signature(method.key, [...parameters, callback], result)};`);
  switch (method.kind) {
    case "unary":
      return returning(library("ClientUnaryCall"), [request], [request, metadata], [request, metadata, options]);
    case "serverStreaming":
      return returning(
        `${library("ClientReadableStream")}<${responseType}>`,
        [request, optional(options)],
        [request, optional(metadata), optional(options)],
      );
    case "clientStreaming":
      return returning(`${library("ClientWritableStream")}<${requestType}>`, [], [metadata], [options], [
        metadata,
        options,
      ]);
    case "bidiStreaming":
      return returning(`${library("ClientDuplexStream")}<${requestType}, ${responseType}>`, [], [options], [
        metadata,
        optional(options),
      ]);
  }
}
