// The rows of the option table that choose between the spec's bytes, JSON and values and those of ts-proto.
import { choice, flag } from "./spec.js";

export const VALUE_OPTIONS = {
  fieldOrder: choice(
    { number: "number", declared: "declared" },
    "number",
    "The order in which `encode` writes fields: by number, as protoc does, or as the schema declares them, with " +
      "unknown fields grouped by their tags.",
  ),
  mapEntries: choice(
    { full: "full", sparse: "sparse" },
    "full",
    "`sparse` leaves a key or a value out of a map's entry if it is at its default. protoc writes both.",
  ),
  looseValues: flag(
    false,
    'Takes a value of another type where its meaning is clear, such as `"10"` for a number or a `Date` in a Struct. ' +
      "`toJSON` rounds integers, and `encode` writes half a surrogate pair as U+FFFD.",
  ),
  looseOneofs: flag(
    false,
    "Under `oneof=properties`, `decode`, `fromJSON` and `toJSON` keep every member of a oneof that is set.",
  ),
  looseEnums: flag(
    false,
    "Writes `UNRECOGNIZED` to JSON as a name, instead of a number. Under `stringEnums`, it also takes any unknown " +
      "name for that member, and writes a proto2 field at its declared default, unless that is the enum's first value.",
  ),
  openEnums: flag(
    false,
    "Treats closed enums, such as those of proto2, as open: a field keeps a number that its enum lacks, and its " +
      "default is the value 0 if there is one.",
  ),
  requiredInJson: choice(
    { always: "always", nondefault: "nondefault" },
    "always",
    "`nondefault` leaves a `required` scalar out of JSON if it is at its default.",
  ),
  unsetKeys: choice(
    { uniform: "uniform", "ts-proto": "ts-proto" },
    "uniform",
    "Which unset fields get a key. With `ts-proto`, `fromJSON` adds no `_unknownFields`, and " +
      "`initializeFieldsAsUndefined=false` leaves keys out only in `decode`.",
  ),
  durationJson: choice(
    { string: "string", fields: "fields" },
    "string",
    "`fields` writes a Duration to JSON as `{ seconds, nanos }`, unless `useDuration=string` is set. Both forms are read.",
  ),
  wellKnownJson: choice(
    { canonical: "canonical", fields: "fields" },
    "canonical",
    "`fields` makes the JSON of the messages Struct, Value, ListValue and the wrappers an object of their fields. " +
      "Fields of those types keep the canonical form.",
  ),
};

/** The values that `preset=ts-proto` gives these options. */
export const TS_PROTO_VALUES = {
  fieldOrder: "declared",
  mapEntries: "sparse",
  looseValues: "true",
  looseOneofs: "true",
  looseEnums: "true",
  openEnums: "true",
  requiredInJson: "nondefault",
  unsetKeys: "ts-proto",
  durationJson: "fields",
  wellKnownJson: "fields",
} as const;
