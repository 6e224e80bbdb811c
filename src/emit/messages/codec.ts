// Gathers the functions that do a message's work.
import { type Code, code } from "ts-poet";
import { textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import { type CodecFunction, codecFunctions, isIncluded, isTableDriven } from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import { braces } from "../syntax.js";
import { fromJsonBody } from "./from-json.js";
import { fromPartialBody } from "./from-partial.js";
import { readBody } from "./read.js";
import { toJsonBody } from "./to-json.js";
import { writeBody } from "./write.js";

export interface CodecPart {
  readonly name: CodecFunction;
  readonly parameters: readonly string[];
  /** With its braces. */
  readonly body: Code;
}

const PARAMETERS: Readonly<Record<CodecFunction, readonly string[]>> = {
  $write: ["message", "writer"],
  $read: ["reader", "into"],
  $fromJSON: ["object", "context"],
  $toJSON: ["message", "depth"],
  $fromPartial: ["object"],
};

/** Binary first, then JSON, then `fromPartial`, as the public methods are declared. */
export function codecParts(scope: FileScope, plan: MessagePlan): CodecPart[] {
  return codecFunctions(scope.options).map((name) => {
    const parameters = PARAMETERS[name];
    const statements = isTableDriven(plan.message, scope.options)
      ? [code`return ${scope.names.internal(plan.message, "$codec").local}.${name}(${parameters.join(", ")});`]
      : bodyOf(scope, plan, name);
    const body = braces(statements);
    return { name, body, parameters: usedParameters(parameters, body) };
  });
}

/** Puts an underscore before each parameter that the body does not use, for `noUnusedParameters`. */
export function usedParameters(parameters: readonly string[], body: Code): string[] {
  return parameters.map((parameter) => usePattern(parameter).test(textOf(body)) ? parameter : `_${parameter}`);
}

const usePatterns = new Map<string, RegExp>();

/** Matches a use of a variable, but not a property or a key of the same name. */
function usePattern(variable: string): RegExp {
  if (!usePatterns.has(variable)) usePatterns.set(variable, new RegExp(`[( ]${variable}[,.) []`));
  return usePatterns.get(variable)!;
}

function bodyOf(scope: FileScope, plan: MessagePlan, name: CodecFunction): Code[] {
  const ifIncluded = (method: "encode" | "decode", emit: typeof readBody): Code[] => {
    if (isIncluded(plan.message, method, scope.options)) return emit(scope, plan);
    const typeName = quote(scope.names.of(plan.message).name);
    return [code`return ${scope.runtime.values.notGenerated}("${method}", ${typeName});`];
  };
  switch (name) {
    case "$write":
      return ifIncluded("encode", writeBody);
    case "$read":
      return ifIncluded("decode", readBody);
    case "$fromJSON":
      return fromJsonBody(scope, plan);
    case "$toJSON":
      return toJsonBody(scope, plan);
    case "$fromPartial":
      return fromPartialBody(scope, plan);
  }
}
