// `encodeTransform` and `decodeTransform`, which `useAsyncIterable` gives every message.
import { type Code, code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import { hasMethod } from "../../mapping/methods.js";
import type { Signature } from "../messages/signatures.js";
import { iterableOf } from "./streams.js";

export interface Transform extends Signature {
  readonly name: "encodeTransform" | "decodeTransform";
  /** The method that it applies to each item. */
  readonly source: "encode" | "decode";
  /** Makes the transform from that method. */
  make(method: Code): Code;
}

export function transforms(scope: FileScope, type: Snippet): Transform[] {
  if (!scope.options.useAsyncIterable) return [];
  const bytes = scope.globalType("Uint8Array");
  return (["encode", "decode"] as const).filter((source) => hasMethod(scope.options, source)).map((source) => {
    const [from, to] = source === "encode" ? [type, bytes] : [bytes, type];
    const chunk = code`${from} | ${from}[]`;
    return {
      name: `${source}Transform`,
      source,
      parameters: code`(source: ${iterableOf(scope, chunk)} | ${scope.globalType("Iterable")}<${chunk}>)`,
      result: iterableOf(scope, to),
      make: (method) => code`${scope.runtime.streams[`${source}Transform`]}(${method})`,
    };
  });
}
