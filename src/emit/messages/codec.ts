// Gathers the functions that do a message's work.
import { type Code, code } from "ts-poet";
import { textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import { CODEC_FUNCTION, type CodecFunction, isIncluded, publicMethods } from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import type { Options } from "../../options/table.js";
import { braces } from "../syntax.js";
import { fromJsonBody } from "./from-json.js";
import { fromPartialBody } from "./from-partial.js";
import { readBody } from "./read.js";
import { toJsonBody } from "./to-json.js";
import { writeBody } from "./write.js";

export interface CodecPart {
  readonly name: CodecFunction;
  /** A parameter that the body does not use starts with an underscore, for `noUnusedParameters`. */
  readonly parameters: readonly string[];
  /** With its braces. */
  readonly body: Code;
}

export function codecFunctions(options: Options): CodecFunction[] {
  return [...new Set(publicMethods(options).map((method) => CODEC_FUNCTION[method]))];
}

export function codecParts(scope: FileScope, plan: MessagePlan): CodecPart[] {
  return codecFunctions(scope.options).map((name) => {
    const [parameters, statements] = partOf(scope, plan, name);
    const body = braces(statements);
    const isUsed = (parameter: string): boolean => usePattern(parameter).test(textOf(body));
    return { name, body, parameters: parameters.map((parameter) => isUsed(parameter) ? parameter : `_${parameter}`) };
  });
}

const usePatterns = new Map<string, RegExp>();

/** Matches a use of a variable, but not a property or a key of the same name. */
function usePattern(variable: string): RegExp {
  if (!usePatterns.has(variable)) usePatterns.set(variable, new RegExp(`[( ]${variable}[,.) []`));
  return usePatterns.get(variable)!;
}

function partOf(scope: FileScope, plan: MessagePlan, name: CodecFunction): [parameters: string[], body: Code[]] {
  const ifIncluded = (method: "encode" | "decode", emit: typeof readBody): Code[] => {
    if (isIncluded(plan.message, method, scope.options)) return emit(scope, plan);
    const typeName = quote(scope.names.of(plan.message).name);
    return [code`return ${scope.runtime.values.notGenerated}("${method}", ${typeName});`];
  };
  switch (name) {
    case "$write":
      return [["message", "writer"], ifIncluded("encode", writeBody)];
    case "$read":
      return [["reader", "into"], ifIncluded("decode", readBody)];
    case "$fromJSON":
      return [["object", "context"], fromJsonBody(scope, plan)];
    case "$toJSON":
      return [["message", "depth"], toJsonBody(scope, plan)];
    case "$fromPartial":
      return [["object"], fromPartialBody(scope, plan)];
  }
}
