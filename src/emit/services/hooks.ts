// The hooks of an `Rpc`: `beforeRequest`, `afterResponse` and `handleError`.
import type { FileScope } from "../../mapping/file-scope.js";
import type { MethodPlan } from "../../mapping/services.js";
import { quote } from "../../mapping/syntax.js";
import { block, type Lines } from "../syntax.js";
import { piped, returnsStream } from "./streams.js";

/** The members that the hooks add to `Rpc`. */
export function hookMembers(scope: FileScope): Lines {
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

/** Statements that make `data` from `request`, through an expression that converts one `request`. */
export function sendStatements(scope: FileScope, site: CallSite, convert: string): Lines {
  const hook = scope.options.rpcBeforeRequest && `${hookCall(site, "beforeRequest", "request")};`;
  if (!site.method.clientStreaming) return [`const data = ${convert};`, hook];
  const callback = hook
    ? block("(request) =>", [`const data = ${convert};`, hook, "return data;"])
    : `(request) => ${convert}`;
  return [`const data = ${piped(scope, "request", "map", callback)};`];
}

/** What a method returns for a promise or a stream, through an expression that converts one `data`, if it needs that. */
export function received(scope: FileScope, site: CallSite, result: string, convert?: string): string {
  const { rpcAfterResponse, rpcErrorHandler } = scope.options;
  const isStream = returnsStream(scope, site.method);
  const callback = rpcAfterResponse
    ? block("(data) =>", [
      `const response = ${convert ?? "data"};`,
      `${hookCall(site, "afterResponse", "response")};`,
      "return response;",
    ])
    : convert && `(data) => ${convert}`;
  if (callback) result = isStream ? piped(scope, result, "map", callback) : `${result}.then(${callback})`;
  if (!rpcErrorHandler) return result;
  const rethrow = block("(error) =>", [`throw ${hookCall(site, "handleError", "error")} ?? error;`]);
  return isStream ? piped(scope, result, "catchError", rethrow) : `${result}.catch(${rethrow})`;
}
