// `outputClientImpl=grpc-web`: a client, and an `Rpc` on @improbable-eng/grpc-web.
import { type Code, code } from "ts-poet";
import type { Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { descRole } from "../../mapping/service-names.js";
import { clientNaming, hasStreams, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import { clientOf } from "../../options/service-rules.js";
import type { Service } from "../../schema/model.js";
import { privateObjectType } from "../common.js";
import { braces, commaList, paragraphs, PURE } from "../syntax.js";
import { documented, emitClientClass, fieldName, messageType, serviceInterface, signature } from "./declarations.js";
import { type CallSite, hookMembers, received, sendStatements } from "./hooks.js";
import { promiseFromStream, promiseOf, requestOf, resultOf, returnsStream, streamOf } from "./streams.js";

const LIBRARY = "@improbable-eng/grpc-web";

/** The members of the `Rpc`: for one request and one response, for a stream of responses, and for one of requests. */
type RpcMember = "unary" | "invoke" | "stream";

function libraryType(scope: FileScope, name: string): Code {
  return code`${scope.importType(LIBRARY, "grpc", "Grpc")}.${name}`;
}

function signalParameter(scope: FileScope): string | false {
  return scope.options.useAbortSignal && `abortSignal?: ${scope.globalType("AbortSignal")}`;
}

export function emitGrpcWebClient(scope: FileScope, service: Service): Code[] {
  const { options } = scope;
  const methods = planMethods(service, clientNaming(options));
  const rpc = fieldName("rpc", methods);
  const desc = scope.names.service(service, "desc");
  const methodSignature = (method: MethodPlan, rest: boolean): Code =>
    signature(method.key, [
      code`request: ${requestOf(scope, method, messageType(scope, method.request, options.outputPartialMethods))}`,
      code`metadata?: ${libraryType(scope, "Metadata")}`,
      signalParameter(scope),
      rest && "...rest: any",
    ], resultOf(scope, method));
  const members = documented(
    scope,
    methods,
    (method) => [code`${methodSignature(method, options.addNestjsRestParameter)};`],
  );
  return [
    serviceInterface(scope, service, "interface", "", members),
    emitClientClass(scope, service, {
      parameters: [code`rpc: ${rpcType(scope)}`],
      fields: [{ name: rpc, type: rpcType(scope), value: "rpc" }],
      methods,
      members(method) {
        const site = { method, rpc: `this.${rpc}`, service: `${desc.local}.serviceName` };
        return [code`${methodSignature(method, false)} ${braces(callBody(scope, service, site))}`];
      },
    }),
    code`${scope.declare("const", desc)} = { serviceName: ${quote(service.fullName)} };`,
    ...methods.map((method) =>
      code`${scope.declare("const", scope.names.service(service, descRole(method)))}: ${descType(scope)} = {
        methodName: ${quote(method.name)},
        service: ${desc.local},
        requestStream: ${method.clientStreaming},
        responseStream: ${method.serverStreaming},
        requestType: ${PURE} ${scope.runtime.improbable.requestType}(${scope.method(method.request, "encode")}),
        responseType: ${PURE} ${scope.runtime.improbable.responseType}(${scope.method(method.response, "decode")}),
      };`
    ),
  ];
}

function callBody(scope: FileScope, service: Service, site: CallSite): Snippets {
  const { method, rpc } = site;
  const member: RpcMember = method.clientStreaming ? "stream" : method.serverStreaming ? "invoke" : "unary";
  const desc = scope.names.service(service, descRole(method)).local;
  const complete = scope.options.outputPartialMethods
    ? code`${scope.method(method.request, "fromPartial")}(request)`
    : "request";
  const complaint = quote(`${method.name} sends a stream, so the Rpc needs a method stream()`);
  const result = member === "stream" && !returnsStream(scope, method) ? promiseFromStream(scope, "result") : "result";
  return [
    member === "stream" && code`if (!${rpc}.stream) throw new ${scope.globalValue("Error")}(${complaint});`,
    ...sendStatements(scope, site, complete),
    `const result = ${rpc}.${member}(${desc}, data, metadata${scope.options.useAbortSignal ? ", abortSignal" : ""});`,
    code`return ${received(scope, site, result)};`,
  ];
}

function descType(scope: FileScope): Code {
  return scope.helper("UnaryMethodDefinitionish", (name) =>
    code`
    type ${name} = ${libraryType(scope, "MethodDefinition")}<any, any> & {
      requestStream: any;
      responseStream: any;
    };`);
}

/** The members that the file's services need, so that a file without streams needs no rxjs. */
function rpcMembers({ file }: FileScope): RpcMember[] {
  const sendsStreams = file.services.some(({ methods }) => methods.some((method) => method.clientStreaming));
  return sendsStreams ? ["unary", "invoke", "stream"] : hasStreams(file) ? ["unary", "invoke"] : ["unary"];
}

function rpcSignature(scope: FileScope, member: RpcMember, key: string = member): Code {
  const parameters = [
    code`methodDesc: ${descType(scope)}`,
    code`request: ${member === "stream" ? streamOf(scope, "any") : "any"}`,
    code`metadata: ${libraryType(scope, "Metadata")} | undefined`,
    signalParameter(scope),
  ];
  const isStream = member !== "unary" || scope.options.returnObservable;
  return signature(key, parameters, isStream ? streamOf(scope, "any") : promiseOf(scope, "any"));
}

function rpcType(scope: FileScope): Code {
  return scope.helper("Rpc", (name) => {
    const members = rpcMembers(scope).map((member) =>
      code`${rpcSignature(scope, member, member === "stream" ? "stream?" : member)};`
    );
    return privateObjectType(name, braces([...members, ...hookMembers(scope)]));
  });
}

/** `GrpcWebImpl` and `GrpcWebError`, once for the file. */
export function emitGrpcWebRpc(scope: FileScope): Code[] {
  if (clientOf(scope.options) !== "grpc-web" || scope.file.services.length === 0) return [];
  const [rpc, error] = [
    scope.names.service(scope.file, "grpcWebImpl"),
    scope.names.service(scope.file, "grpcWebError"),
  ];
  const [transport, metadata, status] = ["TransportFactory", "Metadata", "Code"].map((name) =>
    libraryType(scope, name)
  );
  const library = scope.importValue(LIBRARY, "*", "grpcWeb");
  const methods = rpcMembers(scope).map((member) => rpcMethod(scope, member));
  return [
    code`${scope.declare("class", rpc)} {
      private readonly channel: ${scope.runtimeTypes.improbable.Channel};

      constructor(host: string, options: {
        transport?: ${transport};
        streamingTransport?: ${transport};
        /** For methods that send a stream. The default is the library's WebSocket transport. */
        clientStreamingTransport?: ${transport};
        debug?: boolean;
        metadata?: ${metadata};
        upStreamRetryCodes?: number[];
      }) {
        this.channel = { library: ${library}, host, options, errorClass: ${error.local} };
      }

      ${paragraphs(methods)}
    }`,
    code`${scope.declare("class", error)} extends ${scope.globalValue("Error")} {
      code: ${status};
      metadata: ${metadata};

      constructor(message: string, code: ${status}, metadata: ${metadata}) {
        super(message);
        this.code = code;
        this.metadata = metadata;
      }
    }`,
  ];
}

function rpcMethod(scope: FileScope, member: RpcMember): Code {
  const { options: { useAbortSignal, useAsyncIterable }, runtime: { improbable } } = scope;
  const requests = improbable[member !== "stream" ? "just" : useAsyncIterable ? "fromIterable" : "fromObservable"];
  const args = ["this.channel", "methodDesc", code`${requests}(request)`, "metadata", useAbortSignal && "abortSignal"];
  return code`${rpcSignature(scope, member)} {
    const call = ${improbable.call}(${commaList(args)});
    return ${rpcResult(scope, member)};
  }`;
}

function rpcResult(scope: FileScope, member: RpcMember): Code {
  const { options: { returnObservable, useAsyncIterable }, runtime: { improbable } } = scope;
  if (member === "unary" && !returnObservable) return code`${improbable.toPromise}(call)`;
  if (useAsyncIterable) return code`${improbable.toIterable}(call)`;
  const cold = code`new ${scope.importValue("rxjs", "Observable")}(call)`;
  return member === "unary" ? cold : code`${cold}.pipe(${scope.importValue("rxjs/operators", "share", "rxShare")}())`;
}
