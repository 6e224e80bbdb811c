// The well-known messages whose JSON is not an object of their fields.
import type { FileScope } from "../../mapping/file-scope.js";
import { isWrapper, wellKnownName } from "../../mapping/kinds/well-known.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { unpacksAny } from "../../mapping/methods.js";
import { generatedModule, TYPE_REGISTRY } from "../../mapping/paths.js";
import { quote } from "../../mapping/syntax.js";
import type { Options } from "../../options/table.js";
import type { Message } from "../../schema/model.js";
import { objectLiteral } from "../syntax.js";
import { isSet, valueOf } from "./access.js";

export function typeRegistry(scope: FileScope): string {
  return scope.importValue(generatedModule(TYPE_REGISTRY, scope.options), "messageTypeRegistry");
}

export function isStringInJson(message: Message, options: Options): boolean {
  const name = wellKnownName(message);
  return name === "Duration" || name === "FieldMask" || (name === "Timestamp" && options.useJsonTimestamp !== "raw");
}

/** Statements that turn `object` into the JSON of the message's fields, from where it is parsed like any other. */
export function fieldsFromOwnJson(scope: FileScope, { message, fields }: MessagePlan): string | undefined {
  const { options } = scope;
  const enter = (): string => `context = ${scope.support("parse", "enter")}(object, context);`;
  const from = (module: string, name: string, args: string = "object, context"): string =>
    `${scope.support(module, name)}(${args})`;
  if (isWrapper(message)) return `object = ${from("parse", "wrapperFields")};`;
  switch (wellKnownName(message)) {
    case "Timestamp":
      if (options.useJsonTimestamp === "raw") return `object = ${from("timestamp", "rawFieldsFromJSON")};\n${enter()}`;
      return `object = ${from("timestamp", "fieldsFromJSON")};`;
    case "Duration":
      return `object = ${from("duration", "fieldsFromJSON")};`;
    case "FieldMask":
      return `object = { paths: ${from("field-mask", "parsePaths")} };`;
    case "Struct":
      return `${enter()}\nobject = { fields: object };`;
    case "ListValue":
      return `context = ${from("parse", "deeper", "context")};\nobject = { values: ${
        from("parse", "array", "object")
      } };`;
    case "Value": {
      const keys = objectLiteral(fields.map(({ field, jsonKeys }) => `${field.name}: ${quote(jsonKeys[0])}`));
      return `const keys = ${keys};\nobject = { [keys[${from("struct", "kindOfJSON", "object")}]]: object };`;
    }
    case "Any":
      if (!unpacksAny(options)) return `object = ${from("any", "rawFieldsFromJSON", "object")};\n${enter()}`;
      return `object = ${from("any", "fieldsFromJSON", `object, context, ${typeRegistry(scope)}`)};`;
    default:
      return undefined;
  }
}

/** The body of `$toJSON`. */
export function ownJsonFromFields(scope: FileScope, { message, fields }: MessagePlan): string[] | undefined {
  const [first, second] = fields as [FieldPlan, FieldPlan];
  const returning = (
    module: string,
    name: string,
    args: string,
  ): string[] => [`return ${scope.support(module, name)}(${args});`];
  if (isWrapper(message)) return [`return ${first.kind.toJSON()}(${valueOf(scope, first)} ?? ${first.kind.zero()});`];
  switch (wellKnownName(message)) {
    case "Timestamp":
      return scope.options.useJsonTimestamp === "raw" ? undefined : returning("timestamp", "fieldsToJSON", "message");
    case "Duration":
      return returning("duration", "fieldsToJSON", "message");
    case "FieldMask":
      return returning("field-mask", "formatPaths", `${valueOf(scope, first)} ?? []`);
    case "Struct":
      return [
        `return ${scope.support("format", first.map!.container)}(${
          valueOf(scope, first)
        }, ${first.kind.toJSON()}, depth + 1) ?? {};`,
      ];
    case "ListValue":
      return returning("struct", "formatList", `${valueOf(scope, first)} ?? [], depth`);
    case "Value":
      return [
        ...fields.filter(({ kind }) => !kind.parsesNull).map((member) =>
          `if (${isSet(scope, member)}) return ${scope.support("struct", "formatValue")}(${
            valueOf(scope, member)
          }, depth);`
        ),
        "return null;",
      ];
    case "Any":
      if (!unpacksAny(scope.options)) return undefined;
      return returning(
        "any",
        "fieldsToJSON",
        `message, ${valueOf(scope, first)}, ${valueOf(scope, second)}, depth, ${typeRegistry(scope)}`,
      );
    default:
      return undefined;
  }
}
