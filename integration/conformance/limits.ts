// Why tests fail under the default options. Each reason is a row of the table in docs/limits.md.

export interface Limit {
  reason: string;
  /** Matches a failure, given as the test's name, a colon and the runner's complaint. */
  pattern: RegExp;
}

export const DEFAULT_LIMITS: Limit[] = [
  {
    reason: "A `number` holds no integer beyond 2^53 - 1",
    pattern: /(?:INT64|FIXED64|[iI]nt64).*parse_error: .*Number\.M(?:AX|IN)_SAFE_INTEGER/,
  },
  {
    reason: "A `number` is a number in JSON too",
    pattern: /\.(?:Int64|Uint64)FieldBeString\.Validator: .*json_payload: "\{\\"optional\w+64\\":1\}"$/,
  },
  {
    reason: "An optional proto2 field at its default counts as unset",
    pattern: new RegExp(
      String.raw`^\w+\.Proto2\..*(?:: deleted: [\w.]+: (?:0|""|false|FOO)$|` +
        String
          .raw`ScalarBinary.*Expect: (?:\\\d+){1,2}(?:\\000)+, but got: protobuf_payload: ""$|StoresDefaultPrimitive.*json_payload: "\{\}"$)`,
    ),
  },
  {
    reason: "An Any of an unknown type cannot be converted between JSON and binary",
    pattern: /\.Any\w*\..*serialize_error: .*was parsed from JSON without its type/,
  },
  {
    reason: "A `Date` has no nanoseconds",
    pattern: /\.Timestamp(?:Has[69]FractionalDigits\..*\.000Z|\w+\..*\.nanos: (?:1|999999999 -> 999000000)$)/,
  },
  {
    reason: "A `Date` is written with three decimals",
    pattern: /\.Timestamp(?:HasZeroFractionalDigit|ZeroNormalized)\..*json_payload: .*T00:00:00\.000Z/,
  },
  {
    reason: "A `Date` carries nanos that are out of range over to the seconds",
    pattern: /\.TimestampProto(?:NanoTooLarge|NegativeNanos)\.JsonOutput: Should have failed to serialize/,
  },
  {
    reason: "Unknown fields are dropped",
    pattern: /\.(?:UnknownOrdering|UnknownVarint|MessageSetEncoding\.UnknownExtension)\.ProtobufOutput:/,
  },
  {
    reason: "Extensions are unknown fields",
    pattern:
      /\.(?:FieldNameExtension|ValidDelimitedExtension|ValidMessageSetEncoding|\w+InvalidUtf8\.\w+\.Extension)\b/,
  },
];
