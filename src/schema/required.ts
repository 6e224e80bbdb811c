// Reads which fields and oneofs a schema marks as required: by proto2, by buf.validate, or by google.api.
import type { Holder } from "../runtime/binary/unknown.js";
import type { Field, File, Message, Oneof, Schema } from "./model.js";
import { type CustomOption, OptionReader, type OptionValue } from "./option-values.js";

export interface Requirements {
  /** The fields that must be set. */
  readonly fields: ReadonlySet<Field>;
  /** The oneofs that must be set, each with the members that will do. */
  readonly oneofs: ReadonlyMap<Oneof, readonly Field[]>;
  /** The fields whose rules are switched off, with those of the messages in them. */
  readonly ignored: ReadonlySet<Field>;
}

/** The values of google.api.FieldBehavior and buf.validate.Ignore that matter here. */
const BEHAVIOR_REQUIRED = 2;
const IGNORE_ALWAYS = 3;

/** Reads the requirements of the messages in one file. */
export class RequirementReader {
  private readonly schema: Schema;
  private readonly file: File;
  private optionReader: OptionReader | undefined;

  constructor(schema: Schema, file: File) {
    this.schema = schema;
    this.file = file;
  }

  of(message: Message): Requirements {
    const marked = new Set<Field>();
    const ignored = new Set<Field>();
    for (const field of message.fields) {
      const options = this.optionsOf("Field", field.proto.options);
      const rules = this.rulesIn(options, "buf.validate.field");
      const behaviors = options.find(({ extension }) => extension.fullName === "google.api.field_behavior")?.values;
      if (rules.get("ignore") === IGNORE_ALWAYS) ignored.add(field);
      const isValidated = rules.get("required") === true && !ignored.has(field);
      if (isValidated || field.cardinality === "required" || behaviors?.includes(BEHAVIOR_REQUIRED)) marked.add(field);
    }

    const oneofs = new Map<Oneof, readonly Field[]>();
    for (const oneof of message.oneofs) {
      // Members cannot be set together. An API that marks several of them means that one of those must be set.
      const members = oneof.fields.filter((field) => marked.delete(field));
      const rules = this.rulesIn(this.optionsOf("Oneof", oneof.proto.options), "buf.validate.oneof");
      if (members.length > 0) oneofs.set(oneof, members);
      else if (rules.get("required") === true) oneofs.set(oneof, oneof.fields);
    }
    return { fields: marked, oneofs, ignored };
  }

  private optionsOf(kind: string, options: Holder | undefined): CustomOption[] {
    if (Object.keys(options?._unknownFields ?? {}).length === 0) return [];
    return (this.optionReader ??= new OptionReader(this.schema, this.file)).read(kind, options);
  }

  /** The values in an option that is a message, by the names of its own fields. */
  private rulesIn(options: readonly CustomOption[], name: string): Map<string, OptionValue> {
    const option = options.find(({ extension }) => extension.fullName === name);
    const type = option?.extension.type;
    if (type?.kind !== "message") return new Map();
    const values = [...this.optionReader!.valuesIn(type, option!.values[0] as Uint8Array, false)];
    return new Map(values.map(([field, value]) => [field.name, value]));
  }
}
