// Messages that TypeScript holds as native values.
import { type Code, code } from "ts-poet";
import type { Message, ScalarName } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";
import { customTypeOf } from "./custom.js";
import { type MessageParts, tagLiteral, WIRE } from "./kind.js";
import type { ScalarKind } from "./scalar-parts.js";
import { scalarKind } from "./scalars.js";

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

/** The native form that the options give a message, if any. A type of the user's own takes precedence. */
export function nativeParts(scope: FileScope, message: Message): MessageParts | undefined {
  if (customTypeOf(scope, message)) return undefined;
  const { options } = scope;
  const name = wellKnownName(message) ?? "";
  const wrapped = WRAPPED.get(name);
  if (wrapped) {
    return wrapperParts(scope, name, scalarKind(scope, { name: wrapped, long: options.forceLong, verifiesUtf8: true }));
  }
  if (options.useMongoObjectId && isObjectId(message)) return objectIdParts(scope, message.fields[0]!.number);

  const { runtime } = scope;
  const fieldMask = options.looseValues ? runtime.looseKnown : runtime.fieldMask;
  const struct = options.looseValues ? runtime.looseStruct : runtime.struct;
  const item = options.useUnknownForValue ? "unknown" : "any";
  const readonly = options.useReadonlyTypes ? "readonly " : "";
  const list = { alwaysNullable: true, needsTypeArgument: true, isReadonlyArray: options.useReadonlyTypes };
  const json = (form: "Struct" | "List" | "Value", shared: SharedKind, type: Code): MessageParts => ({
    ...supportParts(struct, form, type),
    ...options.mapEntries === "sparse"
      ? { writeBody: () => code`${runtime.struct.sparse}(${struct[`write${form}`]})` }
      : sharedUnlessLoose(scope, shared),
    alwaysNullable: true,
    nests: true,
  });
  switch (name) {
    case "Timestamp":
      return timestampParts(scope);
    case "Duration":
      return durationParts(scope);
    case "FieldMask":
      if (options.useJsonWireFormat) return jsonStringParts(scope);
      return {
        ...supportParts(fieldMask, "Paths", code`${readonly}string[]`),
        ...sharedUnlessLoose(scope, "paths"),
        ...list,
      };
    case "Struct":
      return json("Struct", "struct", code`{ ${readonly}[key: string]: ${item} }`);
    case "ListValue":
      return { ...json("List", "listValue", code`${readonly}${item}[]`), ...list };
    case "Value":
      return { ...json("Value", "value", code`${item}`), holdsNull: true, parsesNull: true };
    default:
      return undefined;
  }
}

type SharedKind = "date" | "paths" | "struct" | "listValue" | "value";

/** The support modules' kinds have the strict functions. */
function sharedUnlessLoose({ options, runtime }: FileScope, name: SharedKind): Pick<MessageParts, "shared"> {
  return options.looseValues ? {} : { shared: () => runtime.kind[name] };
}

type FormFunctions<Form extends string> = Readonly<Record<`${"read" | "write" | "parse" | "format"}${Form}`, Code>>;

/** A form for which a support module has four functions, such as `readDate`, `writeDate`, `parseDate` and `formatDate`. */
function supportParts<Form extends string>(module: NoInfer<FormFunctions<Form>>, form: Form, type: Code): MessageParts {
  return {
    type: () => type,
    readBody: () => module[`read${form}`],
    writeBody: () => module[`write${form}`],
    fromJSON: () => module[`parse${form}`],
    toJSON: () => module[`format${form}`],
  };
}

/** Under `useJsonWireFormat`, where only the type is used. */
function jsonStringParts(scope: FileScope): MessageParts {
  return { ...supportParts(scope.runtime.timestamp, "String", code`string`), alwaysNullable: true };
}

function timestampParts(scope: FileScope): MessageParts | undefined {
  const { looseKnown, temporal, timestamp } = scope.runtime;
  const forms = scope.options.looseValues ? looseKnown : timestamp;
  const asString = supportParts(forms, "String", code`string`);
  switch (scope.options.useDate) {
    case "date":
      return { ...supportParts(forms, "Date", code`${scope.globalType("Date")}`), ...sharedUnlessLoose(scope, "date") };
    case "string":
      return scope.options.useJsonWireFormat ? jsonStringParts(scope) : asString;
    case "string-nano":
      return { ...asString, readBody: () => timestamp.readNanoString };
    case "temporal":
      return supportParts(temporal, "Instant", code`${scope.globalType("Temporal")}.Instant`);
    case "timestamp":
      return undefined;
  }
}

function durationParts(scope: FileScope): MessageParts | undefined {
  const { options, runtime: { durationMillis, durationTemporal } } = scope;
  if (options.useJsonWireFormat) return jsonStringParts(scope);
  if (options.useDuration === "milliseconds") return supportParts(durationMillis, "Millis", code`number`);
  if (options.useDuration !== "temporal") return undefined;
  return supportParts(durationTemporal, "Duration", code`${scope.globalType("Temporal")}.Duration`);
}

function wrapperParts(scope: FileScope, name: string, inner: ScalarKind): MessageParts {
  const { runtime: { read }, runtimeTypes: { codec } } = scope;
  const tag = tagLiteral(1, inner.wireType);
  return {
    type: inner.type,
    fromJSON: inner.fromJSON,
    // A wrapped integer is not rounded.
    toJSON: scope.options.looseValues && /Int/.test(name) && (/32/.test(name) || scope.options.forceLong === "number")
      ? () => scope.runtime.looseFormat.double
      : inner.toJSON,
    ...inner.fromPartial && { fromPartial: inner.fromPartial },
    alwaysNullable: true,
    readBody: () =>
      scope.helper(`read${name}`, (helper) =>
        code`
        function ${helper}(reader: ${codec.Input}, into?: ${inner.type()}): ${inner.type()} {
          return ${read.wrapped}(reader, ${tag}, ${inner.reader()}, into) ?? ${inner.zero()};
        }`),
    writeBody: () =>
      scope.helper(`write${name}`, (helper) =>
        code`
        function ${helper}(value: ${inner.type()}, writer: ${codec.Output}): void {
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
  const { runtime: { parse, read, values, write }, runtimeTypes: { codec } } = scope;
  const tag = tagLiteral(fieldNumber, WIRE.delimited);
  const type = scope.importType("mongodb", "ObjectId", "MongoObjectId");
  const objectId = scope.importValue("mongodb", "ObjectId", "MongoObjectId");
  return {
    type: () => type,
    readBody: () =>
      scope.helper("readObjectId", (helper) =>
        code`
        function ${helper}(reader: ${codec.Input}, into?: ${type}): ${type} {
          const text = ${read.wrapped}(reader, ${tag}, ${read.string}, into?.toString() ?? "");
          return new ${objectId}(text);
        }`, `readObjectId ${tag}`),
    writeBody: () =>
      scope.helper("writeObjectId", (helper) =>
        code`
        function ${helper}(value: ${type}, writer: ${codec.Output}): void {
          ${write.string}(${values.objectIdText}(value), ${tag}, writer);
        }`, `writeObjectId ${tag}`),
    fromJSON: () =>
      scope.helper("parseObjectId", (helper) =>
        code`
        function ${helper}(json: any, context: ${codec.Context}): ${type} {
          if (json instanceof ${objectId}) return json;
          ${parse.expectKeys}(json, "value", context);
          return new ${objectId}(${parse.string}(json?.value ?? json, context));
        }`),
    toJSON: () =>
      scope.helper("formatObjectId", (helper) =>
        code`
        function ${helper}(value: ${type}): string {
          return ${values.objectIdText}(value);
        }`),
  };
}
