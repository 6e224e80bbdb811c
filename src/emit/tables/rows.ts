// A message's field table: a row for each field, and what the schema or the options add to the defaults.
import { type Code, code } from "ts-poet";
import type { Snippet, Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { FieldPlan, MessagePlan, OneofPlan } from "../../mapping/messages.js";
import { hasJsonExtensions, hasMethod, isIncluded, typeProperty } from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import { camelCase } from "../../runtime/core/names.js";
import { hasExtensionTable } from "../extensions.js";
import { defaultOf } from "../messages/access.js";
import { usedParameters } from "../messages/codec.js";
import { anyWriteCheck, fieldsFromOwnJson, knownAnyJson, typeRegistry } from "../messages/own-json.js";
import { ownToJsonBody } from "../messages/to-json.js";
import { braces, call, commaList, lines, objectLiteral } from "../syntax.js";
import { valueTypeOf } from "./kinds.js";

/** The function that gives the rows. */
export function rowsOf(scope: FileScope, plan: MessagePlan): Code {
  const declarations = new Set(plan.fields.map((field) => field.oneof ?? field));
  return code`() => ${
    arrayOf([
      typeProperty(scope.options) && scope.runtime.adjust.annotated,
      ...[...declarations].map((each) => "members" in each ? oneofRow(scope, each) : fieldRow(scope, each)),
      ...messageRows(scope, plan),
    ])
  }`;
}

function arrayOf(items: Snippets): Code {
  const body = lines(items.map((item) => item && code`${item},`));
  return body === "" ? code`[]` : code`[\n${body}\n]`;
}

function fieldRow(scope: FileScope, plan: FieldPlan): Code {
  const { field } = plan;
  const args = [String(field.number), quote(field.name), valueTypeOf(scope, field, plan.kind)];
  return code`${shapeOf(scope, plan)}(${commaList([...args, ...adjustmentsOf(scope, plan)])})`;
}

function shapeOf(scope: FileScope, { shape, map, written }: FieldPlan): Code {
  const shapes = scope.runtime.field;
  if (shape === "map") return shapes[map!.container];
  if (written.binary === "always") return shapes.entry;
  if (written.binary === "unlessUnset") return shapes.optionalEntry;
  return shape === "explicit" || shape === "case" ? shapes.optional : shapes[shape];
}

function adjustmentsOf(scope: FileScope, plan: FieldPlan): Snippets {
  const { adjust, coerce } = scope.runtime;
  const { field, initial, kind, shape, written } = plan;
  const usualKey = camelCase(field.name);
  const key = shape === "case" ? plan.caseName : plan.key;
  const jsonKeys = plan.jsonKeys.map((each) => quote(each!)).join(", ");
  const usualJsonKeys = [...new Set([usualKey, field.name])].map(quote).join(", ");
  const differs = (): Code => code`(value) => ${kind.scalar!.differs("value", plan.defaultValue)}`;
  return [
    key !== usualKey && code`${adjust.key}(${quote(key)})`,
    jsonKeys !== usualJsonKeys && code`${adjust.json}(${jsonKeys})`,
    plan.defaultValue !== undefined &&
    call(adjust.defaultsTo, code`() => ${defaultOf(plan)}`, shape === "implicit" ? differs() : undefined),
    plan.omitted && adjust.omitted,
    initial.fromPartial === "default" && initial.decode !== "default" && adjust.defaultInCopy,
    shape === "explicit" && plan.unset === "null" &&
    (initial.fromPartial === "null" ? adjust.alwaysNullIfUnset : adjust.nullIfUnset),
    plan.skipsNullEntries && adjust.skipNulls,
    shape === "implicit" && written.json === "ifPresent" && adjust.defaultInJson,
    shape === "required" && written.json === "ifNotDefault" && call(adjust.inJsonIf, differs()),
    plan.coercesList && call(adjust.encodedAs, coerce.list),
  ];
}

function oneofRow(scope: FileScope, plan: OneofPlan): Code {
  const { oneofs } = scope.runtime;
  const name = quote(plan.oneof.name);
  const members = arrayOf(plan.members.map((member) => fieldRow(scope, member)));
  if (!plan.isUnion) return call(oneofs.properties, name, members, plan.isLoose ? "true" : undefined);
  const settings = [
    plan.key !== camelCase(plan.oneof.name) && `key: ${quote(plan.key)}`,
    plan.valueKey !== undefined && `valueKey: ${quote(plan.valueKey)}`,
    plan.unset === "null" && "unset: null",
    plan.omitted && "omitted: true",
  ];
  return call(oneofs.union, name, members, settings.some(Boolean) ? objectLiteral(settings) : undefined);
}

/** The rows that follow the fields. Later ones build on earlier ones. */
function messageRows(scope: FileScope, plan: MessagePlan): Snippets {
  const { options, runtime: { adjust, unknownByTag } } = scope;
  const { dropsUndefined, message, unknownFields } = plan;
  const omitsFields = plan.fields.some(({ omitted }) => omitted);
  const excluded = (["encode", "decode"] as const).filter((method) => !isIncluded(message, method, options));
  return [
    unknownFields && (unknownFields.decode === "omitted" ? adjust.keepUnknownIfAny : adjust.keepUnknown),
    unknownFields?.decode === "empty" && unknownFields.fromJSON === "omitted" && adjust.parseWithoutUnknown,
    plan.fieldOrder === "declared" && call(adjust.declaredOrder, unknownFields && unknownByTag.writeAll),
    plan.properties.some(({ omitted }) => omitted) && adjust.createWithoutOmitted,
    dropsUndefined && omitsFields && adjust.parseWithoutUndefined,
    dropsUndefined && (omitsFields || unknownFields?.fromPartial === "omitted") && adjust.copyWithoutUndefined,
    plan.inheritsDefaults && adjust.inheritDefaults,
    plan.fields.some(({ kind }) => kind.scalar?.closed) && adjust.closedEnums,
    hasExtensionTable(message, options) && extensionsRow(scope, plan),
    factsRow(scope, plan),
    ...ownJsonRows(scope, plan),
    ...excluded.map((method) => code`${adjust.without}("${method}", ${quote(scope.names.of(message).name)})`),
  ];
}

function factsRow(scope: FileScope, { message }: MessagePlan): Code | false {
  const { options } = scope;
  const reserved = message.proto.reservedName;
  const facts = [
    reserved.length > 0 && `reservedNames: [${reserved.map(quote).join(", ")}]`,
    hasExtensionTable(message, options) && code`extensions: ${scope.internal(message, "$extensions")}`,
    message.fullName === "google.protobuf.Any" && options.outputTypeRegistry &&
    code`typeRegistry: ${typeRegistry(scope)}`,
  ];
  return facts.some(Boolean) && call(scope.runtime.adjust.facts, objectLiteral(facts));
}

function extensionsRow(scope: FileScope, { message }: MessagePlan): Code {
  const { options, runtime: { adjust, extensions } } = scope;
  const known = scope.internal(message, "$extensions");
  const inJson = hasJsonExtensions(message, options);
  const steps = objectLiteral([
    code`read: (reader, message) => ${extensions.keep}(reader, message, ${known})`,
    inJson && hasMethod(options, "fromJSON") &&
    code`parse: (object, message, context) => ${extensions.fromJSON}(object, message, ${known}, context)`,
    inJson && hasMethod(options, "toJSON") &&
    code`format: (message, json, depth) => ${extensions.toJSON}(message, json, ${known}, depth)`,
  ]);
  return code`${adjust.extended}(${steps})`;
}

/** The JSON of some well-known types is not an object of their fields, so a few lines of code convert it. */
function ownJsonRows(scope: FileScope, plan: MessagePlan): Snippet[] {
  const { options, runtime: { adjust, values } } = scope;
  const toFields = hasMethod(options, "fromJSON") && fieldsFromOwnJson(scope, plan);
  const fromFields = hasMethod(options, "toJSON") && ownToJsonBody(scope, plan);
  const rows: Snippet[] = [];
  if (toFields) {
    rows.push(code`${adjust.parsedBy}((object, context, fields) => {
      ${toFields}
      return fields(object, context);
    })`);
  }
  if (fromFields) {
    const body = braces(fromFields);
    rows.push(code`${adjust.formattedBy}((${usedParameters(["message", "depth"], body).join(", ")}) => ${body})`);
  }
  const known = hasMethod(options, "toJSON") && knownAnyJson(scope, plan);
  if (known) {
    rows.push(code`${adjust.formattedBy}((message, depth) => {
      ${values.checkMessage}(message);
      return ${known};
    })`);
  }
  const check = hasMethod(options, "encode") && anyWriteCheck(scope, plan);
  if (check) rows.push(code`${adjust.checkedBy}((message) => ${braces([check])})`);
  return rows;
}
