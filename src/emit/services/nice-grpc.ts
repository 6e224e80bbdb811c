// `outputServices=nice-grpc`: the types of the server and the client that nice-grpc makes from a generic definition.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { DEFINITION_NAMING, type MethodPlan, planMethods } from "../../mapping/services.js";
import { hasMethods } from "../../options/rules.js";
import type { Service } from "../../schema/model.js";
import { documented, messageType, serviceInterface, signature } from "./declarations.js";
import { iterableOf, promiseOf } from "./streams.js";

export function emitNiceGrpc(scope: FileScope, service: Service): Code[] {
  const { options } = scope;
  // Types-only output is used with a definition from another run, whose messages do have `fromPartial`.
  const takesPartials = options.outputPartialMethods || (!hasMethods(options) && options.nestJs.size === 0);
  const methods = planMethods(service, DEFINITION_NAMING);
  const streamResult = streamResultType(scope);
  scope.retained.push(streamResult);

  const side = (role: "niceServer" | "niceClient", parameter: string, base: string): Code => {
    const isServer = role === "niceServer";
    const extension = methods.length > 0 ? scope.typeParameter(`${base}Ext`) : `_${base}Ext`;
    const member = (method: MethodPlan): Code => {
      const request = messageType(scope, method.request, takesPartials && !isServer);
      const response = messageType(scope, method.response, takesPartials && isServer);
      const stream = isServer ? code`${streamResult}<${response}>` : iterableOf(scope, response);
      return signature(method.key, [
        code`request: ${method.clientStreaming ? iterableOf(scope, request) : request}`,
        code`${parameter}: ${scope.importType("nice-grpc-common", base)} & ${extension}`,
      ], method.serverStreaming ? stream : promiseOf(scope, response));
    };
    const members = documented(scope, methods, (method) => [code`${member(method)};`]);
    return serviceInterface(scope, service, role, `<${extension} = {}>`, members);
  };
  return [side("niceServer", "context", "CallContext"), side("niceClient", "options?", "CallOptions")];
}

function streamResultType(scope: FileScope): Code {
  const exported = scope.names.service(scope.file, "streamResult");
  return scope.reservedHelper(exported.name, () => {
    const symbol = scope.globalType("Symbol");
    const iterator = `${scope.globalType("AsyncIterator")}<Response, void>`;
    return code`${scope.declare("type", exported)}<Response> = { [${symbol}.asyncIterator](): ${iterator} };`;
  });
}
