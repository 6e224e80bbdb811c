// The well-known messages whose JSON is not an object of their fields.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { isWrapper, wellKnownName } from "../../mapping/kinds/well-known.js";
import type { FieldPlan, MessagePlan } from "../../mapping/messages.js";
import { unpacksAny } from "../../mapping/methods.js";
import { generatedModule, TYPE_REGISTRY } from "../../mapping/paths.js";
import { quote } from "../../mapping/syntax.js";
import type { Options } from "../../options/table.js";
import type { Message } from "../../schema/model.js";
import { call, objectLiteral } from "../syntax.js";
import { isWritten, valueOf } from "./access.js";
import { expectKeys } from "./json-keys.js";

export function typeRegistry(scope: FileScope): Code {
  return scope.importValue(generatedModule(TYPE_REGISTRY, scope.options), "messageTypeRegistry");
}

/** Whether the options give a well-known message the JSON of an ordinary one, in place of its form in the spec. */
function writesFields(message: Message, options: Options): boolean {
  const name = wellKnownName(message) ?? "";
  if (name === "Duration") return options.durationJson === "fields" && options.useDuration !== "string";
  return options.wellKnownJson === "fields" && (isWrapper(message) || /^(?:Struct|Value|ListValue)$/.test(name));
}

export function isStringInJson(message: Message, options: Options): boolean {
  const name = wellKnownName(message);
  return (name === "Duration" && !writesFields(message, options)) || name === "FieldMask" ||
    (name === "Timestamp" && options.useJsonTimestamp !== "raw");
}

/** Statements that turn `object` into an object of the message's fields, which is then parsed like any other. */
export function fieldsFromOwnJson(scope: FileScope, plan: MessagePlan): Code | undefined {
  const { fieldForms, parse } = scope.runtime;
  const canonical = fieldsFromCanonicalJson(scope, plan);
  if (!writesFields(plan.message, scope.options)) return canonical;
  const enter = code`context = ${parse.enter}(object, context);`;
  const name = wellKnownName(plan.message);
  if (name === "Duration") {
    return code`${expectKeys(scope, plan.fields)}
      object = ${fieldForms.durationFields}(object, context);
      ${enter}`;
  }
  const keys = plan.fields.flatMap(({ jsonKeys }) => jsonKeys.map((key) => quote(key!)));
  const isFields = name === "Struct"
    ? code`${fieldForms.isStructFields}(object)`
    : code`${fieldForms.hasOnly}(object, ${keys.join(", ")})`;
  return code`if (${isFields}) {
      ${enter}
      ${expectKeys(scope, plan.fields)}
    } else {
      ${canonical}
    }`;
}

function fieldsFromCanonicalJson(scope: FileScope, { message, fields }: MessagePlan): Code | undefined {
  const { options, runtime: { any, duration, looseKnown, parse, struct, timestamp } } = scope;
  const fieldMask = options.looseValues ? looseKnown : scope.runtime.fieldMask;
  const enter = code`context = ${parse.enter}(object, context);`;
  const time = options.looseValues ? code`${looseKnown.reviveDate}(object, context)` : "object";
  if (isWrapper(message)) return code`object = ${parse.wrapperFields}(object, context);`;
  switch (wellKnownName(message)) {
    case "Timestamp":
      if (options.useJsonTimestamp !== "raw") return code`object = ${timestamp.fieldsFromJSON}(${time}, context);`;
      return code`${expectKeys(scope, fields)}
        object = ${timestamp.rawFieldsFromJSON}(${time}, context);
        ${enter}`;
    case "Duration":
      return code`object = ${duration.fieldsFromJSON}(object, context);`;
    case "FieldMask":
      return code`object = { paths: ${fieldMask.parsePaths}(object, context) };`;
    case "Struct":
      return code`${enter}
        object = { fields: object };`;
    case "ListValue":
      return code`context = ${parse.deeper}(context);
        object = { values: ${parse.array}(object) };`;
    case "Value": {
      const keys = objectLiteral(fields.map(({ field, jsonKeys }) => `${field.name}: ${quote(jsonKeys[0])}`));
      return code`const keys = ${keys};
        object = { [keys[${struct.kindOfJSON}(object)]]: object };`;
    }
    case "Any": {
      const registry = unpacksAny(options) ? typeRegistry(scope) : undefined;
      return code`if (object?.["@type"] === undefined) ${expectKeys(scope, fields)}
        object = ${call(any.parseFields, "object", "context", registry)};`;
    }
    default:
      return undefined;
  }
}

/** The statement with which an Any refuses to be encoded if it holds JSON, or nothing for any other message. */
export function anyWriteCheck(scope: FileScope, { message, fields }: MessagePlan): Code | undefined {
  if (wellKnownName(message) !== "Any") return undefined;
  const [typeUrl, value] = fields.map((field) => valueOf(scope, field));
  return code`${scope.runtime.any.checkResolved}(message, ${typeUrl}, ${value});`;
}

/** Without a registry, the JSON of an Any is an object of its fields only if this expression is `undefined`. */
export function knownAnyJson(scope: FileScope, { message, fields }: MessagePlan): Code | undefined {
  if (wellKnownName(message) !== "Any" || unpacksAny(scope.options)) return undefined;
  const [typeUrl, value] = fields.map((field) => valueOf(scope, field));
  return code`${scope.runtime.any.formatIfKnown}(${typeUrl}, ${value}, depth)`;
}

/** The body of `$toJSON`. */
export function ownJsonFromFields(scope: FileScope, { message, fields }: MessagePlan): Code[] | undefined {
  const { options, runtime: { any, duration, format, looseKnown, struct, timestamp } } = scope;
  if (writesFields(message, options)) return undefined;
  const fieldMask = options.looseValues ? looseKnown : scope.runtime.fieldMask;
  const [first, second] = fields as [FieldPlan, FieldPlan];
  const value = (plan: FieldPlan): Snippet => valueOf(scope, plan);
  if (isWrapper(message)) return [code`return ${first.kind.toJSON()}(${value(first)} ?? ${first.kind.zero()});`];
  switch (wellKnownName(message)) {
    case "Timestamp":
      return options.useJsonTimestamp === "raw" ? undefined : [code`return ${timestamp.fieldsToJSON}(message);`];
    case "Duration":
      return [code`return ${duration.fieldsToJSON}(message);`];
    case "FieldMask":
      return [code`return ${fieldMask.formatPaths}(${value(first)} ?? []);`];
    case "Struct":
      return [code`return ${format[first.map!.form]}(${value(first)}, ${first.kind.toJSON()}, depth + 1) ?? {};`];
    case "ListValue":
      return [code`return ${struct.formatList}(${value(first)} ?? [], depth);`];
    case "Value":
      return [
        ...fields.filter(({ kind }) => !kind.parsesNull).map((member) =>
          code`if (${isWritten(scope, member)}) return ${struct.formatValue}(${value(member)}, depth);`
        ),
        code`return null;`,
      ];
    case "Any":
      if (!unpacksAny(options)) return undefined;
      return [
        code`return ${any.fieldsToJSON}(message, ${value(first)}, ${value(second)}, depth, ${typeRegistry(scope)});`,
      ];
    default:
      return undefined;
  }
}
