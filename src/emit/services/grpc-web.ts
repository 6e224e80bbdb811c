// `outputClientImpl=grpc-web`: a client, and an `Rpc` on @improbable-eng/grpc-web.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { descRole } from "../../mapping/service-names.js";
import { clientNaming, hasStreams, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import { clientOf } from "../../options/service-rules.js";
import type { Service } from "../../schema/model.js";
import { block, declaration, type Lines, PURE, statement } from "../syntax.js";
import {
  documented,
  emitClientClass,
  fieldName,
  list,
  messageType,
  serviceInterface,
  signature,
} from "./declarations.js";
import { type CallSite, hookMembers, received, sendStatements } from "./hooks.js";
import { promiseFromStream, promiseOf, requestOf, resultOf, returnsStream, streamOf } from "./streams.js";

const LIBRARY = "@improbable-eng/grpc-web";

/** The members of the `Rpc`: for one request and one response, for a stream of responses, and for one of requests. */
type RpcMember = "unary" | "invoke" | "stream";

function libraryType(scope: FileScope, name: string): string {
  return `${scope.importType(LIBRARY, "grpc", "Grpc")}.${name}`;
}

function signalParameter(scope: FileScope): string | false {
  return scope.options.useAbortSignal && `abortSignal?: ${scope.globalType("AbortSignal")}`;
}

export function emitGrpcWebClient(scope: FileScope, service: Service): Code[] {
  const { options } = scope;
  const methods = planMethods(service, clientNaming(options));
  const rpc = fieldName("rpc", methods);
  const desc = scope.names.service(service, "desc");
  const methodSignature = (method: MethodPlan, rest: boolean): string =>
    signature(method.key, [
      `request: ${requestOf(scope, method, messageType(scope, method.request, options.outputPartialMethods))}`,
      `metadata?: ${libraryType(scope, "Metadata")}`,
      signalParameter(scope),
      rest && "...rest: any",
    ], resultOf(scope, method));
  const members = documented(
    scope,
    methods,
    (method) => [`${methodSignature(method, options.addNestjsRestParameter)};`],
  );
  return [
    serviceInterface(scope, service, "interface", "", members),
    emitClientClass(scope, service, {
      parameters: [`rpc: ${rpcType(scope)}`],
      fields: [{ name: rpc, type: rpcType(scope), value: "rpc" }],
      methods,
      members(method) {
        const site = { method, rpc: `this.${rpc}`, service: `${desc.local}.serviceName` };
        return [block(methodSignature(method, false), callBody(scope, service, site))];
      },
    }),
    statement("", `${scope.declare("const", desc)} = { serviceName: ${quote(service.fullName)} };`),
    ...methods.map((method) =>
      declaration(
        "",
        `${scope.declare("const", scope.names.service(service, descRole(method)))}: ${descType(scope)} =`,
        [
          `methodName: ${quote(method.name)},`,
          `service: ${desc.local},`,
          `requestStream: ${method.clientStreaming},`,
          `responseStream: ${method.serverStreaming},`,
          `requestType: ${PURE} ${scope.support("improbable", "requestType")}(${
            scope.method(method.request, "encode")
          }),`,
          `responseType: ${PURE} ${scope.support("improbable", "responseType")}(${
            scope.method(method.response, "decode")
          }),`,
        ],
        ";",
      )
    ),
  ];
}

function callBody(scope: FileScope, service: Service, site: CallSite): Lines {
  const { method, rpc } = site;
  const member: RpcMember = method.clientStreaming ? "stream" : method.serverStreaming ? "invoke" : "unary";
  const desc = scope.names.service(service, descRole(method)).local;
  const complete = scope.options.outputPartialMethods
    ? `${scope.method(method.request, "fromPartial")}(request)`
    : "request";
  const complaint = quote(`${method.name} sends a stream, so the Rpc needs a method stream()`);
  const result = member === "stream" && !returnsStream(scope, method) ? promiseFromStream(scope, "result") : "result";
  return [
    member === "stream" && `if (!${rpc}.stream) throw new ${scope.globalValue("Error")}(${complaint});`,
    ...sendStatements(scope, site, complete),
    `const result = ${rpc}.${member}(${
      list([desc, "data", "metadata", scope.options.useAbortSignal && "abortSignal"])
    });`,
    `return ${received(scope, site, result)};`,
  ];
}

function descType(scope: FileScope): string {
  return scope.helper(
    "UnaryMethodDefinitionish",
    (name) =>
      block(`interface ${name} extends ${libraryType(scope, "UnaryMethodDefinition")}<any, any>`, [
        "requestStream: any;",
        "responseStream: any;",
      ]),
  );
}

/** The members that the file's services need, so that a file without streams needs no rxjs. */
function rpcMembers({ file }: FileScope): RpcMember[] {
  const sendsStreams = file.services.some(({ methods }) => methods.some((method) => method.clientStreaming));
  return sendsStreams ? ["unary", "invoke", "stream"] : hasStreams(file) ? ["unary", "invoke"] : ["unary"];
}

function rpcSignature(scope: FileScope, member: RpcMember): string {
  const parameters = [
    `methodDesc: ${descType(scope)}`,
    `request: ${member === "stream" ? streamOf(scope, "any") : "any"}`,
    `metadata: ${libraryType(scope, "Metadata")} | undefined`,
    signalParameter(scope),
  ];
  const isStream = member !== "unary" || scope.options.returnObservable;
  return signature("", parameters, isStream ? streamOf(scope, "any") : promiseOf(scope, "any"));
}

function rpcType(scope: FileScope): string {
  return scope.helper("Rpc", (name) =>
    block(`interface ${name}`, [
      ...rpcMembers(scope).map((member) => `${member}${member === "stream" ? "?" : ""}${rpcSignature(scope, member)};`),
      ...hookMembers(scope),
    ]));
}

/** `GrpcWebImpl` and `GrpcWebError`, once for the file. */
export function emitGrpcWebRpc(scope: FileScope): Code[] {
  if (clientOf(scope.options) !== "grpc-web" || scope.file.services.length === 0) return [];
  const [rpc, error] = [
    scope.names.service(scope.file, "grpcWebImpl"),
    scope.names.service(scope.file, "grpcWebError"),
  ];
  const [transport, metadata, code] = ["TransportFactory", "Metadata", "Code"].map((name) => libraryType(scope, name));
  const options = block("", [
    `transport?: ${transport};`,
    `streamingTransport?: ${transport};`,
    "/** For methods that send a stream. The default is the library's WebSocket transport. */",
    `clientStreamingTransport?: ${transport};`,
    "debug?: boolean;",
    `metadata?: ${metadata};`,
    "upStreamRetryCodes?: number[];",
  ]);
  const library = scope.importValue(LIBRARY, "*", "grpcWeb");
  return [
    declaration("", scope.declare("class", rpc), [[
      `private readonly channel: ${scope.supportType("improbable", "Channel")};`,
      block(`constructor(host: string, options: ${options})`, [
        `this.channel = { library: ${library}, host, options, errorClass: ${error.local} };`,
      ]),
      ...rpcMembers(scope).map((member) => block(member + rpcSignature(scope, member), rpcBody(scope, member))),
    ].join("\n\n")]),
    declaration("", `${scope.declare("class", error)} extends ${scope.globalValue("Error")}`, [
      `code: ${code};`,
      `metadata: ${metadata};\n`,
      block(`constructor(message: string, code: ${code}, metadata: ${metadata})`, [
        "super(message);",
        "this.code = code;",
        "this.metadata = metadata;",
      ]),
    ]),
  ];
}

function rpcBody(scope: FileScope, member: RpcMember): Lines {
  const { returnObservable, useAbortSignal, useAsyncIterable } = scope.options;
  const support = (name: string, ...args: Lines): string => `${scope.support("improbable", name)}(${list(args)})`;
  const requests = support(
    member !== "stream" ? "just" : useAsyncIterable ? "fromIterable" : "fromObservable",
    "request",
  );
  const observable = (): string => {
    const cold = `new ${scope.importValue("rxjs", "Observable")}(call)`;
    return member === "unary" ? cold : `${cold}.pipe(${scope.importValue("rxjs/operators", "share", "rxShare")}())`;
  };
  const stream = (): string => useAsyncIterable ? support("toIterable", "call") : observable();
  return [
    `const call = ${
      support("call", "this.channel", "methodDesc", requests, "metadata", useAbortSignal && "abortSignal")
    };`,
    `return ${member === "unary" && !returnObservable ? support("toPromise", "call") : stream()};`,
  ];
}
