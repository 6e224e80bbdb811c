// The `ctx` parameter, and the types through which it holds DataLoaders.
import { type Code, code } from "ts-poet";
import type { Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { usesDataLoaders } from "../../mapping/service-names.js";
import { commonHelper, commonObjectType } from "../common.js";
import { braces } from "../syntax.js";
import type { TypeParameters } from "./declarations.js";

export function contextType(scope: FileScope): string {
  return scope.typeParameter("Context");
}

export function contextParameter(scope: FileScope): string | false {
  return scope.options.context && `ctx: ${contextType(scope)}`;
}

/** The type parameters of an interface or a class. One that nothing uses needs an underscore. */
export function contextTypeParameters(scope: FileScope, isUsed: boolean = true): TypeParameters {
  if (!scope.options.context) return { declared: "", used: "" };
  const name = isUsed ? contextType(scope) : "_Context";
  const bound = usesDataLoaders(scope.options) ? code` extends ${dataLoadersType(scope)}` : "";
  return { declared: code`<${name}${bound}>`, used: `<${name}>` };
}

/** The types are among the common symbols, so every file exports them, with or without services. */
export function exportDataLoaders(scope: FileScope): void {
  if (usesDataLoaders(scope.options) && scope.options.exportCommonSymbols) scope.retained.push(dataLoadersType(scope));
}

function dataLoadersType(scope: FileScope): Code {
  const nameOf = (role: string): string => scope.names.service(scope.file, role).name;
  const declare = (role: string, members: Snippets): Code =>
    commonHelper(scope, nameOf(role), (name) => commonObjectType(scope, name, braces(members)));
  const options = declare("dataLoaderOptions", ["cache?: boolean;"]);
  return declare("dataLoaders", [
    code`rpcDataLoaderOptions?: ${options};`,
    "getDataLoader<T>(identifier: string, constructorFn: () => T): T;",
  ]);
}
