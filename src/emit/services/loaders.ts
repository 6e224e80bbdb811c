// The methods of the default client that batch and cache calls through DataLoader.
import { type Code, code } from "ts-poet";
import type { Snippet, Snippets } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { BatchPlan } from "../../mapping/service-batches.js";
import { usesDataLoaders } from "../../mapping/service-names.js";
import type { MethodPlan } from "../../mapping/services.js";
import { member, quote } from "../../mapping/syntax.js";
import { messageLiteral } from "../messages/access.js";
import { braces } from "../syntax.js";
import { contextParameter } from "./context.js";
import { signature } from "./declarations.js";
import { formatOf } from "./formats.js";
import type { CallSite } from "./hooks.js";
import { promiseFromStream, promiseOf, returnsStream } from "./streams.js";

interface Loader {
  readonly keyType: Code;
  readonly valueType: Code;
  /** A function from keys to a promise of their values. */
  readonly load: Code;
  /** The request that `key` stands for. */
  readonly request: Snippet;
  readonly settings?: Snippets;
}

/** Statements that return the value for `argument` from the context's loader for this method. */
function loadStatements(scope: FileScope, { method, service }: CallSite, loader: Loader, argument: string): Snippets {
  const format = formatOf(scope);
  const dataLoader = scope.importValue("dataloader", "default", "DataLoader");
  const settings = braces([
    code`cacheKeyFn: (key) => ${format.cacheKey(format.write(method.request, loader.request))},`,
    ...loader.settings ?? [],
    "...ctx.rpcDataLoaderOptions,",
  ]);
  return [code`const loader = ctx.getDataLoader(${service} + ${quote(`.${method.name}`)}, () => {
      return new ${dataLoader}<${loader.keyType}, ${loader.valueType}, string>(${loader.load}, ${settings});
    });
    return loader.load(${argument});`];
}

export function batchSignature(scope: FileScope, { key, request, response }: BatchPlan): Code {
  const parameters = [contextParameter(scope), code`id: ${request.fields[0]!.kind.type()}`];
  return signature(key, parameters, promiseOf(scope, response.fields[0]!.kind.type()));
}

/** `GetFoo`, which gathers its calls into one call of `BatchFoo`. */
export function batchMethod(scope: FileScope, site: CallSite, batch: BatchPlan): Code {
  const results = batch.response.fields[0]!;
  const requestFor = (keys: string): Code => messageLiteral(scope, batch.request, () => keys);
  const call = code`this.${site.method.key}(ctx, ${requestFor("[...keys]")})`;
  const found = member("response", results.key);
  const valueType = results.kind.type();
  const values = results.map
    ? code`${scope.runtime.batches.pick}<${valueType}>(${quote(site.method.name)}, keys, ${found})`
    : results.optional
    ? `${found} ?? []`
    : found;
  const load = code`async (keys) => {
    const response = await ${returnsStream(scope, site.method) ? promiseFromStream(scope, call) : call};
    return ${values};
  }`;
  const loader = { keyType: batch.request.fields[0]!.kind.type(), valueType, load, request: requestFor("[key]") };
  return code`${batchSignature(scope, batch)} ${braces(loadStatements(scope, site, loader, "id"))}`;
}

/** Whether equal requests within one context share a response. */
export function isCached(scope: FileScope, method: MethodPlan): boolean {
  return usesDataLoaders(scope.options) && /^Get[A-Z]/.test(method.name) && method.kind === "unary" &&
    !returnsStream(scope, method);
}

/** Wraps a method's body in the cache. A call that passes any of the `extras`, such as its own signal, bypasses it. */
export function cachedBody(scope: FileScope, site: CallSite, body: Snippets, extras: readonly string[]): Snippets {
  const [keyType, valueType] = [scope.type(site.method.request), scope.type(site.method.response)];
  const load = code`(keys) => ${scope.globalValue("Promise")}.all(keys.map(send))`;
  // A batch holds one request, so that a failed call does not fail the others.
  const loader = { keyType, valueType, load, request: "key", settings: ["maxBatchSize: 1,"] };
  return [
    code`const send = (request: ${keyType}): ${promiseOf(scope, valueType)} => ${braces(body)};`,
    extras.length > 0 && `if (${extras.map((name) => `${name} !== undefined`).join(" || ")}) return send(request);`,
    ...loadStatements(scope, site, loader, "request"),
  ];
}
