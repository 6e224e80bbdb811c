// The names that every generated file has, and that `exportCommonSymbols` exports.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../mapping/file-scope.js";
import type { CommonName } from "../mapping/names.js";
import { quote } from "../mapping/syntax.js";
import { jsDoc } from "./docs.js";
import type { PartialTypes } from "./messages/signatures.js";
import { withDoc } from "./syntax.js";

export function emitFileConstants(scope: FileScope): Code[] {
  const { file, names, options } = scope;
  if (!options.exportCommonSymbols) return [];
  const constant = (name: CommonName, value: string): Code =>
    code`${scope.declare("const", names.common(name))} = ${quote(value)};`;
  return [
    withDoc(jsDoc(file, options), constant("protobufPackage", file.package)),
    ...options.protobufFileName ? [constant("protobufFileName", file.name)] : [],
  ];
}

/** Refers to a type that the file declares if it is used, and exports under `exportCommonSymbols`. */
export function commonHelper(scope: FileScope, name: string, declare: (name: string) => Code): Code {
  return scope.reservedHelper(name, () => code`${scope.options.exportCommonSymbols ? "export " : ""}${declare(name)}`);
}

export function commonType(scope: FileScope, common: CommonName, declare: (name: string) => Code): Code {
  return commonHelper(scope, scope.names.common(common).name, declare);
}

export function partialTypes(scope: FileScope): PartialTypes {
  const { partial } = scope.runtimeTypes;
  const deepPartial = commonType(scope, "DeepPartial", (name) => code`type ${name}<T> = ${partial.DeepPartial}<T>;`);
  if (!scope.options.useExactTypes) return { deepPartial };
  return {
    deepPartial,
    exact: commonType(scope, "Exact", (name) => code`type ${name}<P, I> = ${partial.Exact}<P, I>;`),
  };
}

/** The file's name for the interface of an extension. */
export function extensionType(scope: FileScope): Code {
  const { extensions } = scope.runtimeTypes;
  return commonType(scope, "Extension", (name) => code`type ${name}<T> = ${extensions.Extension}<T>;`);
}
