// Messages that TypeScript holds as types of the user's own, under `customType`.
import { type Code, code } from "ts-poet";
import type { CustomType } from "../../options/well-known-table.js";
import type { Message } from "../../schema/model.js";
import { join } from "../code.js";
import type { FileScope } from "../file-scope.js";
import type { CodecFunction } from "../methods.js";
import type { MessageParts } from "./kind.js";

/** The converter that the options give a message, if any. */
export function customTypeOf({ file, options }: FileScope, message: Message): CustomType | undefined {
  // The JSON of a Struct, a Value and a ListValue is made from the plain values that they hold of one another.
  if (message.isMapEntry || file.name === "google/protobuf/struct.proto") return undefined;
  return options.customType.get(message.fullName);
}

export function customConverter(scope: FileScope, { module, name }: CustomType): Code {
  return scope.importValue(module, name);
}

export function customParts(scope: FileScope, message: Message, customType: CustomType): MessageParts {
  const { options, runtime: { custom }, runtimeTypes: { codec } } = scope;
  const converter = (): Code => customConverter(scope, customType);
  const own = (name: CodecFunction): Code => scope.codecFunction(message, name);
  const type = (): Code => valueType(scope, message, customType);
  const helper = (verb: string, declare: (name: string) => Code) => (): Code =>
    scope.helper(`${verb}${message.name}`, declare, `custom ${verb} ${message.fullName}`);
  return {
    type,
    readBody: helper("read", (name) => {
      const functions = join([own("$read"), options.outputPartialMethods && own("$fromPartial")], ", ");
      return code`
        function ${name}(reader: ${codec.Input}, into?: ${type()}): ${type()} {
          return ${custom.read}(reader, into, ${converter()}, ${functions});
        }`;
    }),
    writeBody: helper("write", (name) =>
      code`
        function ${name}(value: ${type()}, writer: ${codec.Output}): void {
          ${own("$write")}(${custom.toMessage}(value, ${converter()}), writer);
        }`),
    fromJSON: helper("parse", (name) =>
      code`
        function ${name}(json: unknown, context: ${codec.Context}): ${type()} {
          return ${custom.fromMessage}(${own("$fromJSON")}(json, context), ${converter()}, json);
        }`),
    toJSON: helper("format", (name) =>
      code`
        function ${name}(value: ${type()}, depth: number): unknown {
          return ${own("$toJSON")}(${custom.toMessage}(value, ${converter()}), depth);
        }`),
    nests: true,
    parsesNull: message.fullName === "google.protobuf.Value",
  };
}

/** Only `create` needs the support modules' type, so a file that has just types imports nothing more. */
function valueType(scope: FileScope, message: Message, { module, name }: CustomType): Code {
  const converter = code`typeof ${scope.importType(module, name)}`;
  if (scope.options.outputPartialMethods) return code`${scope.runtimeTypes.custom.CustomValue}<${converter}>`;
  // `ReturnType` would say the same, but a schema may declare that name.
  return scope.helper(
    `Custom${message.name}`,
    (alias) => code`type ${alias} = ${converter}.fromMessage extends (message: never) => infer T ? T : never;`,
    `custom type ${message.fullName}`,
  );
}
