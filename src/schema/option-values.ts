// Reads every custom option of a declaration, with the help of the extensions that declare them.
import * as bigint from "../runtime/kinds/bigint.js";
import type { Input } from "../runtime/core/codec.js";
import * as read from "../runtime/binary/read.js";
import { type Holder, inOriginalOrder } from "../runtime/binary/unknown.js";
import { withAllImports } from "./imports.js";
import type { Field, File, Message, ScalarName, Schema } from "./model.js";
import { messageContent, wireFields } from "./wire-fields.js";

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

/** The extensions that a file declares, at any depth. */
export function extensionsOf(file: File): Field[] {
  return [...file.extensions, ...file.types.flatMap((type) => type.kind === "message" ? type.extensions : [])];
}

/** The files that a file names in `import option`, as far as the compiler has sent them. */
export function optionImportsOf(schema: Schema, { proto }: File): File[] {
  return proto.optionDependency.flatMap((wanted) => schema.files.find(({ name }) => name === wanted) ?? []);
}

/**
 * Reads the custom options in one file. It uses only the extensions that the file imports, directly or not, since
 * unrelated files may use the same field numbers for other options.
 */
export class OptionReader {
  private readonly extensions = new Map<string, Field>();

  constructor(schema: Schema, file: File) {
    for (const each of withAllImports([file, ...optionImportsOf(schema, file)])) {
      for (const field of extensionsOf(each)) {
        const key = `${field.owner.fullName} ${field.number}`;
        if (!this.extensions.has(key)) this.extensions.set(key, field);
      }
    }
  }

  extension(typeName: string, number: number): Field | undefined {
    return this.extensions.get(`${typeName} ${number}`);
  }

  /** A field or an extension of an option's message. */
  member(type: Message, number: number): Field | undefined {
    return type.fields.find((field) => field.number === number) ?? this.extension(type.fullName, number);
  }

  /** Every value in an encoded message, with the field that holds it. `isDeep` adds those of the messages in it. */
  *valuesIn(type: Message, bytes: Uint8Array, isDeep: boolean): Iterable<[Field, OptionValue]> {
    for (const { tag, number, chunk } of wireFields(bytes)) {
      const field = this.member(type, number);
      if (field === undefined) continue;
      for (const value of readValues(field, tag, chunk)) {
        yield [field, value];
        if (isDeep && field.type.kind === "message") yield* this.valuesIn(field.type, value as Uint8Array, true);
      }
    }
  }

  /** `kind` names the message that `options` is, such as `Field` for google.protobuf.FieldOptions. */
  read(kind: string, options: Holder | undefined): CustomOption[] {
    const fields = options?._unknownFields ?? {};
    const found = new Map<Field, OptionValue[]>();
    for (const [tag, chunk] of inOriginalOrder(fields, Object.keys(fields).map(Number))) {
      const extension = this.extension(`google.protobuf.${kind}Options`, tag >>> 3);
      if (extension) found.set(extension, [...found.get(extension) ?? [], ...readValues(extension, tag, chunk)]);
    }
    return [...found].map(([extension, values]) => {
      if (extension.cardinality === "list") return { extension, values };
      const isMessage = extension.type.kind === "message";
      return { extension, values: isMessage ? [Buffer.concat(values as Uint8Array[])] : values.slice(-1) };
    });
  }
}

function readValues({ type }: Field, tag: number, chunk: Uint8Array): OptionValue[] {
  if (type.kind === "message") return [messageContent(tag, chunk) ?? new Uint8Array(0)];
  const reader = read.open(chunk, 0, chunk.length);
  const name = type.kind === "scalar" ? type.name : "int32";
  // A length-delimited field of a numeric type is a packed list.
  if (tag % 8 === 2 && name !== "string" && name !== "bytes") reader.end = read.contentEnd(reader);
  const values: OptionValue[] = [];
  while (reader.pos < reader.end) values.push(SCALAR_READERS[name](reader));
  return values;
}
