// The helpers for everyday use, in one place. The other modules here serve generated code and the transports.

export { ProtobufError } from "./core/errors.js"; // when: anyCodec
export { CreateError } from "./core/errors.js"; // when: create
export { DecodeError } from "./core/errors.js"; // when: decode
export { EncodeError } from "./core/errors.js"; // when: encode
export { JsonError } from "./core/errors.js"; // when: anyJson
export { recursionLimit, setRecursionLimit } from "./core/limits.js"; // when: anyCodec
export { fromJSONString, type FromJsonStringOptions } from "./json/json.js"; // when: fromJSON
export { toJSONString, type ToJsonStringOptions } from "./json/json.js"; // when: toJSON
export type { JsonStyle } from "./json/json.js"; // when: tables
export { packAny } from "./kinds/any-pack.js"; // when: encode
export { unpackAny } from "./kinds/any-pack.js"; // when: anyParser
export { encodeDelimited } from "./binary/delimited.js"; // when: encode
export { decodeDelimited, type DelimitedOptions, type DelimitedSource } from "./binary/delimited.js"; // when: decode
export type { JsonFloat, JsonObject, JsonValue } from "./json/json-types.js"; // when: jsonTypes
export { descriptorSet, reflectionPackage } from "./reflect/descriptors.js"; // when: descriptors
export type { Described, DescriptorSource, FileDescriptor } from "./reflect/descriptors.js"; // when: descriptors
export { type FieldInfo, fieldsOf, type FieldType, type ScalarName } from "./reflect/fields-of.js"; // when: tables
export type { Reflected } from "./reflect/table.js"; // when: tables
export { equals } from "./reflect/equals.js"; // when: tables
export { clone, merge } from "./reflect/merge.js"; // when: tables
export { applyMask, diffMask, type Mask, MaskError } from "./reflect/masks.js"; // when: tables
export { fromText, type FromTextOptions, TextError } from "./text/text-format.js"; // when: tablesAndDecode
export { toText, type ToTextOptions } from "./text/text-format.js"; // when: tablesAndEncode
export { assertRequired, RequiredError } from "./reflect/requirements.js"; // when: requirements
export { withInterceptors } from "./rpc/interceptors.js"; // when: codecClient
export type { InterceptedCall, Interceptor } from "./rpc/interceptors.js"; // when: codecOrRestClient
export { findDetails, isRpcError, RpcError, toDetail } from "./rpc/rpc-error.js"; // when: codecOrRestClient
export type { Code, ErrorDetail, RpcErrorExtras } from "./rpc/rpc-error.js"; // when: codecOrRestClient
export type { CallOptions, HeaderMap, Signal } from "./rpc/rpc.js"; // when: codecOrRestClient
export type { MessageInfo, MethodInfo, MethodKind } from "./rpc/rpc.js"; // when: codecOrRestClient
export type { Rpc } from "./rpc/rpc.js"; // when: codecClient
export { type Client, type ClientMethod, createClient } from "./rpc/client.js"; // when: codecClient
