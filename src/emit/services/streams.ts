// Promises and streams in the flavours that let the options choose between Observable and AsyncIterable.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { Method } from "../../schema/model.js";

export function promiseOf(scope: FileScope, type: Snippet): Code {
  return code`${scope.globalType("Promise")}<${type}>`;
}

export function iterableOf(scope: FileScope, type: Snippet): Code {
  return code`${scope.globalType("AsyncIterable")}<${type}>`;
}

export function observableOf(scope: FileScope, type: Snippet): Code {
  return code`${scope.importType("rxjs", "Observable")}<${type}>`;
}

export function streamOf(scope: FileScope, type: Snippet): Code {
  return scope.options.useAsyncIterable ? iterableOf(scope, type) : observableOf(scope, type);
}

export function returnsStream(scope: FileScope, method: Pick<Method, "serverStreaming">): boolean {
  return method.serverStreaming || scope.options.returnObservable;
}

/** The type of a method's `request`, given that of one message. */
export function requestOf(scope: FileScope, method: Method, type: Code): Code {
  return method.clientStreaming ? streamOf(scope, type) : type;
}

/** The type of a method's result. */
export function resultOf(scope: FileScope, method: Method): Code {
  const type = scope.type(method.response);
  return returnsStream(scope, method) ? streamOf(scope, type) : promiseOf(scope, type);
}

/** Applies an operator that rxjs and the support module both have. */
export function piped(scope: FileScope, stream: Snippet, operator: "map" | "catchError", callback: Snippet): Code {
  if (scope.options.useAsyncIterable) return code`${scope.runtime.streams[operator]}(${stream}, ${callback})`;
  const imported = scope.importValue("rxjs/operators", operator, operator === "map" ? "rxMap" : operator);
  return code`${stream}.pipe(${imported}(${callback}))`;
}

export function streamFromPromise(scope: FileScope, promise: Snippet): Code {
  const from = scope.options.useAsyncIterable
    ? scope.runtime.streams.from
    : scope.importValue("rxjs", "from", "rxFrom");
  return code`${from}(${promise})`;
}

export function promiseFromStream(scope: FileScope, stream: Snippet): Code {
  const single = scope.options.useAsyncIterable
    ? scope.runtime.streams.single
    : scope.importValue("rxjs", "firstValueFrom");
  return code`${single}(${stream})`;
}
