// The names that every generated file has, and that `exportCommonSymbols` exports.
import type { Code } from "ts-poet";
import type { FileScope } from "../mapping/file-scope.js";
import type { CommonName } from "../mapping/names.js";
import { quote } from "../mapping/syntax.js";
import { jsDoc } from "./docs.js";
import type { PartialTypes } from "./messages/signatures.js";
import { statement } from "./syntax.js";

export function emitFileConstants(scope: FileScope): Code[] {
  const { file, names, options } = scope;
  if (!options.exportCommonSymbols) return [];
  const constant = (doc: string, name: CommonName, value: string): Code =>
    statement(doc, `export const ${names.common(name)} = ${quote(value)};`);
  return [
    constant(jsDoc(file, options), "protobufPackage", file.package),
    ...options.protobufFileName ? [constant("", "protobufFileName", file.name)] : [],
  ];
}

/** The name of a common type, which `declare` declares if this is its first use. */
export function commonType(scope: FileScope, common: CommonName, declare: (name: string) => string): string {
  const name = scope.names.common(common);
  scope.declareOnce(name, () => (scope.options.exportCommonSymbols ? "export " : "") + declare(name));
  return name;
}

export function partialTypes(scope: FileScope): PartialTypes {
  const alias = (common: "DeepPartial" | "Exact", parameters: string) => (): string =>
    commonType(
      scope,
      common,
      (name) => `type ${name}${parameters} = ${scope.supportType("partial", common, `Shared${common}`)}${parameters};`,
    );
  const deepPartial = alias("DeepPartial", "<T>");
  return scope.options.useExactTypes ? { deepPartial, exact: alias("Exact", "<P, I>") } : { deepPartial };
}
