// The hooks of an `Rpc`: `beforeRequest`, `afterResponse` and `handleError`.
import { code } from "ts-poet";
import type { Snippet, Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import { piped, returnsStream } from "./streams.js";

/** The members that the hooks add to `Rpc`. */
export function hookMembers(scope: FileScope): Snippets {
  const { options } = scope;
  const watcher = (name: string, parameter: string): string =>
    `${name}?<T extends { [K in keyof T]: unknown }>(service: string, method: string, ${parameter}: T): void;`;
  const error = scope.globalType("Error");
  return [
    options.rpcBeforeRequest && watcher("beforeRequest", "request"),
    options.rpcAfterResponse && watcher("afterResponse", "response"),
    options.rpcErrorHandler && `handleError?(service: string, method: string, error: ${error}): ${error};`,
  ];
}

/** One method of a client, and the expressions for its `Rpc` and its service's name. */
export interface CallSite {
  readonly method: MethodPlan;
  readonly rpc: string;
  readonly service: string;
}

function hookCall({ method, rpc, service }: CallSite, hook: string, argument: string): string {
  return `${rpc}.${hook}?.(${service}, ${quote(method.name)}, ${argument})`;
}

/** Statements that declare `data`, the request or stream to send. `convert` converts one message called `request`. */
export function sendStatements(scope: FileScope, site: CallSite, convert: Snippet): Snippets {
  const hook = scope.options.rpcBeforeRequest && `${hookCall(site, "beforeRequest", "request")};`;
  if (!site.method.clientStreaming) return [code`const data = ${convert};`, hook];
  const callback = !hook ? code`(request) => ${convert}` : code`(request) => {
    const data = ${convert};
    ${hook}
    return data;
  }`;
  return [code`const data = ${piped(scope, "request", "map", callback)};`];
}

/** What a method returns, given the promise or stream of its `Rpc`. `convert` converts one response called `data`. */
export function received(scope: FileScope, site: CallSite, result: Snippet, convert?: Snippet): Snippet {
  const { rpcAfterResponse, rpcErrorHandler } = scope.options;
  const isStream = returnsStream(scope, site.method);
  const callback = !rpcAfterResponse ? convert && code`(data) => ${convert}` : code`(data) => {
    const response = ${convert ?? "data"};
    ${hookCall(site, "afterResponse", "response")};
    return response;
  }`;
  if (callback) result = isStream ? piped(scope, result, "map", callback) : code`${result}.then(${callback})`;
  if (!rpcErrorHandler) return result;
  const rethrow = code`(error) => {
    throw ${hookCall(site, "handleError", "error")} ?? error;
  }`;
  return isStream ? piped(scope, result, "catchError", rethrow) : code`${result}.catch(${rethrow})`;
}
