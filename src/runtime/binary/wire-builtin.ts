// `encode` and `decode` under `wire=builtin`, which needs no package.
import type { WriteBody } from "../core/codec.js";
import { type ByteSource as SharedByteSource, holdBytes, type OwnedBytes, writeMessage } from "./binary.js";

// TypeScript spells a private alias out in a user's declaration files. It would have to name an exported one, which it
// cannot do in a package that hides this module. `Extract` makes the union anew, without its exported name.
type Bytes = Extract<SharedByteSource, unknown>;

/** The forms in which `decode` takes bytes. */
export type ByteSource = Bytes;

type EncodedMessage = {
  /** Returns the bytes. Each call returns a new array, which owns its buffer. */
  finish(): OwnedBytes;
};

/** An encoded message. */
export type MessageWriter = EncodedMessage;

/** Makes a type's `encode`. */
export function encoder<T>(typeName: string, writeBody: WriteBody<T>): (message: T) => MessageWriter {
  return (message) => {
    const bytes = holdBytes(writeMessage(typeName, writeBody, message));
    return { finish: () => bytes.slice() };
  };
}

/** Makes a type's `decode`. */
export { bytesDecoder as decoder } from "./binary.js";
