// An enum, the table that converts its values, and its JSON functions.
import type { Code } from "ts-poet";
import { type EnumPlan, planEnum } from "../mapping/enums.js";
import type { FileScope } from "../mapping/file-scope.js";
import type { EnumFunction } from "../mapping/names.js";
import { isReserved, propertyKey, quote } from "../mapping/syntax.js";
import type { Enum } from "../schema/model.js";
import { jsDoc } from "./docs.js";
import { call, declaration, objectLiteral, PURE, statement } from "./syntax.js";

export function emitEnum(scope: FileScope, type: Enum): Code[] {
  const plan = planEnum(type, scope.options);
  const { outputJsonMethods, outputEncodeMethods, stringEnums } = scope.options;
  const needsTable = outputJsonMethods.size > 0 || (outputEncodeMethods.size > 0 && (stringEnums || type.closed));
  return [
    ...emitType(scope, type, plan),
    ...needsTable ? [emitTable(scope, type, plan), ...emitFunctions(scope, type)] : [],
  ];
}

function emitType(scope: FileScope, type: Enum, { memberNames, unrecognized }: EnumPlan): Code[] {
  const { options } = scope;
  const exported = scope.names.of(type);
  const valueOf = ({ name, number }: { name: string; number: number }): string =>
    options.stringEnums ? quote(name) : String(number);
  const members = type.values.map((value) => ({
    doc: jsDoc(value, options),
    name: memberNames.get(value)!,
    value: valueOf(value),
  }));
  if (unrecognized?.added) members.push({ doc: "", name: unrecognized.name, value: valueOf(unrecognized) });
  const body = (operator: string): string[] =>
    members.flatMap(({ doc, name, value }) => [doc, `${name}${operator} ${value},`]);
  const doc = jsDoc(type, options);

  if (!options.enumsAsLiterals) {
    return [declaration(doc, scope.declare(options.constEnums ? "const enum" : "enum", exported), body(" ="))];
  }
  const { local } = exported;
  const memberTypes = members.filter(({ name }) => !isReserved(name)).map(({ name }) =>
    `export type ${name} = typeof ${local}.${name};`
  );
  return [
    declaration(doc, `${scope.declare("const", exported)} =`, body(":"), " as const;"),
    statement(doc, `${scope.declare("type", exported)} = typeof ${local}[keyof typeof ${local}];`),
    declaration("", scope.declare("namespace", exported), memberTypes),
  ];
}

function emitTable(scope: FileScope, type: Enum, { memberNames, unrecognized }: EnumPlan): Code {
  const { options } = scope;
  const renamed = type.values.filter(({ name, jsonName }) => name !== jsonName);
  const isUsual = unrecognized?.name === "UNRECOGNIZED" && unrecognized.number === -1;
  const settings = [
    type.closed && "closed: true",
    options.stringEnums && "strings: true",
    !isUsual && `unrecognized: ${unrecognized ? `[${quote(unrecognized.name)}, ${unrecognized.number}]` : "null"}`,
    options.keepUnknownEnums && "keepUnknown: true",
    options.useNumericEnumForJson && "numericJson: true",
    renamed.length > 0 &&
    `jsonNames: ${objectLiteral(renamed.map(({ name, jsonName }) => `${propertyKey(name)}: ${quote(jsonName)}`))}`,
  ].filter((setting) => setting !== false);
  const objectTellsAll = !options.stringEnums && !options.constEnums && unrecognized?.added !== false &&
    type.values.every((value) => memberNames.get(value) === value.name);
  const table = call(
    scope.support("enums", objectTellsAll ? "of" : "define"),
    quote(type.fullName),
    objectTellsAll
      ? scope.value(type)
      : objectLiteral(type.values.map(({ name, number }) => `${propertyKey(name)}: ${number}`)),
    settings.length > 0 ? objectLiteral(settings) : undefined,
  );
  const head = scope.declare("const", scope.names.internal(type, "$enum"));
  return statement("", `${head}: ${scope.supportType("enums", "EnumType")}<${scope.type(type)}> = ${PURE} ${table};`);
}

function emitFunctions(scope: FileScope, type: Enum): Code[] {
  const { outputJsonMethods, outputEncodeMethods, stringEnums, useNumericEnumForJson, keepUnknownEnums } =
    scope.options;
  const self = scope.type(type);
  const jsonType = (useNumericEnumForJson ? "number" : keepUnknownEnums ? "string | number" : "string") +
    (type.fullName === "google.protobuf.NullValue" ? " | null" : "");
  const emit = (role: EnumFunction, parameter: string, result: string, converter: string): Code =>
    declaration(
      "",
      `${scope.declare("function", scope.names.enumFunction(type, role))}(object: ${parameter}): ${result}`,
      [
        `return ${scope.internal(type, "$enum")}.${converter}(object);`,
      ],
    );
  const hasNumbers = stringEnums && (outputEncodeMethods.size > 0 || useNumericEnumForJson);
  return [
    (outputJsonMethods.has("fromJSON") || (stringEnums && outputEncodeMethods.size > 0)) &&
    emit("fromJSON", "any", self, "memberFor"),
    outputJsonMethods.has("toJSON") && emit("toJSON", self, jsonType, "nameOf"),
    hasNumbers && emit("toNumber", self, "number", "toNumber"),
  ].filter((emitted) => emitted !== false);
}
