// `outputServices=generic-definitions`: a service as data, from which a library can build clients and servers.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { DEFINITION_NAMING, type MethodPlan, planMethods } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Message, Service } from "../../schema/model.js";
import { braces, commaList, objectLiteral } from "../syntax.js";
import { documented, emitTypedConstant } from "./declarations.js";

export function emitDefinition(scope: FileScope, service: Service): Code[] {
  // The assertion spells the type out for `isolatedDeclarations`.
  const constant = (message: Message): Code => code`${scope.value(message)} as typeof ${scope.value(message)}`;
  const methods = documented(scope, planMethods(service, DEFINITION_NAMING), (method) => [code`${method.key}: {
    name: ${quote(method.name)},
    requestType: ${constant(method.request)},
    requestStream: ${method.clientStreaming},
    responseType: ${constant(method.response)},
    responseStream: ${method.serverStreaming},
    options: ${methodOptions(scope, method)},
  },`]);
  return emitTypedConstant(scope, service, "definition", [
    `name: ${quote(service.name)},`,
    `fullName: ${quote(service.fullName)},`,
    code`methods: ${braces(methods)},`,
  ]);
}

/** Custom options stay encoded, by their tags. */
function methodOptions(scope: FileScope, { idempotency, proto }: MethodPlan): Code {
  const bytes = (chunk: Uint8Array): Code =>
    code`new ${scope.globalValue("Uint8Array")}([${chunk.join(", ")}]) as ${scope.globalType("Uint8Array")}`;
  const custom = Object.entries(proto.options?._unknownFields ?? {})
    .map(([tag, chunks]) => code`${tag}: [${commaList(chunks.map(bytes))}]`);
  return objectLiteral([
    idempotency && `idempotencyLevel: ${quote(idempotency)}`,
    custom.length > 0 && code`_unknownFields: ${objectLiteral(custom)}`,
  ]);
}
