// What the default client hands its `Rpc`: bytes or JSON.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { Message } from "../../schema/model.js";

export interface Format {
  readonly type: string;
  write(message: Message, value: Snippet): Code;
  read(message: Message, data: Snippet): Code;
  /** A string that tells requests apart. */
  cacheKey(data: Snippet): Code;
}

export function formatOf(scope: FileScope): Format {
  if (scope.options.outputClientImpl === "json") {
    return {
      type: "unknown",
      write: (message, value) => code`${scope.method(message, "toJSON")}(${value})`,
      read: (message, data) => code`${scope.method(message, "fromJSON")}(${data})`,
      cacheKey: (data) => code`${scope.runtime.jsonText.stringify}(${data})`,
    };
  }
  return {
    type: scope.globalType("Uint8Array"),
    write: (message, value) => code`${scope.method(message, "encode")}(${value}).finish()`,
    read: (message, data) => code`${scope.method(message, "decode")}(${data})`,
    cacheKey: (data) => code`${scope.runtime.batches.cacheKey}(${data})`,
  };
}
