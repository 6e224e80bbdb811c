// The rows of the option table that choose between the spec's bytes, JSON and values and those of ts-proto.
import { choice, flag } from "./spec.js";

export const VALUE_OPTIONS = {
  fieldOrder: choice(
    { number: "number", declared: "declared" },
    "number",
    "The order in which `encode` writes fields. `declared` also groups unknown fields by tag.",
  ),
  mapEntries: choice(
    { full: "full", sparse: "sparse" },
    "full",
    "`sparse` leaves a default key or value out of a map's entry.",
  ),
  looseValues: flag(
    false,
    'Takes a value of another type if its meaning is clear, such as `"10"` for a number. `toJSON` rounds ' +
      "integers, and `encode` replaces half a surrogate pair.",
  ),
  looseOneofs: flag(
    false,
    "Under `oneof=properties`, keeps every member that is set.",
  ),
  looseEnums: flag(
    false,
    "Writes `UNRECOGNIZED` to JSON as a name. Under `stringEnums`, it takes any unknown name, and writes a " +
      "proto2 default that is not the enum's first value.",
  ),
  openEnums: flag(
    false,
    "Treats closed enums as open: a field keeps an undeclared number, and defaults to the value 0 if there is one.",
  ),
  requiredInJson: choice(
    { always: "always", nondefault: "nondefault" },
    "always",
    "`nondefault` leaves a `required` scalar at its default out of JSON.",
  ),
  unsetKeys: choice(
    { uniform: "uniform", "ts-proto": "ts-proto" },
    "uniform",
    "With `ts-proto`, `fromJSON` adds no `_unknownFields`, and `initializeFieldsAsUndefined=false` affects " +
      "only `decode`.",
  ),
  durationJson: choice(
    { string: "string", fields: "fields" },
    "string",
    "`fields` writes a Duration as `{ seconds, nanos }`. Both forms are read.",
  ),
  wellKnownJson: choice(
    { canonical: "canonical", fields: "fields" },
    "canonical",
    "`fields` makes the JSON methods of Struct, Value, ListValue and the wrappers use an object of their fields.",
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
