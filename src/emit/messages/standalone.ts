// A message's methods as separate exports, which a bundler can drop one by one.
import type { Code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import type { MessagePlan } from "../../mapping/messages.js";
import { CODEC_FUNCTION, type CodecFunction, publicMethods } from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import { hasMethods } from "../../options/rules.js";
import { partialTypes } from "../common.js";
import { emitExtension } from "../extensions.js";
import { transforms } from "../services/transforms.js";
import { declaration, PURE, statement } from "../syntax.js";
import { type CodecPart, codecParts } from "./codec.js";
import { extraGroups } from "./extras.js";
import { isStringInJson } from "./own-json.js";
import { methodMaker, signatureOf } from "./signatures.js";

export function emitStandalone(scope: FileScope, plan: MessagePlan): Code[] {
  const { message } = plan;
  const { names, options } = scope;
  if (!hasMethods(options)) return [];
  const self = scope.type(message);
  const codec = (name: CodecFunction): string => scope.codecFunction(message, name);
  return [
    ...publicMethods(options).map((method) => {
      const { parameters, result: usual } = signatureOf(scope, method, self, partialTypes(scope));
      const result = method === "toJSON" && isStringInJson(message, options) ? "string" : usual;
      const maker = methodMaker(scope, method, quote(message.fullName), codec);
      const value = maker ? `${PURE} ${maker}` : codec(CODEC_FUNCTION[method]);
      return statement(
        "",
        `${scope.declare("const", names.standalone(message, method))}: ${parameters} => ${result} = ${value};`,
      );
    }),
    ...transforms(scope, self).map(({ name, source, parameters, result, make }) => {
      const head = scope.declare("const", names.standalone(message, name));
      return statement("", `${head}: ${parameters} => ${result} = ${PURE} ${make(scope.method(message, source))};`);
    }),
    ...extraGroups(scope, plan).flatMap(({ methods }) => methods).map(({ name, parameters, result, body }) =>
      declaration("", `${scope.declare("function", names.standalone(message, name))}${parameters}: ${result}`, body())
    ),
    ...codecParts(scope, plan).map((part) =>
      declaration(
        "",
        scope.declare("function", names.internal(message, part.name)) + typedSignature(scope, part, self),
        part.body,
      )
    ),
    ...options.outputExtensions ? message.extensions.map((field) => emitExtension(scope, field)) : [],
  ];
}

function typedSignature(scope: FileScope, { name, parameters: [first, second] }: CodecPart, self: string): string {
  const codec = (type: string): string => scope.supportType("codec", type);
  switch (name) {
    case "$write":
      return `(${first}: ${self}, ${second}: ${codec("Output")}): void`;
    case "$read":
      return `(${first}: ${codec("Input")}, ${second}?: ${self}): ${self}`;
    case "$fromJSON":
      return `(${first}: any, ${second}: ${codec("Context")}): ${self}`;
    case "$toJSON":
      return `(${first}: ${self}, ${second}: number): unknown`;
    case "$fromPartial":
      return `(${first}: any): ${self}`;
  }
}
