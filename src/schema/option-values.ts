// Reads every custom option of a declaration, with the help of the extensions that declare them.
import * as bigint from "../runtime/kinds/bigint.js";
import type { Input } from "../runtime/core/codec.js";
import * as read from "../runtime/binary/read.js";
import { type Holder, inOriginalOrder } from "../runtime/binary/unknown.js";
import type { Field, File, ScalarName, Schema } from "./model.js";

/** A 64-bit integer is a bigint, an enum is its number, and a message is its encoded fields. */
export type OptionValue = string | number | bigint | boolean | Uint8Array;

export interface CustomOption {
  readonly extension: Field;
  /** Exactly one, unless the extension is a list. */
  readonly values: readonly OptionValue[];
}

const SCALAR_READERS: Readonly<Record<ScalarName, (reader: Input) => OptionValue>> = {
  double: read.double,
  float: read.float,
  int32: read.int32,
  uint32: read.uint32,
  sint32: read.sint32,
  fixed32: read.fixed32,
  sfixed32: read.sfixed32,
  int64: bigint.readInt64,
  uint64: bigint.readUint64,
  sint64: bigint.readSint64,
  fixed64: bigint.readFixed64,
  sfixed64: bigint.readSfixed64,
  bool: read.bool,
  string: read.uncheckedString,
  bytes: read.bytes,
};

/**
 * Reads the custom options in one file. It uses only the extensions that the file imports, directly or not, since
 * unrelated files may use the same field numbers for other options.
 */
export class OptionReader {
  private readonly extensions = new Map<string, Field>();

  constructor(schema: Schema, file: File) {
    const optionImports = schema.files.filter(({ name }) => file.proto.optionDependency.includes(name));
    const visible = new Set([file, ...optionImports]);
    for (const each of visible) {
      for (const imported of each.imports) visible.add(imported);
      const nested = each.types.flatMap((type) => type.kind === "message" ? type.extensions : []);
      for (const field of [...each.extensions, ...nested]) {
        const key = `${field.owner.fullName} ${field.number}`;
        if (!this.extensions.has(key)) this.extensions.set(key, field);
      }
    }
  }

  /** `kind` names the message that `options` is, such as `Field` for google.protobuf.FieldOptions. */
  read(kind: string, options: Holder | undefined): CustomOption[] {
    const fields = options?._unknownFields ?? {};
    const found = new Map<Field, OptionValue[]>();
    for (const [tag, chunk] of inOriginalOrder(fields, Object.keys(fields).map(Number))) {
      const extension = this.extensions.get(`google.protobuf.${kind}Options ${tag >>> 3}`);
      if (extension) found.set(extension, [...found.get(extension) ?? [], ...readValues(extension, tag, chunk)]);
    }
    return [...found].map(([extension, values]) => {
      if (extension.cardinality === "list") return { extension, values };
      const isMessage = extension.type.kind === "message";
      return { extension, values: isMessage ? [Buffer.concat(values as Uint8Array[])] : values.slice(-1) };
    });
  }
}

function readValues({ type, delimited }: Field, tag: number, chunk: Uint8Array): OptionValue[] {
  // A group's bytes include its end tag, which is dropped here. As a varint it has the same length as the start tag.
  if (delimited) return [chunk.subarray(0, chunk.length - Math.ceil(tag.toString(2).length / 7))];
  const reader = read.open(chunk, 0, chunk.length);
  const name = type.kind === "scalar" ? type.name : type.kind === "enum" ? "int32" : "bytes";
  // A length-delimited field of a numeric type is a packed list.
  if (tag % 8 === 2 && name !== "string" && name !== "bytes") reader.end = read.contentEnd(reader);
  const values: OptionValue[] = [];
  while (reader.pos < reader.end) values.push(SCALAR_READERS[name](reader));
  return values;
}
