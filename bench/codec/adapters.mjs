// Calls each library as its documentation shows. An adapter gives the operations that the library has for one type.

export function ours(type, { fromJSONString, toJSONString }) {
  return {
    ...tsProto(type),
    fromJSONString: (text) => fromJSONString(type, text),
    toJSONString: (message) => toJSONString(type, message),
  };
}

export function tsProto(type) {
  return {
    decode: (bytes) => type.decode(bytes),
    encode: (message) => type.encode(message).finish(),
    fromJSON: (json) => type.fromJSON(json),
    toJSON: (message) => type.toJSON(message),
    fromJSONString: (text) => type.fromJSON(JSON.parse(text)),
    toJSONString: (message) => JSON.stringify(type.toJSON(message)),
  };
}

export function protobufEs(schema, { fromBinary, toBinary, fromJson, toJson, fromJsonString, toJsonString }) {
  return {
    decode: (bytes) => fromBinary(schema, bytes),
    encode: (message) => toBinary(schema, message),
    fromJSON: (json) => fromJson(schema, json),
    toJSON: (message) => toJson(schema, message),
    fromJSONString: (text) => fromJsonString(schema, text),
    toJSONString: (message) => toJsonString(schema, message),
  };
}

export function protobufJs(type) {
  return { decode: (bytes) => type.decode(bytes), encode: (message) => type.encode(message).finish() };
}

export function protobufJsJson(type, { fromJson, toJson, fromJsonString, toJsonString }) {
  return {
    ...protobufJs(type),
    fromJSON: (json) => fromJson(type, json),
    toJSON: (message) => toJson(type, message),
    fromJSONString: (text) => fromJsonString(type, text),
    toJSONString: (message) => toJsonString(type, message),
  };
}

/**
 * pbf decodes every member of a oneof to its default, and would write them all. `tidy`, which is not timed, keeps only
 * the chosen one, as in a message that a user builds. `oneofs` has the members' names under each oneof's.
 */
export function pbf(read, write, { PbfReader, PbfWriter }, oneofs) {
  function tidy(value) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    for (const [oneof, members] of Object.entries(oneofs).filter(([name]) => name in value)) {
      for (const member of members) if (member !== value[oneof]) value[member] = undefined;
    }
    Object.values(value).forEach(tidy);
    return value;
  }
  return {
    tidy,
    decode: (bytes) => read(new PbfReader(bytes)),
    encode(message) {
      const writer = new PbfWriter();
      write(message, writer);
      return writer.finish();
    },
  };
}
