// The code for a file's services.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { quote } from "../../mapping/syntax.js";
import type { Method, Service } from "../../schema/model.js";
import { jsDoc } from "../docs.js";
import { block, declaration, statement } from "../syntax.js";

export function emitServices(scope: FileScope): Code[] {
  if (!scope.options.outputServices.has("default")) return [];
  return scope.file.services.flatMap((service) => [
    emitInterface(scope, service),
    ...scope.options.outputClientImpl ? emitClient(scope, service) : [],
  ]);
}

function streamOf(scope: FileScope, type: string): string {
  return `${scope.importType("rxjs", "Observable")}<${type}>`;
}

function signature(scope: FileScope, { name, request, response, clientStreaming, serverStreaming }: Method): string {
  const parameter = clientStreaming ? streamOf(scope, scope.type(request)) : scope.type(request);
  const result = serverStreaming
    ? streamOf(scope, scope.type(response))
    : `${scope.globalType("Promise")}<${scope.type(response)}>`;
  return `${name}(request: ${parameter}): ${result}`;
}

function emitInterface(scope: FileScope, service: Service): Code {
  const methods = service.methods.flatMap((method) => [jsDoc(method, scope.options), `${signature(scope, method)};`]);
  return declaration(
    jsDoc(service, scope.options),
    scope.declare("interface", scope.names.service(service, "interface")),
    methods,
  );
}

function transportMethod({ clientStreaming, serverStreaming }: Method): string {
  if (clientStreaming) return serverStreaming ? "bidirectionalStreamingRequest" : "clientStreamingRequest";
  return serverStreaming ? "serverStreamingRequest" : "request";
}

function rpcType(scope: FileScope): string {
  return scope.helper("Rpc", (name) => {
    const bytes = scope.globalType("Uint8Array");
    const promise = `${scope.globalType("Promise")}<${bytes}>`;
    const streams = scope.file.services.some(({ methods }) =>
      methods.some((method) => transportMethod(method) !== "request")
    );
    const stream = streams ? streamOf(scope, bytes) : "";
    return block(`interface ${name}`, [
      `request(service: string, method: string, data: ${bytes}): ${promise};`,
      streams && `clientStreamingRequest(service: string, method: string, data: ${stream}): ${promise};`,
      streams && `serverStreamingRequest(service: string, method: string, data: ${bytes}): ${stream};`,
      streams && `bidirectionalStreamingRequest(service: string, method: string, data: ${stream}): ${stream};`,
    ]);
  });
}

function emitClient(scope: FileScope, service: Service): Code[] {
  const serviceName = scope.names.service(service, "serviceName");
  const mapped = (stream: string, convert: string): string =>
    `${stream}.pipe(${scope.importValue("rxjs", "map")}(${convert}))`;
  const methods = service.methods.map((method) => {
    const encode = `${scope.method(method.request, "encode")}(request).finish()`;
    const decode = `(data) => ${scope.method(method.response, "decode")}(data)`;
    return block(signature(scope, method), [
      `const data = ${method.clientStreaming ? mapped("request", `(request) => ${encode}`) : encode};`,
      `const result = this.rpc.${transportMethod(method)}(this.service, ${quote(method.name)}, data);`,
      `return ${method.serverStreaming ? mapped("result", decode) : `result.then(${decode})`};`,
    ]);
  });
  const head = scope.declare("class", scope.names.service(service, "clientImpl"));
  return [
    statement("", `${scope.declare("const", serviceName)} = ${quote(service.fullName)};`),
    declaration("", `${head} implements ${scope.names.service(service, "interface").local}`, [
      `private readonly rpc: ${rpcType(scope)};`,
      "private readonly service: string;",
      block(`constructor(rpc: ${rpcType(scope)}, opts?: { service?: string })`, [
        `this.service = opts?.service || ${serviceName.local};`,
        "this.rpc = rpc;",
        ...service.methods.map(({ name }) => `this.${name} = this.${name}.bind(this);`),
      ]),
      ...methods,
    ]),
  ];
}
