// Builds the constant of a generated message under `wire=builtin`.
import { decoder, encoder } from "../binary/wire-builtin.js";
import { type CodecOf, type HasCodec, withPublicMethods } from "./public-methods.js";

/** Adds the six default public methods to a codec. */
export function messageType<M extends HasCodec>(codec: CodecOf<M>): M {
  return withPublicMethods(codec, encoder, decoder);
}
