// Values of the wrong type that JavaScript callers really pass, and that ts-proto takes without losing anything.
import { type DescField, ScalarType } from "@bufbuild/protobuf";
import Long from "long";

const WHOLE = ["10", "0", "", " 7 ", "0x10", 0, 1, true, false, Long.fromNumber(7)];
const INT32 = [...WHOLE, "1e3", 1.5, "2.5", -1, 2 ** 32, 7n];
const INT64 = [...WHOLE, 7n, -1, "-5", 2 ** 40, 1.7e18, "1700000000000000000", new Date(1500)];
const ISO = "2024-01-02T03:04:05";
const CONTENT = ["hi 😀".slice(0, 4), { deep: ["hi 😀".slice(0, 4)] }];

const BY_MESSAGE: Record<string, unknown[]> = {
  Timestamp: [new Date(1500), `${ISO}+01:00`, `${ISO}Z`, ISO, "2024-01-02", "Tue, 02 Jan 2024 03:04:05 GMT"],
  Duration: [{ seconds: "90" }, { seconds: 1, nanos: -5 }, { nanos: 5 }, "1.5s"],
  FieldMask: ["x,,y", "", ["homeTown", "a_b"], { paths: ["a_b"] }],
  Struct: [...CONTENT.map((content) => ({ content })), { "\ud83d": 1 }, { gone: undefined, kept: 1 }],
  Value: CONTENT,
  ListValue: [CONTENT],
};

/** For a field's singular values, its items, or the values of its map. `isNumber` is for 64-bit integers. */
export function sloppyValues(field: DescField, isNumber: boolean): unknown[] {
  const isWrapper = field.message !== undefined && /\w(?<!List)Value$/.test(field.message.name);
  if (field.enum) return [-1, "UNRECOGNIZED"];
  if (field.message && !isWrapper) return BY_MESSAGE[field.message.name] ?? [];
  switch (isWrapper ? field.message!.fields[0]!.scalar : field.scalar) {
    case ScalarType.STRING:
      return [0, 1.5, true, false, 7n, "hi 😀".slice(0, 4), Long.fromNumber(7), new URL("https://example.com/a")];
    case ScalarType.BOOL:
      return [0, 1, "", "1", "true"];
    case ScalarType.BYTES:
      return ["", [1, 2], "AQI"];
    case ScalarType.FLOAT:
    case ScalarType.DOUBLE:
      return [...WHOLE, "1.5", "1e3", "Infinity", 1e39, 7n];
    case ScalarType.INT64:
    case ScalarType.UINT64:
    case ScalarType.SINT64:
    case ScalarType.FIXED64:
    case ScalarType.SFIXED64:
      return isNumber ? [...INT64, 1700000000.5] : INT64;
    default:
      return INT32;
  }
}

const ALWAYS = /^/;

/** The options under which, and the calls in which, ts-proto loses one of these values or gives what is not valid. */
export const SLOPPY_EXCEPTIONS: [options: RegExp, label: RegExp][] = [
  // It writes a Long as `{ low, high }` and a Date as a date, where a parser expects a number.
  [ALWAYS, /^toJSON \S+ Long /],
  [ALWAYS, /^toJSON \S+64value 1970/],
  [/forceLong/, /^(?:toJSON|fromJSON|fromPartial) \S+64\w* (?:1970|true|false)/],
  // It writes empty text as it is, where a parser expects a number.
  [/forceLong=long/, /^toJSON (?:Maps|Known)\S+64\w* ''/],
  // It writes `null` for a number that is missing, and reads text or a Date as an empty message.
  [ALWAYS, /^toJSON \S+duration { \w+: \S+ }/],
  [ALWAYS, /^(?:encode|toJSON|fromPartial) \S+duration '1.5s'/],
  [/useDate=false/, /^(?:encode|toJSON|fromPartial) \S+timestamp /],
  // It takes each character of a string for a path, and an array in JSON for no paths.
  [ALWAYS, /^encode \S+fieldmask '|^fromJSON \S+fieldmask \[/],
  // It leaves the values of such maps as they are, against their type.
  [ALWAYS, /^(?:toJSON|fromJSON) KnownMaps.to_fieldmask |^(?:fromJSON|fromPartial) KnownMaps.to_\w+(?<!list)value /],
  // It reads hexadecimal text as a Long of 0, and drops the milliseconds of a Date that it turns into text.
  [/forceLong=long/, /^from\w+ \S+64\w* '0x10'/],
  [/useDate=string/, /^fromJSON \S+timestamp 1970/],
  // Its `encode` refuses the number 0 for a bigint, which we take for unset everywhere.
  [/forceLong=bigint/, /^toJSON Singular\S+64 0$/],
  // It takes any value of the wrong type for UNRECOGNIZED.
  [/^(?!.*stringEnums)/, /^toJSON \S+(?:color|nullvalue) 'UNRECOGNIZED'/],
  [/stringEnums/, /^(?:encode|toJSON) \S+(?:color|nullvalue) -1/],
];
