// The custom options in a file as data. Declarations without any are left out.
import { code } from "ts-poet";
import type { FileScope } from "../../mapping/file-scope.js";
import { floatLiteral } from "../../mapping/kinds/scalars.js";
import { hasMethod, isIncluded } from "../../mapping/methods.js";
import { quote } from "../../mapping/syntax.js";
import type { Holder } from "../../runtime/binary/unknown.js";
import type { Declaration, Enum, Field, Message, Service } from "../../schema/model.js";
import { OptionReader, type OptionValue } from "../../schema/option-values.js";
import { type Data, type DataObject, Expression } from "./literal.js";

type Annotated = Declaration<{ options?: Holder | undefined }>;

export function customOptionsData(scope: FileScope): DataObject | undefined {
  const { file } = scope;
  const reader = new OptionReader(scope.project.schema, file);
  const typesByParent = new Map<Message | undefined, (Message | Enum)[]>();
  for (const type of file.types) {
    if (!typesByParent.has(type.parent)) typesByParent.set(type.parent, []);
    typesByParent.get(type.parent)!.push(type);
  }

  const optionsOf = (kind: string) => ({ proto }: Annotated): DataObject | undefined => {
    const options = new Map<string, Data>();
    for (const { extension, values } of reader.read(kind, proto.options)) {
      const items = values.map((value) => valueData(scope, reader, extension, value));
      // Options from two packages may share a name.
      const key = options.has(extension.name) ? extension.fullName : extension.name;
      options.set(key, extension.cardinality === "list" ? items : items[0]);
    }
    return options.size > 0 ? options : undefined;
  };
  const enumsIn = (parent?: Message): DataObject | undefined =>
    byName(
      typesByParent.get(parent)?.filter((type) => type.kind === "enum") ?? [],
      (type) => present({ options: optionsOf("Enum")(type), values: byName(type.values, optionsOf("EnumValue")) }),
    );
  const messagesIn = (parent?: Message): DataObject | undefined =>
    byName(typesByParent.get(parent)?.filter((type) => type.kind === "message") ?? [], (message) =>
      present({
        options: optionsOf("Message")(message),
        fields: byName(message.fields, optionsOf("Field")),
        oneof: byName(message.oneofs, optionsOf("Oneof")),
        nested: messagesIn(message),
        enums: enumsIn(message),
      }));
  const serviceData = (service: Service): DataObject | undefined => {
    const options = optionsOf("Service")(service);
    return present({ options, methods: byName(service.methods, optionsOf("Method")) ?? (options && new Map()) });
  };

  return present({
    options: optionsOf("File")(file),
    messages: messagesIn(),
    services: byName(file.services, serviceData),
    enums: enumsIn(),
  });
}

function byName<T extends Annotated>(items: readonly T[], dataOf: (item: T) => Data): DataObject | undefined {
  return withoutUnset(items.map((item) => [item.name, dataOf(item)]));
}

export function present(parts: Readonly<Record<string, Data>>): DataObject | undefined {
  return withoutUnset(Object.entries(parts));
}

function withoutUnset(entries: readonly (readonly [string, Data])[]): DataObject | undefined {
  const set = entries.filter(([, data]) => data !== undefined);
  return set.length > 0 ? new Map(set) : undefined;
}

function valueData(scope: FileScope, reader: OptionReader, extension: Field, value: OptionValue): Data {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0))) {
    return new Expression(floatLiteral(scope, value), "number");
  }
  if (typeof value !== "object") return value;
  const bytes = code`${scope.runtime.base64.decode}(${quote(Buffer.from(value).toString("base64"))})`;
  if (!isDecodable(scope, reader, extension, value)) return new Expression(bytes, scope.globalType("Uint8Array"));
  const type = extension.type as Message;
  const decoded = code`${scope.runtime.metadata.decodeOption}(${scope.method(type, "decode")}, ${bytes})`;
  return new Expression(decoded, scope.type(type));
}

/** Whether the generated code can decode an option's value. It warns of an integer that is too large for that. */
function isDecodable(scope: FileScope, reader: OptionReader, { type, fullName }: Field, bytes: Uint8Array): boolean {
  const { options } = scope;
  if (type.kind !== "message" || !hasMethod(options, "decode") || !isIncluded(type, "decode", options)) return false;
  for (const [field, value] of reader.valuesIn(type, bytes, true)) {
    if (typeof value !== "bigint" || Number.isSafeInteger(Number(value))) continue;
    if (((options.useJsTypeOverride ? field.jsType : undefined) ?? options.forceLong) !== "number") continue;
    scope.project.warnings.add(
      `${scope.file.name}: an option (${fullName}) stays encoded in protoMetadata, since a number cannot hold the ` +
        `${value} in ${field.fullName}; forceLong=string or forceLong=bigint decodes it`,
    );
    return false;
  }
  return true;
}
