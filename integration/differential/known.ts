// The differences from ts-proto that the comparison may find. Each names its entry in docs/migrating.md, and states
// what we give without the preset, as a change to what ts-proto gives. After those changes, the two must agree exactly.
import { show, type ValueDifference } from "./values";

interface Waiver {
  section: string;
  /** Matches the option sets under which it shows. */
  options: RegExp;
  /** Matches what the comparison reports. */
  label: RegExp;
}

export interface KnownType extends Waiver {
  /** Turns the source of ts-proto's file into one that declares the type that we expect of ours. */
  expected: (peerSource: string) => string;
}

export interface KnownValue extends Waiver {
  /** Turns ts-proto's result, as `show` prints it, into the one that we expect. Several waivers apply in order. */
  expected: (peer: string, difference: ValueDifference) => string;
}

const ALWAYS = /^/;

function replacing(from: string | RegExp, to: string) {
  return (text: string) => text.replaceAll(from, to);
}

/** Puts a case before the others of the conditional type `DeepPartial<T>`. */
function partialCase(branch: string) {
  return replacing("type DeepPartial<T> = ", `type DeepPartial<T> = ${branch} : `);
}

export const KNOWN_TYPES: KnownType[] = [
  {
    section: "A partial Map is a Map",
    options: ALWAYS,
    label: /: (?:\w*Maps\w*|maps\w+|shapes|Account|Struct) as a value$/,
    expected: partialCase("T extends globalThis.Map<infer K, infer V> ? globalThis.Map<K, DeepPartial<V>>"),
  },
  {
    section: "A partial Map is a Map",
    options: /useMongoObjectId/,
    label: /: \w*Annotated\w* as a value$/,
    expected: partialCase('T extends import("mongodb").ObjectId ? T'),
  },
  {
    section: "Lists of readonly lists",
    options: /useReadonlyTypes/,
    label: /: KnownLists (?:from ours|as a value)$/,
    expected: replacing("readonly readonly string[][]", "readonly (readonly string[])[]"),
  },
];

// The samples of integration/support/samples.ts, as `show` prints them.
const STRUCT = "{ inner: { size: 2 }, list: [ 1.5, true, null ], text: 'a' }";
const VALUE = "{ list: [ 'b' ] }";
const LIST_VALUE = "[ 'c', 3, { yes: false } ]";
const MASK_PATHS = "[ 'user.display_name', 'photo' ]";
const DURATION_URL = "type.googleapis.com/google.protobuf.Duration";
const MASK_JSON = "'user.displayName,photo'";

/** Expects a message that has the given sample in the labelled field, and otherwise agrees with ts-proto's. */
function withSample(peer: string, { label }: ValueDifference): string {
  const [, message, field, kind] = /Known(\w+)\.(a|to)_(\w+)$/.exec(label)!;
  const sample = { struct: STRUCT, value: VALUE, listvalue: LIST_VALUE }[kind];
  const content = { Lists: `[ ${sample}, ${sample} ]`, Maps: `{ 'text é 1': ${sample} }` }[message] ?? sample;
  // The old value is one word, or brackets that nest at most twice.
  const oldValue = /\w+|[[{](?:[^[\]{}]|[[{][^[\]{}]*[\]}])*[\]}]/.source;
  return peer.replace(new RegExp(`\\b(${field}${kind}: )(?:${oldValue})`, "i"), `$1${content}`);
}

/** A copy of a decoded message in which the lists and maps that have items are own keys, not inherited ones. */
function withOwnCollections(value: any): unknown {
  if (Array.isArray(value)) return Array.from(value, withOwnCollections);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const hasItems = (each: any) =>
    typeof each === "object" && each !== null && (each.size ?? Object.keys(each).length) > 0;
  const copy: Record<string, unknown> = {};
  for (const key in value) {
    if (Object.hasOwn(value, key) || hasItems(value[key])) copy[key] = withOwnCollections(value[key]);
  }
  return copy;
}

export const KNOWN_VALUES: KnownValue[] = [
  {
    section: "Field order and map entries",
    options: ALWAYS,
    label: /^encode KnownMaps.to_nullvalue$/,
    // The entry grows from 11 bytes to 13, by its value: field 2, holding 0.
    expected: replacing("3a0b0a097465787420c3a92031", "3a0d0a097465787420c3a920311000"),
  },
  {
    section: "Duration",
    options: ALWAYS,
    label: /^toJSON Known\w+\.\w+_duration$/,
    expected: replacing(/{ nanos: -500000000, seconds: '?-90'? }/g, "'-90.500s'"),
  },
  {
    section: "Duration",
    options: /outputTypeRegistry/,
    label: /^toJSON Known\w+\.\w+_any$/,
    expected: replacing("{ nanos: 500000000, seconds: 1 }", "'1.500s'"),
  },
  {
    section: "Well-known types in maps",
    options: ALWAYS,
    label: /^toJSON KnownMaps.to_fieldmask$/,
    expected: replacing(MASK_PATHS, MASK_JSON),
  },
  {
    section: "Well-known types in maps",
    options: ALWAYS,
    label: /^fromJSON KnownMaps.to_fieldmask$/,
    expected: replacing(MASK_JSON, MASK_PATHS),
  },
  {
    section: "Well-known types in maps",
    // Without `decode`, the message comes from ts-proto's `fromJSON`, which leaves a string where its type has a list.
    options: /no-creation/,
    label: /^(?:encode|toJSON) KnownMaps.to_fieldmask$/,
    expected: (_, { label }) =>
      `throws Cannot ${label.startsWith("encode") ? "encode shapes.KnownMaps" : "convert shapes.KnownMaps to JSON"} ` +
      'at to_fieldmask["text é 1"]: expected an array of paths, got "user.displayName,photo"',
  },
  {
    section: "Internals in JSON",
    options: /useJsonTimestamp=raw/,
    label: /^toJSON \w+\.\w+_timestamp$/,
    expected: replacing("'$type': 'google.protobuf.Timestamp', ", ""),
  },
  {
    section: "An Any with `@type`",
    options: /from-only/,
    label: /^fromJSON Known\w+\.\w+_any$/,
    // ts-proto reads the packed Duration's "1.500s" as base64. Our Any keeps its JSON behind a marker.
    expected: replacing(
      "typeUrl: '', value: Uint8Array(3) [ 215, 157, 52 ]",
      `typeUrl: '${DURATION_URL}', value: ${
        show(Uint8ClampedArray.from(Buffer.from(`\0JSON:{"value":"1.500s","@type":"${DURATION_URL}"}`)))
      }`,
    ),
  },
  {
    section: "Unsigned Longs",
    options: /forceLong=long/,
    label: /^fromJSON /,
    // Only the samples of unsigned fields are just above 2^52.
    expected: replacing(/(high: 1048576, low: \d+, unsigned: )false/g, "$1true"),
  },
  {
    section: "Unknown fields",
    options: /unknownFields/,
    label: /^fromJSON /,
    // Each message gets the key, which is printed after `$type` and any keys that start with a capital letter.
    expected: replacing(/'\$type': '[\w.]+'(?:, [A-Z]\w*: -?\d+)*/g, "$&, _unknownFields: {}"),
  },
  {
    section: "Reader and Writer",
    options: /outputTypeRegistry/,
    label: /^fromJSON Known\w+\.\w+_any$/,
    expected: replacing("Uint8Array(8) [ 8, 1, 16, 128, 202, 181, 238, 1 ]", "<Buffer 08 01 10 80 ca b5 ee 01>"),
  },
  {
    section: "UNRECOGNIZED",
    options: /stringEnums/,
    label: /^(?:encode|toJSON) Account\./,
    // Field 6 at its default of 1 is left out.
    expected: replacing(/3001|, tier: 'TIER_PAID'/g, ""),
  },
  {
    section: "useNullAsOptional",
    options: /useNullAsOptional/,
    label: /^decode Known\w+\.\w+_(?:struct|value|listvalue)$/,
    expected: withSample,
  },
  {
    section: "usePrototypeForDefaults",
    options: /usePrototypeForDefaults/,
    label: /^decode /,
    expected: (_, { peerMessage }) => show(withOwnCollections(peerMessage())),
  },
  {
    section: "usePrototypeForDefaults",
    options: /usePrototypeForDefaults/,
    label: /^decode Known\w+\.\w+_(?:struct|value|listvalue)$/,
    // ts-proto does not unwrap a ListValue whose `values` are inherited.
    expected: replacing(/{ values: (\[ .*? \]) }/g, "$1"),
  },
  {
    section: "initializeFieldsAsUndefined",
    options: /initializeFields/,
    label: /^(?:create|fromPartial|fromJSON) /,
    expected: (peer) =>
      peer.replace(/, \w+: undefined/g, "").replace(/\w+: undefined, /g, "").replace(/{ \w+: undefined }/g, "{}"),
  },
  {
    section: "initializeFieldsAsUndefined",
    options: /initializeFields/,
    label: /^(?:create|fromPartial) Account\./,
    // No sample sets one of these optional fields to its default, so each that has it was unset.
    expected: replacing(/avatar: Uint8Array\(0\) \[\], |balance: -5, |note: '', |, tier: 1\b/g, ""),
  },
];
