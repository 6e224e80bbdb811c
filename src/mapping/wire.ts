// What the option `wire` decides. No other part of the generator knows which wire it is.
import { type Code, code } from "ts-poet";
import type { ModuleScope } from "./module-scope.js";

/**
 * The parts of `encode` and `decode` that differ between the wires. They are modules and functions, since looking up an
 * export already claims a name for its import.
 */
export interface Wire {
  /** The module whose `encoder` and `decoder` make the two methods. */
  readonly methods: { readonly encoder: Code; readonly decoder: Code };
  /** The module whose `messageType` makes all six public methods. */
  readonly factory: { readonly messageType: Code };
  /** The type that `decode` takes. */
  readonly input: () => Code;
  /** The type of the writer that `encode` can append to, if there is one. */
  readonly writer?: () => Code;
  /** The type that `encode` returns. */
  readonly result: () => Code;
}

export function wireOf({ options, runtime, runtimeTypes: { wire, wireBufbuild, wireBuiltin } }: ModuleScope): Wire {
  switch (options.wire) {
    case "protobufjs":
      return {
        methods: runtime.wire,
        factory: runtime.messageType,
        input: () => code`${wire.Reader} | ${wire.ByteSource}`,
        writer: () => wire.Writer,
        result: () => wire.MessageWriter,
      };
    case "bufbuild":
      return {
        methods: runtime.wireBufbuild,
        factory: runtime.messageTypeBufbuild,
        input: () => code`${wireBufbuild.BinaryReader} | ${wireBufbuild.ByteSource}`,
        writer: () => wireBufbuild.BinaryWriter,
        result: () => wireBufbuild.BinaryWriter,
      };
    case "builtin":
      return {
        methods: runtime.wireBuiltin,
        factory: runtime.messageTypeBuiltin,
        input: () => wireBuiltin.ByteSource,
        result: () => wireBuiltin.MessageWriter,
      };
  }
}
