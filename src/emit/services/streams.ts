// Promises and streams in the flavours that let the options choose between Observable and AsyncIterable.
import type { FileScope } from "../../mapping/file-scope.js";
import type { Method } from "../../schema/model.js";

export function promiseOf(scope: FileScope, type: string): string {
  return `${scope.globalType("Promise")}<${type}>`;
}

export function iterableOf(scope: FileScope, type: string): string {
  return `${scope.globalType("AsyncIterable")}<${type}>`;
}

export function streamOf(scope: FileScope, type: string): string {
  return scope.options.useAsyncIterable
    ? iterableOf(scope, type)
    : `${scope.importType("rxjs", "Observable")}<${type}>`;
}

export function returnsStream(scope: FileScope, method: Pick<Method, "serverStreaming">): boolean {
  return method.serverStreaming || scope.options.returnObservable;
}

/** The type of a method's `request`, given that of one message. */
export function requestOf(scope: FileScope, method: Method, type: string): string {
  return method.clientStreaming ? streamOf(scope, type) : type;
}

/** The type of a method's result, given that of one message. */
export function resultOf(scope: FileScope, method: Method): string {
  const type = scope.type(method.response);
  return returnsStream(scope, method) ? streamOf(scope, type) : promiseOf(scope, type);
}

/** Applies an operator that rxjs and the support module both have. */
export function piped(scope: FileScope, stream: string, operator: "map" | "catchError", callback: string): string {
  if (scope.options.useAsyncIterable) return `${scope.support("streams", operator)}(${stream}, ${callback})`;
  const name = scope.importValue("rxjs/operators", operator, operator === "map" ? "rxMap" : operator);
  return `${stream}.pipe(${name}(${callback}))`;
}

export function streamFromPromise(scope: FileScope, promise: string): string {
  const from = scope.options.useAsyncIterable
    ? scope.support("streams", "from")
    : scope.importValue("rxjs", "from", "rxFrom");
  return `${from}(${promise})`;
}

export function promiseFromStream(scope: FileScope, stream: string): string {
  const single = scope.options.useAsyncIterable
    ? scope.support("streams", "single")
    : scope.importValue("rxjs", "firstValueFrom");
  return `${single}(${stream})`;
}
