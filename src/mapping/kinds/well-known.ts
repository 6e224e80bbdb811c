// Messages that TypeScript holds as native values.
import type { Message, ScalarName } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";
import { type MessageParts, tagOf, WIRE } from "./kind.js";
import { type ScalarKind, scalarKind } from "./scalars.js";

const WRAPPED: ReadonlyMap<string, ScalarName> = new Map([
  ["DoubleValue", "double"],
  ["FloatValue", "float"],
  ["Int64Value", "int64"],
  ["UInt64Value", "uint64"],
  ["Int32Value", "int32"],
  ["UInt32Value", "uint32"],
  ["BoolValue", "bool"],
  ["StringValue", "string"],
  ["BytesValue", "bytes"],
]);

/** The name of a message in the package google.protobuf, or nothing for any other message. */
export function wellKnownName(message: Message): string | undefined {
  return message.file.package === "google.protobuf" && !message.parent ? message.name : undefined;
}

export function isWrapper(message: Message): boolean {
  return WRAPPED.has(wellKnownName(message) ?? "");
}

/** The native form that the options give a message, if any. */
export function nativeParts(scope: FileScope, message: Message): MessageParts | undefined {
  const { options } = scope;
  const name = wellKnownName(message) ?? "";
  const wrapped = WRAPPED.get(name);
  if (wrapped) {
    return wrapperParts(scope, name, scalarKind(scope, { name: wrapped, long: options.forceLong, verifiesUtf8: true }));
  }
  if (options.useMongoObjectId && isObjectId(message)) return objectIdParts(scope, message.fields[0]!.number);

  const item = options.useUnknownForValue ? "unknown" : "any";
  const readonly = options.useReadonlyTypes ? "readonly " : "";
  const list = { alwaysNullable: true, needsTypeArgument: true };
  const json = { alwaysNullable: true, nests: true };
  switch (name) {
    case "Timestamp":
      return timestampParts(scope);
    case "Duration":
      return options.useJsonWireFormat ? jsonStringParts(scope) : undefined;
    case "FieldMask":
      if (options.useJsonWireFormat) return jsonStringParts(scope);
      return { ...supportParts(scope, "field-mask", "Paths", () => `${readonly}string[]`), ...list };
    case "Struct":
      return { ...supportParts(scope, "struct", "Struct", () => `{ ${readonly}[key: string]: ${item} }`), ...json };
    case "ListValue":
      return { ...supportParts(scope, "struct", "List", () => `${readonly}${item}[]`), ...json, ...list };
    case "Value":
      return { ...supportParts(scope, "struct", "Value", () => item), ...json, holdsNull: true, parsesNull: true };
    default:
      return undefined;
  }
}

/** A form whose four functions a support module has, such as `readDate`, `writeDate`, `parseDate` and `formatDate`. */
function supportParts(scope: FileScope, module: string, form: string, type: () => string): MessageParts {
  return {
    type,
    readBody: () => scope.support(module, `read${form}`),
    writeBody: () => scope.support(module, `write${form}`),
    fromJSON: () => scope.support(module, `parse${form}`),
    toJSON: () => scope.support(module, `format${form}`),
  };
}

/** Under `useJsonWireFormat`, where only the type is used. */
function jsonStringParts(scope: FileScope): MessageParts {
  return { ...supportParts(scope, "timestamp", "String", () => "string"), alwaysNullable: true };
}

function timestampParts(scope: FileScope): MessageParts | undefined {
  const asString = supportParts(scope, "timestamp", "String", () => "string");
  switch (scope.options.useDate) {
    case "date":
      return supportParts(scope, "timestamp", "Date", () => scope.globalType("Date"));
    case "string":
      return scope.options.useJsonWireFormat ? jsonStringParts(scope) : asString;
    case "string-nano":
      return { ...asString, readBody: () => scope.support("timestamp", "readNanoString") };
    case "temporal":
      return supportParts(scope, "temporal", "Instant", () => `${scope.globalType("Temporal")}.Instant`);
    case "timestamp":
      return undefined;
  }
}

function wrapperParts(scope: FileScope, name: string, inner: ScalarKind): MessageParts {
  const tag = tagOf(1, inner.wireType);
  return {
    type: inner.type,
    fromJSON: inner.fromJSON,
    toJSON: inner.toJSON,
    ...inner.fromPartial && { fromPartial: inner.fromPartial },
    alwaysNullable: true,
    readBody: () =>
      scope.helper(`read${name}`, (helper) => `
        function ${helper}(reader: ${scope.supportType("codec", "Input")}, into?: ${inner.type()}): ${inner.type()} {
          return ${scope.support("read", "wrapped")}(reader, ${tag}, ${inner.reader()}, into ?? ${inner.zero()});
        }`),
    writeBody: () =>
      scope.helper(`write${name}`, (helper) => `
        function ${helper}(value: ${inner.type()}, writer: ${scope.supportType("codec", "Output")}): void {
          if (value == null || ${inner.scalar.differs("value")}) ${inner.write(tag, "value")};
        }`),
  };
}

function isObjectId({ name, fields }: Message): boolean {
  const [field] = fields;
  return name === "ObjectId" && fields.length === 1 && field?.name === "value" && field.type.kind === "scalar" &&
    field.type.name === "string" && field.cardinality !== "list";
}

function objectIdParts(scope: FileScope, fieldNumber: number): MessageParts {
  const tag = tagOf(fieldNumber, WIRE.delimited);
  const type = (): string => scope.importType("mongodb", "ObjectId", "MongoObjectId");
  const create = (text: string): string => `new ${scope.importValue("mongodb", "ObjectId", "MongoObjectId")}(${text})`;
  return {
    type,
    readBody: () =>
      scope.helper("readObjectId", (helper) => `
        function ${helper}(reader: ${scope.supportType("codec", "Input")}, into?: ${type()}): ${type()} {
          const text = ${scope.support("read", "wrapped")}(reader, ${tag}, ${
        scope.support("read", "string")
      }, into?.toString() ?? "");
          return ${create("text")};
        }`, `readObjectId ${tag}`),
    writeBody: () =>
      scope.helper("writeObjectId", (helper) => `
        function ${helper}(value: ${type()}, writer: ${scope.supportType("codec", "Output")}): void {
          ${scope.support("write", "string")}(value.toString(), ${tag}, writer);
        }`, `writeObjectId ${tag}`),
    fromJSON: () =>
      scope.helper("parseObjectId", (helper) => `
        function ${helper}(json: any, context: ${scope.supportType("codec", "Context")}): ${type()} {
          if (json instanceof ${scope.importValue("mongodb", "ObjectId", "MongoObjectId")}) return json;
          return ${create(`${scope.support("parse", "string")}(json?.value ?? json, context)`)};
        }`),
    toJSON: () =>
      scope.helper("formatObjectId", (helper) => `
        function ${helper}(value: ${type()}): string {
          return value.toString();
        }`),
  };
}
