// NestJS's loader encodes through protobufjs's reflection, which knows a Struct and a Timestamp only as messages.
import { type Code, code } from "ts-poet";
import { textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { nativeParts, wellKnownName } from "../../mapping/kinds/well-known.js";
import { quote } from "../../mapping/syntax.js";
import { hasNest } from "../../options/service-rules.js";
import type { File, Message } from "../../schema/model.js";
import type { Extra } from "../messages/signatures.js";
import { objectLiteral } from "../syntax.js";

const DEEP_FORMS: ReadonlyMap<string | undefined, "Struct" | "Value" | "List"> = new Map([
  ["Struct", "Struct"],
  ["Value", "Value"],
  ["ListValue", "List"],
]);

/** The other types whose native forms are objects, which protobufjs would mistake for their messages. */
const SENT_TYPES = ["Value", "ListValue", "FieldMask", "BytesValue", "Int64Value", "UInt64Value"];

/**
 * Replaces a message's `wrap` and `unwrap` with the forms for NestJS, or adds those beside them. For the loader, they
 * convert at every depth. The generated codec takes the usual forms.
 */
export function withNestWrappers(scope: FileScope, message: Message, methods: readonly Extra[]): readonly Extra[] {
  const { options } = scope;
  const form = DEEP_FORMS.get(wellKnownName(message));
  if (!hasNest(options) || form === undefined) return methods;
  const forNest = options.nestJsCodec === "generated" ? methods : methods.map((method): Extra => {
    const isWrap = method.name === "wrap";
    const argument = /\w+/.exec(textOf(method.parameters))![0];
    const keepCase = isWrap && !options.snakeToCamel.has("keys") ? ", true" : "";
    const convert = scope.runtime.deepStruct[`${isWrap ? "wrap" : "unwrap"}${form}`];
    const result = isWrap && options.nestJsStructEncodeWrappers ? "unknown" : method.result;
    return { ...method, result, body: [code`return ${convert}(${argument}${keepCase});`] };
  });
  if (!options.nestJsStructEncodeWrappers) return forNest;
  const renamed = (method: Extra): Extra => ({ ...method, name: method.name === "wrap" ? "wrapDeep" : "unwrapDeep" });
  return [...methods, ...forNest.map(renamed)];
}

/** Registers with protobufjs the native forms that the file's services use. A file of types alone might never be loaded. */
export function emitWrapperRegistration(scope: FileScope): Code[] {
  const { useDate, forceLong, nestJsStructEncodeWrappers, wire } = scope.options;
  const used = wellKnownTypesOfServices(scope.file);
  const timestamp = used.get("Timestamp");
  // protobufjs refuses a string for a message before it asks a wrapper.
  const time = timestamp && (useDate === "date" || useDate === "temporal") ? nativeParts(scope, timestamp) : undefined;
  const sent = SENT_TYPES.filter((name) => used.has(name) && (forceLong === "long" || !name.endsWith("64Value")));
  const forms = [
    ...used.has("Struct") ? [`struct: "${nestJsStructEncodeWrappers ? "shallow" : "deep"}"`] : [],
    ...time ? [code`timestamp: { parse: ${time.fromJSON()}, format: ${time.toJSON()} }`] : [],
    ...sent.length > 0 ? [`sent: [${sent.map(quote).join(", ")}]`] : [],
  ];
  if (forms.length === 0) return [];
  const createRequire = scope.importValue("node:module", "createRequire");
  const host = objectLiteral([
    code`fromJSON: ${scope.importValue("@grpc/proto-loader", "fromJSON", "loadFromJSON")}`,
    textOf(createRequire) === "createRequire" ? createRequire : code`createRequire: ${createRequire}`,
    ...wire === "protobufjs" ? [code`protobuf: ${scope.importValue("protobufjs", "*", "protobufjs")}`] : [],
  ]);
  const services = `services: [${scope.file.services.map(({ fullName }) => quote(fullName)).join(", ")}]`;
  return [code`${scope.runtime.nestWrappers.register}(${host}, ${objectLiteral([services, ...forms])});`];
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
