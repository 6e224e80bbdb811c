import { type Code, code } from "ts-poet";
import type { Message } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";
import { framedKind, type ValueKind } from "./kind.js";

/** The kind of a message that is held as its own interface. */
export function generatedKind(scope: FileScope, message: Message, isGroup: boolean): ValueKind {
  const kind = framedKind(scope, {
    type: () => scope.type(message),
    readBody: () => scope.codecFunction(message, "$read"),
    writeBody: () => scope.codecFunction(message, "$write"),
    fromJSON: () => scope.codecFunction(message, "$fromJSON"),
    toJSON: () => scope.codecFunction(message, "$toJSON"),
    fromPartial: () => code`${scope.runtime.partial.message}(${scope.codecFunction(message, "$fromPartial")})`,
    isGenerated: true,
    nests: true,
  }, isGroup);
  if (isGroup || scope.options.outputStandaloneFunctions || scope.isForeign(message)) return kind;

  const { nested } = scope.runtime;
  const codec = (): Code => scope.value(message);
  return {
    ...kind,
    read: (mergeInto) => mergeInto ? code`${nested.read}(${mergeInto}, ${codec()}, reader)` : kind.read(),
    readItem: (list) => code`${nested.readItem}(${list}, ${codec()}, reader)`,
    write: (tag, value) => code`${nested.writeOne}(${value}, ${codec()}, ${tag}, writer)`,
    writeIfSet: (tag, value) => code`${nested.write}(${value}, ${codec()}, ${tag}, writer)`,
    writeEach: (tag, list) => code`${nested.writeList}(${list}, ${codec()}, ${tag}, writer)`,
    parseIfSet: (json) => code`${nested.parse}(${json}, ${codec()}, context)`,
    parseEach: (json) => code`${nested.parseList}(${json}, ${codec()}, context)`,
    formatOne: (value) => code`${nested.format}(${value}, ${codec()}, depth)`,
    formatEach: (list) => code`${nested.formatList}(${list}, ${codec()}, depth)`,
    copyIfSet: (partial) => code`${nested.copy}(${partial}, ${codec()})`,
    copyEach: (partial) => code`${nested.copyList}(${partial}, ${codec()})`,
  };
}
