// Teaches the protobufjs inside @grpc/proto-loader, through which NestJS encodes, the native forms of well-known types.
import type { Parser } from "../../core/codec.js";
import { formOf, unwrapStruct, wrapList, wrapStruct, wrapValue } from "./deep-struct.js";
import { parser } from "../../json/json.js";
import { timeOf } from "../../kinds/time.js";
import { fieldsFromJSON, fieldsToJSON, normalized } from "../../kinds/timestamp.js";
import { hasOwn, isBytes, isRecord } from "../../core/values.js";

/** What generated code imports on this module's behalf. */
export interface Host {
  /** From @grpc/proto-loader. */
  fromJSON(json: any): any;
  /** From node:module. */
  createRequire(path: string): { (id: string): any; readonly cache: { readonly [path: string]: any } };
  /** The protobufjs that generated code resolves. In a bundle, no other can be reached. */
  readonly protobuf: any;
}

export interface Forms<Time> {
  /** What `Struct.wrap` makes, which is also the form of a Struct that is a whole request or response. */
  readonly struct?: "deep" | "shallow";
  readonly timestamp?: { readonly parse: Parser<Time>; format(value: Time): string };
  /** The types that may be sent in their native forms too, and are received as messages. */
  readonly sent?: readonly SentType[];
}

type SentType = "Value" | "ListValue" | "FieldMask" | "BytesValue" | "Int64Value" | "UInt64Value";

/** In both functions, `this` is the reflected type, with its own conversions. */
interface Wrapper {
  fromObject(this: any, object: any, depth?: number): unknown;
  toObject(this: any, message: any, options: unknown, depth?: number): unknown;
}

/** Whether a conversion at this depth is of a whole request or response, rather than of a field. */
type IsWhole = (depth: number | undefined) => boolean;

export function register<Time>(host: Host, { struct, timestamp, sent = [] }: Forms<Time>): void {
  const { wrappers, isWhole } = findWrappers(host);
  if (struct) wrappers[".google.protobuf.Struct"] = structWrapper(struct, isWhole);
  if (timestamp) wrappers[".google.protobuf.Timestamp"] = timestampWrapper(timestamp, isWhole);
  for (const name of sent) wrappers[`.google.protobuf.${name}`] ??= sendingWrapper(name);
}

/** The loader often has a copy of protobufjs to itself, and a wrapper on any other would silently do nothing. */
function findWrappers(host: Host): { wrappers: Record<string, Wrapper>; isWhole: IsWhole } {
  const { cache } = host.createRequire("/");
  const loader = Object.keys(cache).find((path) =>
    path.includes("proto-loader") && cache[path]?.exports?.fromJSON === host.fromJSON
  );
  const protobuf = loader === undefined ? host.protobuf : host.createRequire(loader)("protobufjs");
  const wrappers = protobuf.wrappers ?? protobuf.default.wrappers;
  const depths = probe(host, wrappers);
  if (depths.length === 0) {
    throw new Error(
      "Struct and Timestamp fields cannot cross NestJS, since the protobufjs inside @grpc/proto-loader is out of reach: " +
        "keep @grpc/proto-loader out of the bundle",
    );
  }
  // Older versions pass no depth, and then every Struct counts as a field.
  return { wrappers, isWhole: (depth) => depths[0] !== undefined && !depth };
}

/** Has the loader encode a field for which there is a wrapper, and gives the depth of each call to it. */
function probe(host: Host, wrappers: Record<string, Wrapper>): unknown[] {
  const depths: unknown[] = [];
  const name = "TsProtoProbe";
  wrappers[`.${name}`] = { fromObject: (_, depth) => (depths.push(depth), {}), toObject: () => ({}) };
  try {
    const nested = {
      [name]: { fields: {} },
      Outer: { fields: { inner: { type: name, id: 1 } } },
      Service: { methods: { Call: { requestType: "Outer", responseType: "Outer" } } },
    };
    host.fromJSON({ nested }).Service.Call.requestSerialize({ inner: {} });
  } finally {
    delete wrappers[`.${name}`];
  }
  return depths;
}

/** Whether the loader has the members of a Value under their names in the schema. */
function keepsCase(type: any): boolean {
  return type.lookupType("Value").fieldsById[1].name === "null_value";
}

function structWrapper(form: "deep" | "shallow", isWhole: IsWhole): Wrapper {
  const isMessage = (object: any): boolean =>
    formOf(object) !== "plain" && isRecord(object?.fields) &&
    Object.keys(object).every((key) => /^(?:fields|\$type|_unknownFields)$/.test(key));
  return {
    fromObject(object, depth) {
      if (formOf(object) === "message") object = unwrapStruct(object);
      else if (isWhole(depth) && isMessage(object)) object = object.fields;
      return wrapStruct(object, keepsCase(this));
    },
    toObject(message, _options, depth) {
      const object = unwrapStruct(message);
      return !isWhole(depth) ? object : form === "deep" ? wrapStruct(object) : { fields: object };
    },
  };
}

function timestampWrapper<Time>({ parse, format }: NonNullable<Forms<Time>["timestamp"]>, isWhole: IsWhole): Wrapper {
  const name = "google.protobuf.Timestamp";
  const [parseFields, parseValue] = [parser(name, fieldsFromJSON), parser(name, parse)];
  return {
    fromObject(object, depth) {
      // A Date and an Instant have a `toJSON`, and a Timestamp that is written as a message has none.
      return this.fromObject(
        "toJSON" in object && !("seconds" in object) ? parseFields(format(object)) : object,
        depth,
      );
    },
    toObject(message, options, depth) {
      return isWhole(depth) ? this.toObject(message, options) : parseValue(fieldsToJSON(normalized(timeOf(message))));
    },
  };
}

/** Without it, protobufjs would send an array, or any other object that lacks the fields, as an empty message. */
function sendingWrapper(name: SentType): Wrapper {
  return {
    fromObject(object, depth) {
      return this.fromObject(asMessage(name, object, this) ?? object, depth);
    },
    toObject(message, options, depth) {
      return this.toObject(message, options, depth);
    },
  };
}

/** The message for a native value, or nothing if the object is the message already. */
function asMessage(name: SentType, object: any, type: any): object | undefined {
  switch (name) {
    case "Value": {
      const keys = Object.keys(object).filter((key) => key !== "kind" && key !== "$type");
      const isMessage = keys.length > 0 && keys.every((key) => hasOwn(type.fields, key));
      return isMessage ? undefined : wrapValue(object, keepsCase(type));
    }
    case "ListValue":
      return Array.isArray(object) ? wrapList(object, keepsCase(type)) : undefined;
    case "FieldMask":
      return Array.isArray(object) ? { paths: object } : undefined;
    default:
      return isBytes(object) || "low" in object ? { value: object } : undefined;
  }
}
