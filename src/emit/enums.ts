// An enum, the object that converts its values, and its JSON functions.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../mapping/code.js";
import { type EnumPlan, isClosed, planEnum } from "../mapping/enums.js";
import type { FileScope } from "../mapping/file-scope.js";
import type { EnumFunction } from "../mapping/names.js";
import { canNameType, propertyKey, quote } from "../mapping/syntax.js";
import type { Options } from "../options/table.js";
import type { Enum } from "../schema/model.js";
import { jsDoc } from "./docs.js";
import { braces, call, objectLiteral, PURE, withDoc } from "./syntax.js";

export function emitEnum(scope: FileScope, type: Enum): Code[] {
  const plan = planEnum(type, scope.options);
  return [
    ...emitType(scope, type, plan),
    ...exportsConverter(type, scope.options) ? [emitConverter(scope, type), ...emitFunctions(scope, type)] : [],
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
  const body = (operator: string): Code =>
    braces(members.flatMap(({ doc, name, value }) => [doc, `${name}${operator} ${value},`]));
  const doc = jsDoc(type, options);

  if (!options.enumsAsLiterals) {
    return [withDoc(doc, code`${scope.declare(options.constEnums ? "const enum" : "enum", exported)} ${body(" =")}`)];
  }
  const { local } = exported;
  const memberTypes = members.filter(({ name }) => canNameType(name)).map(({ name }) =>
    `export type ${name} = typeof ${local}.${name};`
  );
  return [
    withDoc(doc, code`${scope.declare("const", exported)} = ${body(":")} as const;`),
    withDoc(doc, code`${scope.declare("type", exported)} = typeof ${local}[keyof typeof ${local}];`),
    code`${scope.declare("namespace", exported)} ${braces(memberTypes)}`,
  ];
}

/** Whether the enum's file exports `Foo$enum`, which generated methods call to convert its values. */
export function exportsConverter(
  type: Enum,
  { outputJsonMethods, outputEncodeMethods, stringEnums }: Options,
): boolean {
  return outputJsonMethods.size > 0 || (outputEncodeMethods.size > 0 && (stringEnums || type.closed));
}

function emitConverter(scope: FileScope, type: Enum): Code {
  const head = scope.declare("const", scope.names.internal(type, "$enum"));
  return code`${head}: ${scope.runtimeTypes.enums.EnumType}<${scope.type(type)}> = ${PURE} ${
    converterOf(scope, type)
  };`;
}

/** The call that makes an enum's `EnumType`. */
export function converterOf(scope: FileScope, type: Enum): Code {
  const { options, runtime: { enums, looseEnums } } = scope;
  const { memberNames, unrecognized } = planEnum(type, options);
  const renamed = type.values.filter(({ name, jsonName }) => name !== jsonName);
  const jsonNames = renamed.map(({ name, jsonName }) => `${propertyKey(name)}: ${quote(jsonName)}`);
  const hasUsualUnrecognized = unrecognized?.name === "UNRECOGNIZED" && unrecognized.number === -1;
  const settings = [
    isClosed(type, options) && "closed: true",
    options.stringEnums && "strings: true",
    !hasUsualUnrecognized &&
    `unrecognized: ${unrecognized ? `[${quote(unrecognized.name)}, ${unrecognized.number}]` : "null"}`,
    options.keepUnknownEnums && "keepUnknown: true",
    options.useNumericEnumForJson && "numericJson: true",
    jsonNames.length > 0 && code`jsonNames: ${objectLiteral(jsonNames)}`,
  ];
  const settingsArgument = settings.some(Boolean) ? objectLiteral(settings) : undefined;
  // Where the enum's own object maps the schema's names to their numbers, the call need not repeat them.
  const objectMatchesSchema = !options.stringEnums && !options.constEnums && unrecognized?.added !== false &&
    type.values.every((value) => memberNames.get(value) === value.name);
  const numbers = objectMatchesSchema
    ? scope.value(type)
    : objectLiteral(type.values.map(({ name, number }) => `${propertyKey(name)}: ${number}`));
  const isUsual = settingsArgument === undefined && type.fullName !== "google.protobuf.NullValue";
  const converter = call(
    objectMatchesSchema ? enums[isUsual ? "open" : "of"] : enums.define,
    quote(type.fullName),
    numbers,
    settingsArgument,
  );
  const loose = looseUnrecognized(type, options);
  if (loose === undefined) return converter;
  const member = `${quote(loose.name)}, ${loose.number}`;
  return code`${looseEnums.withUnrecognized}<${scope.type(type)}>(${PURE} ${converter}, ${member})`;
}

function emitFunctions(scope: FileScope, type: Enum): Code[] {
  const { outputJsonMethods, outputEncodeMethods, stringEnums, useNumericEnumForJson, keepUnknownEnums } =
    scope.options;
  const self = scope.type(type);
  const jsonType = (useNumericEnumForJson ? "number" : keepUnknownEnums ? "string | number" : "string") +
    (type.fullName === "google.protobuf.NullValue" ? " | null" : "");
  const convert = (method: string): Code => code`${scope.internal(type, "$enum")}.${method}(object)`;
  const emit = (role: EnumFunction, parameter: Snippet, result: Snippet, value: Code): Code =>
    code`${scope.declare("function", scope.names.enumFunction(type, role))}(object: ${parameter}): ${result} {
      return ${value};
    }`;
  const hasNumbers = stringEnums && (outputEncodeMethods.size > 0 || useNumericEnumForJson);
  const loose = looseUnrecognized(type, scope.options);
  // A field refuses what is no name, such as `undefined` in a list, but this function takes anything.
  const toNumber = (): Code =>
    loose ? code`typeof object === "string" ? ${convert("toNumber")} : ${loose.number}` : convert("toNumber");
  return [
    (outputJsonMethods.has("fromJSON") || (stringEnums && outputEncodeMethods.size > 0)) &&
    emit("fromJSON", "any", self, convert("memberFor")),
    outputJsonMethods.has("toJSON") && emit("toJSON", self, jsonType, convert("nameOf")),
    hasNumbers && emit("toNumber", self, "number", toNumber()),
  ].filter((emitted) => emitted !== false);
}

/** What stands for unknown values, if `looseEnums` makes an ordinary value of it. */
function looseUnrecognized(type: Enum, options: Options): EnumPlan["unrecognized"] {
  return options.looseEnums && !options.keepUnknownEnums ? planEnum(type, options).unrecognized : undefined;
}
