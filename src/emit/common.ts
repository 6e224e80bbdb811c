// The names that every generated file has, and that `exportCommonSymbols` exports.
import { type Code, code } from "ts-poet";
import { join, type Snippet } from "../mapping/code.js";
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

/**
 * Declares an object type that the file does not export. It is an alias, since TypeScript can spell an alias out in the
 * declarations of a user's file. It would have to name an interface, and fails with TS4023 if that is private.
 */
export function privateObjectType(head: Snippet, body: Snippet): Code {
  return code`type ${head} = ${body};`;
}

/** Declares an object type for `commonHelper`. `head` is its name and its type parameters, and it extends `base`. */
export function commonObjectType(scope: FileScope, head: string, body: Snippet, base?: Code): Code {
  if (!scope.options.exportCommonSymbols) return privateObjectType(head, join([base, body], " & "));
  return code`interface ${join([head, base], " extends ")} ${body}`;
}

/**
 * A type of the support modules, which the file exports again under `exportCommonSymbols`. A private alias would make
 * TypeScript spell the type out in a user's declarations, which it cannot do for a recursive one.
 */
function sharedType(scope: FileScope, common: CommonName, parameters: string, shared: Code): Code {
  if (!scope.options.exportCommonSymbols) return shared;
  return commonType(scope, common, (name) => code`type ${name}${parameters} = ${shared}${parameters};`);
}

export function partialTypes(scope: FileScope): PartialTypes {
  const { partial } = scope.runtimeTypes;
  const deepPartial = sharedType(scope, "DeepPartial", "<T>", partial.DeepPartial);
  if (!scope.options.useExactTypes) return { deepPartial };
  return { deepPartial, exact: sharedType(scope, "Exact", "<P, I>", partial.Exact) };
}

/** The interface with `create` and `fromPartial` for `T`. The file still exports the types of their arguments. */
export function partialFns(scope: FileScope): Code {
  const { deepPartial, exact } = partialTypes(scope);
  if (scope.options.exportCommonSymbols) scope.retained.push(code`${join([deepPartial, exact], " ")}`);
  return code`${scope.runtimeTypes.partial.PartialFns}<T>`;
}

/** The file's name for the interface of an extension. */
export function extensionType(scope: FileScope): Code {
  const shared = scope.runtimeTypes.extensions.Extension;
  if (!scope.options.exportExtensionType) return sharedType(scope, "Extension", "<T>", shared);
  const exported = scope.names.common("Extension");
  return scope.reservedHelper(exported.name, () => code`${scope.declare("type", exported)}<T> = ${shared}<T>;`);
}
