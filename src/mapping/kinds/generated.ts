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
    fromPartial: () => scope.codecFunction(message, "$fromPartial"),
    nests: true,
  }, isGroup);
  if (isGroup || scope.options.outputStandaloneFunctions) return kind;

  const call = (name: string, value: string, rest?: string): string =>
    `${scope.support("nested", name)}(${value}, ${scope.value(message)}${rest ? `, ${rest}` : ""})`;
  return {
    ...kind,
    read: (mergeInto) => mergeInto ? call("read", mergeInto, "reader") : kind.read(),
    readItem: (list) => call("readItem", list, "reader"),
    writeIfSet: (tag, value) => call("write", value, `${tag}, writer`),
    writeEach: (tag, list) => call("writeList", list, `${tag}, writer`),
    parseIfSet: (json) => call("parse", json, "context"),
    parseEach: (json) => call("parseList", json, "context"),
    formatOne: (value) => call("format", value, "depth"),
    formatEach: (list) => call("formatList", list, "depth"),
    copyIfSet: (partial) => call("copy", partial),
    copyEach: (partial) => call("copyList", partial),
  };
}
