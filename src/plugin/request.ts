import { CodeGeneratorRequest } from "../../protos/google/protobuf/compiler/plugin.js";
import * as read from "../runtime/binary/read.js";

/** The field `source_file_descriptors`, which repeats each requested file with all its comments. */
const SOURCE_FILE_DESCRIPTORS = 17;

/** Decodes a request without that field, which the plugin does not use, and which is up to half of the bytes. */
export function decodeRequest(bytes: Uint8Array): CodeGeneratorRequest {
  return CodeGeneratorRequest.decode(withoutField(bytes, SOURCE_FILE_DESCRIPTORS));
}

/** A malformed message stays as it is, so that decoding it gives the usual error. */
function withoutField(message: Uint8Array, number: number): Uint8Array {
  const reader = read.open(message, 0, message.length);
  const kept: Uint8Array[] = [];
  try {
    for (let start = 0; read.next(reader); start = reader.pos) {
      const isKept = reader.tag >>> 3 !== number;
      read.skip(reader);
      if (isKept) kept.push(message.subarray(start, reader.pos));
    }
  } catch {
    return message;
  }
  return Buffer.concat(kept);
}
