// NestJS encodes through protobufjs's reflection, which knows a Struct and a Timestamp only as messages.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { nativeParts, wellKnownName } from "../../mapping/kinds/well-known.js";
import { quote } from "../../mapping/syntax.js";
import { hasNest } from "../../options/service-rules.js";
import type { File, Message } from "../../schema/model.js";
import type { Extra } from "../messages/extras.js";
import { objectLiteral, statement } from "../syntax.js";

const DEEP_FORMS: ReadonlyMap<string | undefined, string> = new Map([
  ["Struct", "Struct"],
  ["Value", "Value"],
  ["ListValue", "List"],
]);

/** The other types whose native forms are objects, which protobufjs would mistake for their messages. */
const SENT_TYPES = ["Value", "ListValue", "FieldMask", "BytesValue", "Int64Value", "UInt64Value"];

/** Replaces a message's `wrap` and `unwrap` with the forms that convert at every depth, or adds those beside them. */
export function withNestWrappers(scope: FileScope, message: Message, methods: readonly Extra[]): readonly Extra[] {
  const { options } = scope;
  const form = DEEP_FORMS.get(wellKnownName(message));
  if (!hasNest(options) || form === undefined) return methods;
  const deep = methods.map((method): Extra => {
    const isWrap = method.name === "wrap";
    const argument = /\w+/.exec(method.parameters)![0];
    const keepCase = isWrap && !options.snakeToCamel.has("keys") ? ", true" : "";
    const body =
      (): string[] => [`return ${scope.support("deep-struct", method.name + form)}(${argument}${keepCase});`];
    if (!options.nestJsStructEncodeWrappers) return { ...method, body };
    return { ...method, body, name: isWrap ? "wrapDeep" : "unwrapDeep", result: isWrap ? "unknown" : method.result };
  });
  return options.nestJsStructEncodeWrappers ? [...methods, ...deep] : deep;
}

/** Teaches protobufjs the native forms that the file's services send. A file of messages alone may never be run. */
export function emitWrapperRegistration(scope: FileScope): Code[] {
  const { useDate, forceLong, nestJsStructEncodeWrappers } = scope.options;
  const used = wellKnownTypesOfServices(scope.file);
  const timestamp = used.get("Timestamp");
  // protobufjs refuses a string for a message before it asks a wrapper.
  const time = timestamp && (useDate === "date" || useDate === "temporal") ? nativeParts(scope, timestamp) : undefined;
  const sent = SENT_TYPES.filter((name) => used.has(name) && (forceLong === "long" || !name.endsWith("64Value")));
  const forms = [
    ...used.has("Struct") ? [`struct: "${nestJsStructEncodeWrappers ? "shallow" : "deep"}"`] : [],
    ...time ? [`timestamp: { parse: ${time.fromJSON()}, format: ${time.toJSON()} }`] : [],
    ...sent.length > 0 ? [`sent: [${sent.map(quote).join(", ")}]`] : [],
  ];
  if (forms.length === 0) return [];
  const host = [
    `fromJSON: ${scope.importValue("@grpc/proto-loader", "fromJSON", "loadFromJSON")}`,
    `createRequire: ${scope.importValue("node:module", "createRequire")}`.replace(/^(\w+): \1$/, "$1"),
    `protobuf: ${scope.importValue("protobufjs", "*", "protobufjs")}`,
  ];
  return [
    statement("", `${scope.support("nest-wrappers", "register")}(${objectLiteral(host)}, ${objectLiteral(forms)});`),
  ];
}

function wellKnownTypesOfServices({ services }: File): Map<string | undefined, Message> {
  const reached = new Set(
    services.flatMap(({ methods }) => methods.flatMap(({ request, response }) => [request, response])),
  );
  for (const { fields } of reached) {
    for (const { type } of fields) if (type.kind === "message") reached.add(type);
  }
  return new Map([...reached].map((message) => [wellKnownName(message), message]));
}
