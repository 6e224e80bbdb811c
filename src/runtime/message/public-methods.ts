// Builds the constant of a generated message from its internal functions, for any wire.
import type { Codec, ReadBody, WriteBody } from "../core/codec.js";
import { copier, creator } from "../core/partial.js";
import { formatter, parser } from "../json/json-methods.js";

/** A message's constant, as far as it gives the message's type. More members would slow the user's `tsc` down. */
export type HasCodec = { readonly $fromPartial: any };

/** The internal functions of the constant `M`. */
export type CodecOf<M extends HasCodec> = CodecWithFields<ReturnType<M["$fromPartial"]>>;

export interface CodecWithFields<T> extends Codec<T> {
  readonly $fields?: unknown;
}

/**
 * Adds the six default public methods to a codec. `encoder` and `decoder` are those of a wire module. If the options
 * ask for a different set of methods, each generated file declares a function of its own instead.
 */
export function withPublicMethods<M extends HasCodec>(
  codec: CodecOf<M>,
  encoder: (typeName: string, writeBody: WriteBody<any>) => unknown,
  decoder: (typeName: string, readBody: ReadBody<any>) => unknown,
): M {
  const { $name, $write, $read, $fromJSON, $toJSON, $fromPartial } = codec;
  const type: object = {
    encode: encoder($name, $write),
    decode: decoder($name, $read),
    fromJSON: parser($name, $fromJSON),
    toJSON: formatter($name, $toJSON),
    create: creator($fromPartial, $name),
    fromPartial: copier($fromPartial, $name),
    // If this came first, Node 20 would give each constant a hidden class of its own, which slows their use down.
    ...codec,
  };
  return type as M;
}
