import type { Codec } from "../core/codec.js";
import { formatter, parser } from "../json/json.js";
import { creator } from "../core/partial.js";
import { decoder, encoder } from "../binary/wire.js";

/** Adds all six public methods to a codec. Under options that ask for others, each file has its own such function. */
export function messageType<M extends Record<keyof Codec<unknown>, any>>(codec: Pick<M, keyof Codec<unknown>>): M {
  const { $name, $write, $read, $fromJSON, $toJSON, $fromPartial } = codec;
  const type: object = {
    ...codec,
    encode: encoder($name, $write),
    decode: decoder($name, $read),
    fromJSON: parser($name, $fromJSON),
    toJSON: formatter($name, $toJSON),
    create: creator($fromPartial),
    fromPartial: $fromPartial,
  };
  return type as M;
}
