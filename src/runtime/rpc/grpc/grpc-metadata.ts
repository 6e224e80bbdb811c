// Headers from and to the `Metadata` of @grpc/grpc-js.
import { Metadata } from "@grpc/grpc-js";
import { describe } from "../../core/errors.js";
import * as buffer from "../../kinds/buffer.js";
import { decodeBinaryHeader, encodeBinaryHeader } from "../grpc-status.js";
import { appendHeader } from "../headers.js";
import type { HeaderMap } from "../rpc.js";

/** A header whose name ends in `-bin` is base64 in a `HeaderMap`, and bytes in `Metadata`. */
export function metadataOf(headers: HeaderMap): Metadata {
  const metadata = new Metadata();
  for (const [name, text] of Object.entries(headers)) {
    const isBinary = name.endsWith("-bin");
    try {
      for (const value of isBinary ? decodeBinaryHeader(text).map(buffer.of) : [text]) metadata.add(name, value);
    } catch {
      // The original error quotes the value, which may be a secret.
      const needs = isBinary ? "base64" : "printable ASCII";
      throw new Error(
        `the header ${describe(name)} needs a name of letters, digits and "_.-", and a value in ${needs}`,
      );
    }
  }
  return metadata;
}

export function headersOf(metadata: Metadata): HeaderMap {
  const headers: Record<string, string> = {};
  for (const name of Object.keys(metadata.getMap())) {
    for (const value of metadata.get(name)) {
      appendHeader(headers, name, typeof value === "string" ? value : encodeBinaryHeader(value));
    }
  }
  return headers;
}
