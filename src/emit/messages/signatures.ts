// The public methods of a message: their signatures, and how each is made from the message's codec.
import { type Code, code } from "ts-poet";
import { type Snippet, type Snippets, textOf } from "../../mapping/code.js";
import type { FileScope } from "../../mapping/file-scope.js";
import type { ExtraMethod, PublicMethod } from "../../mapping/methods.js";
import type { ModuleScope } from "../../mapping/module-scope.js";
import { wireOf } from "../../mapping/wire.js";
import { withMethodDoc } from "./method-docs.js";

export interface Signature {
  readonly name: PublicMethod | ExtraMethod;
  /** With the type parameters and the parentheses. */
  readonly parameters: Snippet;
  readonly result: Snippet;
}

/** A method that only some messages have. */
export interface Extra extends Signature {
  readonly name: ExtraMethod;
  readonly body: Snippets;
}

/** The types of partial messages, as the module that holds the signatures names them. */
export interface PartialTypes {
  readonly deepPartial: Snippet;
  /** Absent if the argument's type need not be exact. */
  readonly exact?: Snippet;
}

/** The method as a member of an interface. */
export function declareMethod({ name, parameters, result }: Signature): Code {
  return withMethodDoc(name, code`${name}${parameters}: ${result};`);
}

export function signatureOf(
  scope: ModuleScope,
  name: PublicMethod,
  type: Snippet,
  partials: PartialTypes,
  json: Snippet = "unknown",
): Signature {
  const wire = wireOf(scope);
  switch (name) {
    case "encode": {
      const writer = wire.writer ? code`, writer?: ${wire.writer()}` : "";
      return { name, parameters: code`(message: ${type}${writer})`, result: wire.result() };
    }
    case "decode":
      return { name, parameters: code`(input: ${wire.input()}, length?: number)`, result: type };
    case "fromJSON":
      return { name, parameters: "(object: any)", result: type };
    case "toJSON":
      return { name, parameters: code`(message: ${type})`, result: json };
    case "create":
    case "fromPartial": {
      const parameter = name === "create" ? "base?" : "object";
      const partial = code`${partials.deepPartial}<${type}>`;
      if (partials.exact === undefined) return { name, parameters: code`(${parameter}: ${partial})`, result: type };
      const given = textOf(type) === "I" ? "J" : "I";
      const parameters = code`<${given} extends ${partials.exact}<${partial}, ${given}>>(${parameter}: ${given})`;
      return { name, parameters, result: type };
    }
  }
}

/** The expression that makes a public method from the codec's function for it. */
export function methodMaker(scope: FileScope, method: PublicMethod, typeName: string, codecFunction: Code): Code {
  const { json, partial } = scope.runtime;
  const wire = wireOf(scope).methods;
  switch (method) {
    case "encode":
      return code`${wire.encoder}(${typeName}, ${codecFunction})`;
    case "decode":
      return code`${wire.decoder}(${typeName}, ${codecFunction})`;
    case "fromJSON":
      return code`${json.parser}(${typeName}, ${codecFunction})`;
    case "toJSON":
      return code`${json.formatter}(${typeName}, ${codecFunction})`;
    case "create":
      return code`${partial.creator}(${codecFunction}, ${typeName})`;
    case "fromPartial":
      return code`${partial.copier}(${codecFunction}, ${typeName})`;
  }
}
