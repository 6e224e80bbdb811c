// What an editor shows for a message's methods. Each is one line, since standalone functions repeat it for every message.
import type { Code } from "ts-poet";
import type { Snippet } from "../../mapping/code.js";
import type { ExtraMethod, PublicMethod } from "../../mapping/methods.js";
import { withDoc } from "../syntax.js";

const DOCS: Readonly<Record<PublicMethod | ExtraMethod, string>> = {
  encode: "Writes a message in the binary format. Call `finish()` on the result to get the bytes.",
  decode: "Reads a message from the binary format. Throws a `DecodeError` if the bytes are malformed.",
  fromJSON: "Makes a message from a JSON value, such as the result of `JSON.parse`.",
  toJSON: "Converts a message to a JSON value, ready for `JSON.stringify`.",
  // `PartialFns` in the support modules has the same two sentences.
  create: "Makes a message from the given fields, if any. The others get their defaults.",
  fromPartial: "Makes a message from an object that has some of its fields. The others get their defaults.",
  wrap: "Converts a plain value to the message that stands for it.",
  unwrap: "Converts a message to the plain value that it stands for.",
  wrapDeep: "Like `wrap`, in the form that NestJS sends.",
  unwrapDeep: "Like `unwrap`, for the form that NestJS receives.",
  encodeTransform: "Encodes each message of a stream.",
  decodeTransform: "Decodes each item of a stream. An item holds the bytes of one whole message.",
  setExtension: "Sets the value of an extension in a message.",
  getExtension: "Returns the value of an extension in a message, or `undefined` if it is unset.",
};

/** The declaration of a method, or the start of it, below its doc comment. */
export function withMethodDoc(method: PublicMethod | ExtraMethod, declaration: Snippet): Code {
  return withDoc(`/** ${DOCS[method]} */`, declaration);
}
