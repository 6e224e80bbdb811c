// The entries to the JSON codec: `fromJSON` and `toJSON` for objects, `fromJSONString` and `toJSONString` for text.
export * from "./json-methods.js";
export * from "./json-string.js";
