// The rows of the option table that choose the TypeScript types of particular messages.
import { choice, flag } from "./spec.js";

export const WELL_KNOWN_OPTIONS = {
  useDate: choice(
    {
      true: "date",
      false: "timestamp",
      string: "string",
      "string-nano": "string-nano",
      temporal: "temporal",
      date: "date",
      timestamp: "timestamp",
    },
    "true",
    "The type of a Timestamp field. `true` or `date`: a `Date`. `false` or `timestamp`: the Timestamp message. " +
      "`string`: an RFC 3339 string. `string-nano`: that string, always with nine decimals. `temporal`: a " +
      "`Temporal.Instant`.",
  ),
  useJsonTimestamp: choice(
    { rfc3339: "rfc3339", raw: "raw" },
    "rfc3339",
    "How the Timestamp message is written to JSON: as an RFC 3339 string, or with `raw` as `{ seconds, nanos " +
      "}`. This affects Timestamp fields only under `useDate=false`.",
  ),
  useDuration: choice(
    { duration: "duration", string: "string", true: "duration", false: "duration" },
    "duration",
    "`string` writes a Duration to JSON as a string, even under `durationJson=fields`. The other values have no effect.",
  ),
  anyType: choice(
    { "@type": "@type", typeUrl: "typeUrl" },
    "@type",
    "How JSON writes an Any whose type is in the type registry. `@type`: as the packed message with an `@type` key, " +
      "which needs `encode` and `decode`. `typeUrl`: as `{ typeUrl, value }`.",
  ),
  useUnknownForValue: flag(
    false,
    "Types a Value, and the contents of a Struct or ListValue, as `unknown` instead of `any`.",
  ),
  useMongoObjectId: flag(
    false,
    "Uses mongodb's `ObjectId` for a message named `ObjectId` whose only field is `string value`.",
  ),
};
