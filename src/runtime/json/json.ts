// The entries to the JSON codec: `fromJSON` and `toJSON` for objects, `fromJSONString` and `toJSONString` for text.
export { type Continuation, countingFormatter, formatter, formatWith, parser, parseWith } from "./json-methods.js";
export * from "./json-string.js";
