// `nestJsCodec=generated`: what NestJS takes as its `packageDefinition`, in place of a .proto file.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { Namespace } from "../../mapping/namespace.js";
import { GRPC_CLIENT_MEMBERS, type MethodPlan, UNUSABLE_KEYS } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import type { Service } from "../../schema/model.js";
import { braces } from "../syntax.js";
import { messagePayload, methodDefinition } from "./method-definition.js";

/** grpc-js makes a client's method of each key, and takes an entry that has the key `format` for a message. */
const UNUSABLE_ENTRY_KEYS = [...UNUSABLE_KEYS, ...GRPC_CLIENT_MEMBERS, "format"];

/**
 * As from @grpc/proto-loader, the entries are keyed by full names, so that several definitions can be spread into one.
 * A method stands under its name from the schema, and `originalName` is its name in TypeScript. NestJS knows it by both.
 */
export function emitPackageDefinition(scope: FileScope, service: Service, methods: readonly MethodPlan[]): Code {
  const keys = new Namespace((key) => UNUSABLE_ENTRY_KEYS.includes(key)).claimAll(methods, ({ name }) => name);
  const definitions = methods.map((method) => {
    const members = methodDefinition(
      scope,
      method,
      (message) => messagePayload(scope, message, scope.options.outputPartialMethods),
    );
    return code`${keys.get(method)!}: ${braces([...members, `originalName: ${quote(method.key)},`])},`;
  });
  const entries = [code`${quote(service.fullName)}: ${braces(definitions)},`];
  return code`/** For the option \`packageDefinition\` of NestJS. Several can be spread into one object. */
    ${scope.declare("const", scope.names.service(service, "nestDefinition"))} = ${braces(entries)} as const;`;
}
