// `outputServices=nice-grpc`: the types of the server and the client that nice-grpc makes from a generic definition.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { DEFINITION_NAMING, type MethodPlan, planMethods } from "../../mapping/services.js";
import { hasMethods } from "../../options/rules.js";
import type { Service } from "../../schema/model.js";
import { documented, messageType, serviceInterface, signature } from "./declarations.js";
import { iterableOf, promiseOf } from "./streams.js";

export function emitNiceGrpc(scope: FileScope, service: Service): Code[] {
  const { options } = scope;
  // Types alone describe a definition that is generated elsewhere, with `fromPartial`.
  const takesPartials = options.outputPartialMethods || (!hasMethods(options) && options.nestJs.size === 0);
  const methods = planMethods(service, DEFINITION_NAMING);
  const streamResult = streamResultType(scope);

  const side = (role: "niceServer" | "niceClient", parameter: string, base: string): Code => {
    const isServer = role === "niceServer";
    const extension = methods.length > 0 ? scope.typeParameter(`${base}Ext`) : `_${base}Ext`;
    const member = (method: MethodPlan): string => {
      const request = messageType(scope, method.request, takesPartials && !isServer);
      const response = messageType(scope, method.response, takesPartials && isServer);
      const stream = isServer ? `${streamResult}<${response}>` : iterableOf(scope, response);
      return signature(method.key, [
        `request: ${method.clientStreaming ? iterableOf(scope, request) : request}`,
        `${parameter}: ${scope.importType("nice-grpc-common", base)} & ${extension}`,
      ], method.serverStreaming ? stream : promiseOf(scope, response));
    };
    const members = documented(scope, methods, (method) => [`${member(method)};`]);
    return serviceInterface(scope, service, role, `<${extension} = {}>`, members);
  };
  return [side("niceServer", "context", "CallContext"), side("niceClient", "options?", "CallOptions")];
}

function streamResultType(scope: FileScope): string {
  const { name } = scope.names.service(scope.file, "streamResult");
  scope.declareOnce(name, () => {
    const symbol = scope.globalType("Symbol");
    const iterator = `${scope.globalType("AsyncIterator")}<Response, void>`;
    return `export type ${name}<Response> = { [${symbol}.asyncIterator](): ${iterator} };`;
  });
  return name;
}
