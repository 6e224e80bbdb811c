// What generated code may use from the support modules. The compiler checks each reference against their source.
import type { Code } from "ts-poet";
import type * as implicit from "../runtime/binary/implicit.js";
import type * as pack from "../runtime/binary/pack.js";
import type * as read from "../runtime/binary/read.js";
import type * as unknown from "../runtime/binary/unknown.js";
import type * as unpack from "../runtime/binary/unpack.js";
import type * as wire from "../runtime/binary/wire.js";
import type * as write from "../runtime/binary/write.js";
import type * as codec from "../runtime/core/codec.js";
import type * as global from "../runtime/core/global.js";
import type * as partial from "../runtime/core/partial.js";
import type * as values from "../runtime/core/values.js";
import type * as base64 from "../runtime/json/base64.js";
import type * as formatList from "../runtime/json/format-list.js";
import type * as format from "../runtime/json/format.js";
import type * as jsonText from "../runtime/json/json-text.js";
import type * as json from "../runtime/json/json.js";
import type * as parseList from "../runtime/json/parse-list.js";
import type * as parse from "../runtime/json/parse.js";
import type * as any from "../runtime/kinds/any.js";
import type * as bigint from "../runtime/kinds/bigint.js";
import type * as buffer from "../runtime/kinds/buffer.js";
import type * as decimal from "../runtime/kinds/decimal.js";
import type * as duration from "../runtime/kinds/duration.js";
import type * as enums from "../runtime/kinds/enums.js";
import type * as fieldMask from "../runtime/kinds/field-mask.js";
import type * as long from "../runtime/kinds/long.js";
import type * as struct from "../runtime/kinds/struct.js";
import type * as temporal from "../runtime/kinds/temporal.js";
import type * as timestamp from "../runtime/kinds/timestamp.js";
import type * as messageType from "../runtime/message/message-type.js";
import type * as nested from "../runtime/message/nested.js";
import type * as extensions from "../runtime/reflect/extensions.js";
import type * as metadata from "../runtime/reflect/metadata.js";
import type * as batches from "../runtime/rpc/batches.js";
import type * as fetch from "../runtime/rpc/fetch/fetch.js";
import type * as restNames from "../runtime/rpc/fetch/rest-names.js";
import type * as rest from "../runtime/rpc/fetch/rest.js";
import type * as improbable from "../runtime/rpc/grpc/improbable.js";
import type * as native from "../runtime/rpc/grpc/native.js";
import type * as deepStruct from "../runtime/rpc/nest/deep-struct.js";
import type * as nestWrappers from "../runtime/rpc/nest/nest-wrappers.js";
import type * as nest from "../runtime/rpc/nest/nest.js";
import type * as rpc from "../runtime/rpc/rpc.js";
import type * as streams from "../runtime/rpc/streams.js";

/** Each key is the name of the module's file in camel case. */
interface ValueExports {
  any: typeof any;
  base64: typeof base64;
  batches: typeof batches;
  bigint: typeof bigint;
  buffer: typeof buffer;
  decimal: typeof decimal;
  deepStruct: typeof deepStruct;
  duration: typeof duration;
  enums: typeof enums;
  extensions: typeof extensions;
  fieldMask: typeof fieldMask;
  format: typeof format;
  formatList: typeof formatList;
  global: typeof global;
  implicit: typeof implicit;
  improbable: typeof improbable;
  json: typeof json;
  jsonText: typeof jsonText;
  long: typeof long;
  messageType: typeof messageType;
  native: typeof native;
  nest: typeof nest;
  nested: typeof nested;
  nestWrappers: typeof nestWrappers;
  pack: typeof pack;
  parse: typeof parse;
  parseList: typeof parseList;
  partial: typeof partial;
  read: typeof read;
  rest: typeof rest;
  restNames: typeof restNames;
  streams: typeof streams;
  struct: typeof struct;
  temporal: typeof temporal;
  timestamp: typeof timestamp;
  unknown: typeof unknown;
  unpack: typeof unpack;
  values: typeof values;
  wire: typeof wire;
  write: typeof write;
}

/** `typeof` does not see a module's types, so those are listed one by one. */
interface TypeExports {
  codec: { Codec: codec.Codec<unknown>; Context: codec.Context; Input: codec.Input; Output: codec.Output };
  enums: { EnumType: enums.EnumType<number> };
  extensions: { Extension: extensions.Extension<unknown>; Extensions: extensions.Extensions };
  fetch: { FetchOptions: fetch.FetchOptions };
  improbable: { Channel: improbable.Channel };
  metadata: { FileCustomOptions: metadata.FileCustomOptions; FileDescriptorProto: metadata.FileDescriptorProto };
  partial: { DeepPartial: partial.DeepPartial<unknown>; Exact: partial.Exact<unknown, unknown> };
  rest: { Caller: rest.Caller };
  rpc: { CallOptions: rpc.CallOptions; MethodInfo: rpc.MethodInfo<unknown, unknown>; Rpc: rpc.Rpc };
  wire: { MessageWriter: wire.MessageWriter; Reader: wire.Reader; Writer: wire.Writer };
}

type References<Exports> = { readonly [Module in keyof Exports]: { readonly [Name in keyof Exports[Module]]: Code } };

/** `runtime.read.int32` is the code that refers to the function `int32` of the support module `read`. */
export type RuntimeValues = References<ValueExports>;
export type RuntimeTypes = References<TypeExports>;

/** Makes an object of either kind. It calls `refer` when an export is first asked for, and keeps the result. */
export function runtimeReferences<T extends RuntimeValues | RuntimeTypes>(
  refer: (module: string, name: string) => Code,
): T {
  return lazyRecord((module) => lazyRecord((name) => refer(module, name))) as T;
}

function lazyRecord(create: (key: string) => unknown): unknown {
  return new Proxy(Object.create(null) as Record<string, unknown>, {
    get: (made, key: string) => made[key] ??= create(key),
  });
}

/** The flat name under which a support module ships: `parseList` is `parse-list`. */
export function supportFileName(module: string): string {
  return module.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
