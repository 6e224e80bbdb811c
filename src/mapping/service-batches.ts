// Finds the methods that follow the batching convention: `BatchFoo` takes one list, and gives one list or one map.
import type { Message } from "../schema/model.js";
import type { FileScope } from "./file-scope.js";
import { type MessagePlan, planMessage } from "./messages.js";
import { usesDataLoaders } from "./service-names.js";
import { clientNaming, type MethodPlan } from "./services.js";

export interface BatchPlan {
  /** The name of the added method, which takes one item. */
  readonly key: string;
  /** Each has a single field. */
  readonly request: MessagePlan;
  readonly response: MessagePlan;
}

export function planBatches(scope: FileScope, methods: readonly MethodPlan[]): Map<MethodPlan, BatchPlan> {
  const batches = new Map<MethodPlan, BatchPlan>();
  if (!usesDataLoaders(scope.options)) return batches;
  const keys = new Set(methods.map(({ key }) => key));
  for (const method of methods.filter(isBatch)) {
    const key = clientNaming(scope.options).convert(method.name.replace("Batch", "Get"));
    if (keys.has(key)) continue;
    keys.add(key);
    batches.set(method, {
      key,
      request: planMessage(scope, method.request),
      response: planMessage(scope, method.response),
    });
  }
  return batches;
}

function isBatch({ name, kind, request, response }: MethodPlan): boolean {
  if (!name.startsWith("Batch") || kind !== "unary" || !holdsOnly(request, "list")) return false;
  return holdsOnly(response, "list") || (holdsOnly(response, "map") && request.fields[0]!.type.kind !== "message");
}

function holdsOnly({ fields }: Message, cardinality: "list" | "map"): boolean {
  return fields.length === 1 && fields[0]!.cardinality === cardinality;
}
