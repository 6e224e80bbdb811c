// The differences from ts-proto that the comparison may find. Each names its section in docs/migrating.md.

export interface Known {
  section: string;
  /** Matches the option sets under which it shows. */
  options: RegExp;
  /** Matches what the comparison reports. */
  label: RegExp;
  /** If it is given, the two values must be equal once this is taken out of both. */
  only?: RegExp;
}

const ALWAYS = /^/;

export const KNOWN: Known[] = [
  { section: "A partial Map is a Map", options: ALWAYS, label: /: (?:\w*Maps\w*|maps\w+|shapes) as a value$/ },
  { section: "A partial Map is a Map", options: /useMapType/, label: /: (?:Account|Struct) as a value$/ },
  { section: "A partial Map is a Map", options: /useMongoObjectId/, label: /: \w*Annotated\w* as a value$/ },
  { section: "Lists of readonly lists", options: /useReadonlyTypes/, label: /: KnownLists (?:from ours|as a value)$/ },
  { section: "Field order and map entries", options: ALWAYS, label: /^encode KnownMaps.to_nullvalue$/ },
  { section: "Duration", options: ALWAYS, label: /^toJSON Known\w+\.\w+_duration$/ },
  {
    section: "Duration",
    options: /outputTypeRegistry/,
    label: /^toJSON Known\w+\.\w+_any$/,
    only: /value: (?:'.*?'|{.*?})/g,
  },
  {
    section: "Well-known types in JSON",
    options: ALWAYS,
    label: /^(?:toJSON|fromJSON|encode) KnownMaps.to_fieldmask$/,
  },
  {
    section: "Well-known types in JSON",
    options: /useJsonTimestamp=raw/,
    label: /^toJSON \w+\.\w+_timestamp$/,
    only: /'\$type': 'google.protobuf.Timestamp', /g,
  },
  {
    section: "fromJSON refuses what is unclear",
    options: /from-only|no-creation/,
    label: /^fromJSON Known\w+\.\w+_any$/,
  },
  { section: "Unsigned Longs", options: /forceLong=long/, label: /^fromJSON /, only: /unsigned: \w+/g },
  { section: "Unknown fields", options: /unknownFields/, label: /^fromJSON /, only: /_unknownFields: {},?|[ ,]/g },
  { section: "Reader and Writer", options: /outputTypeRegistry/, label: /^fromJSON Known\w+\.\w+_any$/ },
  {
    section: "Defaults in proto2",
    options: /stringEnums/,
    label: /^(?:encode|toJSON) Account\./,
    only: /3001|, tier: 'TIER_PAID'/g,
  },
  {
    section: "useNullAsOptional",
    options: /useNullAsOptional/,
    label: /^decode Known\w+\.\w+_(?:struct|value|listvalue)$/,
  },
  {
    section: "usePrototypeForDefaults",
    options: /usePrototypeForDefaults/,
    label:
      /^decode (?:(?:Known)?(?:Lists|Maps)|Unpacked)\.|\.(?:full|parent|codes|history|counts|numbers|\w*child|a_struct|a_value|a_listvalue)$/,
  },
  { section: "initializeFieldsAsUndefined", options: /initializeFields/, label: ALWAYS, only: /\w+: undefined|[ ,]/g },
  { section: "initializeFieldsAsUndefined", options: /initializeFields/, label: /^(?:create|fromPartial) Account\./ },
];
