// The methods of the default client that batch and cache calls through DataLoader.
import type { FileScope } from "../../mapping/file-scope.js";
import type { BatchPlan } from "../../mapping/service-batches.js";
import { usesDataLoaders } from "../../mapping/service-names.js";
import type { MethodPlan } from "../../mapping/services.js";
import { member, quote } from "../../mapping/syntax.js";
import { messageLiteral } from "../messages/access.js";
import { block, type Lines } from "../syntax.js";
import { contextParameter } from "./context.js";
import { signature } from "./declarations.js";
import { formatOf } from "./formats.js";
import type { CallSite } from "./hooks.js";
import { promiseFromStream, promiseOf, returnsStream } from "./streams.js";

interface Loader {
  readonly keyType: string;
  readonly valueType: string;
  /** A function from keys to a promise of their values. */
  readonly load: string;
  /** The request that `key` stands for. */
  readonly request: string;
  readonly settings?: Lines;
}

/** Statements that return the value for `argument` from the context's loader for this method. */
function loadStatements(scope: FileScope, { method, service }: CallSite, loader: Loader, argument: string): Lines {
  const format = formatOf(scope);
  const dataLoader = scope.importValue("dataloader", "default", "DataLoader");
  const settings = block("", [
    `cacheKeyFn: (key) => ${format.cacheKey(format.write(method.request, loader.request))},`,
    ...loader.settings ?? [],
    "...ctx.rpcDataLoaderOptions,",
  ]);
  return [
    block(`const loader = ctx.getDataLoader(${service} + ${quote(`.${method.name}`)}, () =>`, [
      `return new ${dataLoader}<${loader.keyType}, ${loader.valueType}, string>(${loader.load}, ${settings});`,
    ], ");"),
    `return loader.load(${argument});`,
  ];
}

export function batchSignature(scope: FileScope, { key, request, response }: BatchPlan): string {
  const parameters = [contextParameter(scope), `id: ${request.fields[0]!.kind.type()}`];
  return signature(key, parameters, promiseOf(scope, response.fields[0]!.kind.type()));
}

/** `GetFoo`, which gathers its calls into one of `BatchFoo`. */
export function batchMethod(scope: FileScope, site: CallSite, batch: BatchPlan): string {
  const results = batch.response.fields[0]!;
  const requestFor = (keys: string): string => messageLiteral(scope, batch.request, () => keys);
  const call = `this.${site.method.key}(ctx, ${requestFor("[...keys]")})`;
  const found = member("response", results.key);
  const valueType = results.kind.type();
  const values = results.map
    ? `${scope.support("batches", "pick")}<${valueType}>(${quote(site.method.name)}, keys, ${found})`
    : results.optional
    ? `${found} ?? []`
    : found;
  const load = block("async (keys) =>", [
    `const response = await ${returnsStream(scope, site.method) ? promiseFromStream(scope, call) : call};`,
    `return ${values};`,
  ]);
  const loader = { keyType: batch.request.fields[0]!.kind.type(), valueType, load, request: requestFor("[key]") };
  return block(batchSignature(scope, batch), loadStatements(scope, site, loader, "id"));
}

/** Whether equal requests within one context share a response. */
export function isCached(scope: FileScope, method: MethodPlan): boolean {
  return usesDataLoaders(scope.options) && /^Get[A-Z]/.test(method.name) && method.kind === "unary" &&
    !returnsStream(scope, method);
}

/** Puts the cache before a method's body. A call with any of the `extras`, such as its own signal, shares nothing. */
export function cachedBody(scope: FileScope, site: CallSite, body: Lines, extras: readonly string[]): Lines {
  const [keyType, valueType] = [scope.type(site.method.request), scope.type(site.method.response)];
  const load = `(keys) => ${scope.globalValue("Promise")}.all(keys.map(send))`;
  // In batches of one, a failure stays with its own call.
  const loader = { keyType, valueType, load, request: "key", settings: ["maxBatchSize: 1,"] };
  return [
    block(`const send = (request: ${keyType}): ${promiseOf(scope, valueType)} =>`, body, ";"),
    extras.length > 0 && `if (${extras.map((name) => `${name} !== undefined`).join(" || ")}) return send(request);`,
    ...loadStatements(scope, site, loader, "request"),
  ];
}
