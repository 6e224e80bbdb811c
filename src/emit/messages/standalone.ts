// A message's methods as separate exports, which a bundler can drop one by one.
import { type Code, code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import {
  CODEC_FUNCTION,
  type ExtraMethod,
  isTableDriven,
  type PublicMethod,
  publicMethods,
} from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import { hasMethods } from "../../options/rules.js";
import { partialTypes } from "../common.js";
import { emitExtension } from "../extensions.js";
import { jsonType } from "../json-types.js";
import { transforms } from "../services/transforms.js";
import { assignment, braces, PURE } from "../syntax.js";
import { rowsOf } from "../tables/rows.js";
import { type CodecPart, codecParts } from "./codec.js";
import { extraGroups } from "./extras.js";
import { withMethodDoc } from "./method-docs.js";
import { isStringInJson } from "./own-json.js";
import { methodMaker, signatureOf } from "./signatures.js";

export function emitStandalone(scope: FileScope, plan: MessagePlan): Code[] {
  const { message } = plan;
  const { names, options } = scope;
  if (!hasMethods(options)) return [];
  const self = scope.type(message);
  const untypedJson = isStringInJson(message, options) ? "string" : undefined;
  const json = options.outputJsonTypes ? jsonType(scope, message) : untypedJson;
  const declare = (keyword: string, method: PublicMethod | ExtraMethod): Code =>
    withMethodDoc(method, scope.declare(keyword, names.standalone(message, method)));
  return [
    ...isTableDriven(message, options) ? [emitTableCodec(scope, plan)] : [],
    ...publicMethods(options).map((method) => {
      const { parameters, result } = signatureOf(scope, method, self, partialTypes(scope), json);
      const codecFunction = scope.codecFunction(message, CODEC_FUNCTION[method]);
      const made = methodMaker(scope, method, quote(message.fullName), codecFunction);
      return code`${declare("const", method)}: ${parameters} => ${result} = ${PURE} ${made};`;
    }),
    ...transforms(scope, self).map(({ name, source, parameters, result, make }) =>
      code`${declare("const", name)}: ${parameters} => ${result} = ${PURE} ${make(scope.method(message, source))};`
    ),
    ...extraGroups(scope, plan).flatMap(({ methods }) => methods).map(({ name, parameters, result, body }) =>
      code`${declare("function", name)}${parameters}: ${result} ${braces(body)}`
    ),
    ...codecParts(scope, plan).map((part) => {
      const head = scope.declare("function", names.internal(message, part.name));
      return code`${head}${typedSignature(scope, part, self)} ${part.body}`;
    }),
    ...options.outputExtensions ? message.extensions.map((field) => emitExtension(scope, field)) : [],
  ];
}

/** The private object to which the internal functions of a table-driven message delegate. */
function emitTableCodec(scope: FileScope, plan: MessagePlan): Code {
  const { message } = plan;
  const type = code`${scope.runtimeTypes.codec.Codec}<${scope.type(message)}>`;
  return assignment(
    code`const ${scope.names.internal(message, "$codec").local}: ${type}`,
    code`${PURE} ${scope.runtime.table.codec}(${quote(message.fullName)}, ${rowsOf(scope, plan)})`,
  );
}

function typedSignature(scope: FileScope, { name, parameters: [first, second] }: CodecPart, self: Code): Code {
  const { codec } = scope.runtimeTypes;
  switch (name) {
    case "$write":
      return code`(${first}: ${self}, ${second}: ${codec.Output}): void`;
    case "$read":
      return code`(${first}: ${codec.Input}, ${second}?: ${self}): ${self}`;
    case "$fromJSON":
      return code`(${first}: any, ${second}: ${codec.Context}): ${self}`;
    case "$toJSON":
      return code`(${first}: ${self}, ${second}: number): unknown`;
    case "$fromPartial":
      return code`(${first}: any): ${self}`;
  }
}
