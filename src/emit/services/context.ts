// The `ctx` parameter, and the types through which it holds DataLoaders.
import type { FileScope } from "../../mapping/file-scope.js";
import { usesDataLoaders } from "../../mapping/service-names.js";
import { block } from "../syntax.js";

export function contextType(scope: FileScope): string {
  return scope.typeParameter("Context");
}

export function contextParameter(scope: FileScope): string | false {
  return scope.options.context && `ctx: ${contextType(scope)}`;
}

/** The type parameters of an interface or a class. One that nothing uses needs an underscore. */
export function contextTypeParameters(scope: FileScope, isUsed: boolean = true): { declared: string; used: string } {
  if (!scope.options.context) return { declared: "", used: "" };
  const name = isUsed ? contextType(scope) : "_Context";
  const bound = usesDataLoaders(scope.options) ? ` extends ${dataLoadersType(scope)}` : "";
  return { declared: `<${name}${bound}>`, used: `<${name}>` };
}

/** The types are among the common symbols, so every file has them. */
export function exportDataLoaders(scope: FileScope): void {
  if (usesDataLoaders(scope.options) && scope.options.exportCommonSymbols) dataLoadersType(scope);
}

function dataLoadersType(scope: FileScope): string {
  const declare = (role: string, members: string[]): string => {
    const { name } = scope.names.service(scope.file, role);
    scope.declareOnce(
      name,
      () => block(`${scope.options.exportCommonSymbols ? "export " : ""}interface ${name}`, members),
    );
    return name;
  };
  return declare("dataLoaders", [
    `rpcDataLoaderOptions?: ${declare("dataLoaderOptions", ["cache?: boolean;"])};`,
    "getDataLoader<T>(identifier: string, constructorFn: () => T): T;",
  ]);
}
