// What the default client hands its `Rpc`: bytes or JSON.
import type { FileScope } from "../../mapping/file-scope.js";
import type { Message } from "../../schema/model.js";

export interface Format {
  readonly type: string;
  write(message: Message, value: string): string;
  read(message: Message, data: string): string;
  /** A string that tells requests apart. */
  cacheKey(data: string): string;
}

export function formatOf(scope: FileScope): Format {
  if (scope.options.outputClientImpl === "json") {
    return {
      type: "unknown",
      write: (message, value) => `${scope.method(message, "toJSON")}(${value})`,
      read: (message, data) => `${scope.method(message, "fromJSON")}(${data})`,
      cacheKey: (data) => `${scope.support("json-text", "stringify")}(${data})`,
    };
  }
  return {
    type: scope.globalType("Uint8Array"),
    write: (message, value) => `${scope.method(message, "encode")}(${value}).finish()`,
    read: (message, data) => `${scope.method(message, "decode")}(${data})`,
    cacheKey: (data) => `${scope.support("batches", "cacheKey")}(${data})`,
  };
}
