// Builds the constant of a generated message from its internal functions.
import { decoder, encoder } from "../binary/wire.js";
import type { Codec } from "../core/codec.js";
import { copier, creator } from "../core/partial.js";
import { formatter, parser } from "../json/json.js";

/**
 * Adds the six default public methods to a codec. If the options ask for a different set of methods, each generated
 * file declares its own version of this function instead.
 */
export function messageType<M extends Record<keyof Codec<unknown>, any>>(
  codec: Pick<M, keyof Codec<unknown>> & { $fields?: unknown },
): M {
  const { $name, $write, $read, $fromJSON, $toJSON, $fromPartial } = codec;
  const type: object = {
    ...codec,
    encode: encoder($name, $write),
    decode: decoder($name, $read),
    fromJSON: parser($name, $fromJSON),
    toJSON: formatter($name, $toJSON),
    create: creator($fromPartial, $name),
    fromPartial: copier($fromPartial, $name),
  };
  return type as M;
}
