// `encode` and `decode` under `wire=builtin`, which needs no package.
import type { WriteBody } from "../core/codec.js";
import { type ByteSource, holdBytes, type OwnedBytes, writeMessage } from "./binary.js";

export type { ByteSource };

/** An encoded message. */
export interface MessageWriter {
  /** Returns the bytes. Each call returns a new array, which owns its buffer. */
  finish(): OwnedBytes;
}

/** Makes a type's `encode`. */
export function encoder<T>(typeName: string, writeBody: WriteBody<T>): (message: T) => MessageWriter {
  return (message) => {
    const bytes = holdBytes(writeMessage(typeName, writeBody, message));
    return { finish: () => bytes.slice() };
  };
}

/** Makes a type's `decode`. */
export { bytesDecoder as decoder } from "./binary.js";
