// NestJS encodes messages with the protobufjs inside @grpc/proto-loader. This module registers protobufjs wrappers
// there, which convert well-known types from and to their TypeScript forms, such as a Date for a Timestamp.
import type { Parser } from "../../core/codec.js";
import { hasOwn, isBytes, isRecord } from "../../core/values.js";
import { parser } from "../../json/json.js";
import { timeOf } from "../../kinds/time.js";
import { fieldsFromJSON, fieldsToJSON, normalized } from "../../kinds/timestamp.js";
import { formOf, unwrapStruct, wrapList, wrapStruct, wrapValue } from "./deep-struct.js";

/** The dependencies that generated code imports and passes in, so that this module imports no package. */
export interface Host {
  /** From @grpc/proto-loader. */
  fromJSON(json: any): any;
  /** From node:module. */
  createRequire(path: string): { (id: string): any; readonly cache: { readonly [path: string]: any } };
  /**
   * The protobufjs that generated code imports. It is the fallback in a bundle, where the loader's cannot be looked up.
   */
  readonly protobuf?: any;
}

/** Which well-known types need a wrapper, and how the generated code represents them. */
export interface Forms<Time> {
  /**
   * The full names of the services. The wrappers apply only to a schema that holds one of them. Code from release 0.1.0
   * names none, and its wrappers apply to every schema.
   */
  readonly services?: readonly string[];
  /** The form that `Struct.wrap` returns. A Struct that is a whole request or response has this form too. */
  readonly struct?: "deep" | "shallow";
  readonly timestamp?: { readonly parse: Parser<Time>; format(value: Time): string };
  /** Types that can be sent as plain values as well as messages, but are always received as messages. */
  readonly sent?: readonly SentType[];
}

type SentType = "Value" | "ListValue" | "FieldMask" | "BytesValue" | "Int64Value" | "UInt64Value";

/** A protobufjs wrapper. In both functions, `this` is the reflected type, which has the default conversions. */
interface Wrapper {
  fromObject(this: any, object: any, depth?: number): unknown;
  toObject(this: any, message: any, options: unknown, depth?: number): unknown;
  /** On a wrapper that this module installed: the one that it defers to for a schema, given that schema's root. */
  readonly forSchema?: (root: any) => Wrapper | undefined;
}

/** What protobufjs does without a wrapper. */
const NO_WRAPPER: Wrapper = {
  fromObject(object, depth) {
    return this.fromObject(object, depth);
  },
  toObject(message, options, depth) {
    return this.toObject(message, options, depth);
  },
};

/** Whether a conversion at this depth is of a whole request or response, rather than of a field. */
type IsTopLevel = (depth: number | undefined) => boolean;

/** Installs the wrappers for the given forms. Other schemas keep the wrappers that they had, if any. */
export function register<Time>(host: Host, { services, struct, timestamp, sent = [] }: Forms<Time>): void {
  const { wrappers, isTopLevel } = findWrappers(host);
  const install = (name: string, choose: (earlier: Wrapper | undefined) => Wrapper): void => {
    const key = `.google.protobuf.${name}`;
    const previous = wrappers[key];
    wrappers[key] = dispatcher((root) => {
      const earlier = previous?.forSchema ? previous.forSchema(root) : previous;
      return services === undefined || services.some((each) => holdsService(root, each)) ? choose(earlier) : earlier;
    });
  };
  if (struct) install("Struct", () => structWrapper(struct, isTopLevel));
  if (timestamp) install("Timestamp", () => timestampWrapper(timestamp, isTopLevel));
  for (const name of sent) install(name, (earlier) => earlier ?? sendingWrapper(name));
}

/** protobufjs has one table of wrappers for the whole process, so the entry in it picks a wrapper for each schema. */
function dispatcher(forSchema: (root: any) => Wrapper | undefined): Wrapper {
  const chosen = new WeakMap<object, Wrapper>();
  const wrapperOf = (type: any): Wrapper => {
    if (!chosen.has(type)) chosen.set(type, forSchema(type.root) ?? NO_WRAPPER);
    return chosen.get(type)!;
  };
  return {
    forSchema,
    fromObject(object, depth) {
      return wrapperOf(this).fromObject.call(this, object, depth);
    },
    toObject(message, options, depth) {
      return wrapperOf(this).toObject.call(this, message, options, depth);
    },
  };
}

/** Follows the name part by part, since protobufjs's `lookup` also finds it in other packages. */
function holdsService(root: any, fullName: string): boolean {
  return fullName.split(".").reduce((parent, name) => parent?.get?.(name), root)?.methods !== undefined;
}

/**
 * Finds the wrapper table of the protobufjs that the loader uses. The loader often has a private copy of protobufjs,
 * and a wrapper that is registered on another copy would silently do nothing.
 */
function findWrappers(host: Host): { wrappers: Record<string, Wrapper>; isTopLevel: IsTopLevel } {
  const { cache } = host.createRequire("/");
  const loader = Object.keys(cache).find((path) =>
    path.includes("proto-loader") && cache[path]?.exports?.fromJSON === host.fromJSON
  );
  const protobuf = loader === undefined ? host.protobuf : host.createRequire(loader)("protobufjs");
  const wrappers = protobuf?.wrappers ?? protobuf?.default.wrappers ?? {};
  const depths = probe(host, wrappers);
  if (depths.length === 0) {
    throw new Error(
      "Struct and Timestamp fields cannot cross NestJS, since the protobufjs inside @grpc/proto-loader is out of reach: " +
        "keep @grpc/proto-loader out of the bundle",
    );
  }
  // Older versions of protobufjs pass no depth, and then every Struct is treated as a field.
  return { wrappers, isTopLevel: (depth) => depths[0] !== undefined && !depth };
}

/**
 * Tests whether the loader uses this wrapper table, by making it encode a field that has a temporary wrapper. Returns
 * the `depth` argument of each call to that wrapper, so an empty result means that the table is not used.
 */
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

/** Whether the loader runs with `keepCase`, which keeps the proto names of a Value's members. */
function keepsCase(type: any): boolean {
  return type.lookupType("Value").fieldsById[1].name === "null_value";
}

function structWrapper(form: "deep" | "shallow", isTopLevel: IsTopLevel): Wrapper {
  const isMessage = (object: any): boolean =>
    formOf(object) !== "plain" && isRecord(object?.fields) &&
    Object.keys(object).every((key) => /^(?:fields|\$type|_unknownFields)$/.test(key));
  return {
    fromObject(object, depth) {
      if (formOf(object) === "message") object = unwrapStruct(object);
      else if (isTopLevel(depth) && isMessage(object)) object = object.fields;
      return wrapStruct(object, keepsCase(this));
    },
    toObject(message, _options, depth) {
      const object = unwrapStruct(message);
      return !isTopLevel(depth) ? object : form === "deep" ? wrapStruct(object) : { fields: object };
    },
  };
}

function timestampWrapper<Time>(
  { parse, format }: NonNullable<Forms<Time>["timestamp"]>,
  isTopLevel: IsTopLevel,
): Wrapper {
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
      return isTopLevel(depth)
        ? this.toObject(message, options)
        : parseValue(fieldsToJSON(normalized(timeOf(message))));
    },
  };
}

/**
 * A wrapper that converts plain values for sending. Without it, protobufjs would send an array, or any other object
 * that lacks the message's fields, as an empty message.
 */
function sendingWrapper(name: SentType): Wrapper {
  return {
    fromObject(object, depth) {
      return this.fromObject(asMessage(name, object, this) ?? object, depth);
    },
    toObject: NO_WRAPPER.toObject,
  };
}

/** Converts a plain value to its message. Returns `undefined` if the object already is the message. */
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
