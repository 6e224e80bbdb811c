// The functions that scalars have under `looseValues`, in place of the strict ones.
import { type Code, code } from "ts-poet";
import type { Integer64 } from "../../schema/model.js";
import type { Snippet } from "../code.js";
import type { FileScope } from "../file-scope.js";
import type { ScalarChoice, ScalarParts } from "./scalar-parts.js";

export function looseParts(scope: FileScope, { name, long }: ScalarChoice): Partial<ScalarParts> {
  const { coerce, looseBigint, looseFormat, looseImplicit, looseLong, looseParse, looseWrite } = scope.runtime;
  const writer = (): Code => looseWrite[name];
  const number = { writer, entryFromPartial: (): Code => coerce.exactNumber };
  const text = { writer, entryFromPartial: (): Code => coerce.string };
  switch (name) {
    case "bytes":
      return {
        writer,
        toJSON: () => looseFormat.bytes,
        nonZero: (value: Snippet) => code`${looseImplicit.notEmpty}(${value})`,
      };
    case "bool":
      return {
        writer,
        entryFromPartial: () => coerce.bool,
        fromJSON: () => looseParse.bool,
        toJSON: () => looseFormat.bool,
        nonZero: (value: Snippet) => code`${looseImplicit.notFalse}(${value})`,
      };
    case "string":
      return { ...text, fromJSON: () => looseParse.string, toJSON: () => looseFormat.string };
    case "float":
    case "double":
      return { ...number, fromJSON: () => looseParse[name], toJSON: () => looseFormat.double };
  }
  const isUnsigned = /^(?:u|fixed)/.test(name);
  if (name.endsWith("32")) {
    return {
      ...number,
      fromJSON: () => looseParse[isUnsigned ? "uint32" : "int32"],
      toJSON: () => looseFormat.integer,
    };
  }
  const range = isUnsigned ? "uint64" : "int64";
  if (long === "number") return { ...number, fromJSON: () => looseParse[range], toJSON: () => looseFormat.integer };
  if (long === "string") {
    return { ...text, fromJSON: () => looseParse[`${range}Digits`], toJSON: () => looseFormat.digits };
  }
  const module = long === "long" ? looseLong : looseBigint;
  return {
    ...long === "long" && { writer: () => looseLong[name as Integer64] },
    fromJSON: () => module[isUnsigned ? "parseUint64" : "parseInt64"],
    toJSON: () => long === "long" ? looseLong.format : looseFormat.wide,
    fromPartial: () => module.from,
  };
}
