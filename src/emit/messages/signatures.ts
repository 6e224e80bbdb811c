// The public methods of a message: their signatures, and how each is made from the message's codec.
import { CODEC_FUNCTION, type CodecFunction, type PublicMethod } from "../../mapping/methods.js";
import type { ModuleScope } from "../../mapping/module-scope.js";

export interface Signature {
  /** With the type parameters and the parentheses. */
  readonly parameters: string;
  readonly result: string;
}

/** The names that the signatures need from the module that they stand in. */
export interface PartialTypes {
  deepPartial(): string;
  /** Absent if the argument's type need not be exact. */
  exact?(): string;
}

export function signatureOf(scope: ModuleScope, method: PublicMethod, type: string, partials: PartialTypes): Signature {
  switch (method) {
    case "encode": {
      const writer = scope.supportType("wire", "Writer");
      return {
        parameters: `(message: ${type}, writer?: ${writer})`,
        result: scope.supportType("wire", "MessageWriter"),
      };
    }
    case "decode": {
      const input = `${scope.supportType("wire", "Reader")} | ${scope.globalType("Uint8Array")}`;
      return { parameters: `(input: ${input}, length?: number)`, result: type };
    }
    case "fromJSON":
      return { parameters: "(object: any)", result: type };
    case "toJSON":
      return { parameters: `(message: ${type})`, result: "unknown" };
    case "create":
    case "fromPartial": {
      const name = method === "create" ? "base?" : "object";
      const partial = `${partials.deepPartial()}<${type}>`;
      if (partials.exact === undefined) return { parameters: `(${name}: ${partial})`, result: type };
      const given = type === "I" ? "J" : "I";
      return {
        parameters: `<${given} extends ${partials.exact()}<${partial}, ${given}>>(${name}: ${given})`,
        result: type,
      };
    }
  }
}

/** The call that makes a public method, or nothing if the codec's function is that method already. */
export function methodMaker(
  scope: ModuleScope,
  method: PublicMethod,
  typeName: string,
  codec: (name: CodecFunction) => string,
): string | undefined {
  const body = codec(CODEC_FUNCTION[method]);
  switch (method) {
    case "encode":
      return `${scope.support("wire", "encoder")}(${typeName}, ${body})`;
    case "decode":
      return `${scope.support("wire", "decoder")}(${typeName}, ${body})`;
    case "fromJSON":
      return `${scope.support("json", "parser")}(${typeName}, ${body})`;
    case "toJSON":
      return `${scope.support("json", "formatter")}(${typeName}, ${body})`;
    case "create":
      return `${scope.support("partial", "creator")}(${body})`;
    case "fromPartial":
      return undefined;
  }
}
