// The rows of the option table that choose the TypeScript types of particular messages.
import { choice, flag, type OptionSpec, UsageError } from "./spec.js";

/** The export that converts between a message and a type of the user's own. */
export interface CustomType {
  readonly name: string;
  readonly module: string;
}

/** The converters, by the full names of their messages. */
function readCustomTypes(spellings: readonly string[]): ReadonlyMap<string, CustomType> {
  const converters = new Map<string, CustomType>();
  // An empty list in an options file is read as `false`.
  for (const spelling of spellings.filter((each) => each !== "" && each !== "false")) {
    const [, message, name, module] = /^\.?(\w+(?:\.\w+)*)=([A-Za-z_$][\w$]*)@(.+)$/.exec(spelling) ?? [];
    if (message === undefined || name === undefined || module === undefined) {
      throw new Error("expected a message, an export and its module, as in google.type.Date=day@./day");
    }
    if (name === "default") throw new Error("expected a named export");
    if (converters.has(message)) {
      throw new UsageError(`customType is given twice for ${message}, but takes one export.`);
    }
    converters.set(message, { name, module });
  }
  return converters;
}

const customType: OptionSpec<ReadonlyMap<string, CustomType>> = {
  values: "<message>=<export>@<module>",
  default: "",
  summary: "Gives fields of this message a type of your own. The export has `fromMessage(message)` and " +
    "`toMessage(value)`. A relative module starts at the output root.",
  repeats: true,
  parse: readCustomTypes,
};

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
    "The type of a Timestamp field: a `Date`, the message (`false`, `timestamp`), an RFC 3339 string, or a " +
      "`Temporal.Instant`. `string-nano` always has nine decimals.",
  ),
  useJsonTimestamp: choice(
    { rfc3339: "rfc3339", raw: "raw" },
    "rfc3339",
    "`raw` writes the Timestamp message to JSON as `{ seconds, nanos }`. Fields follow it only under `useDate=false`.",
  ),
  useDuration: choice(
    {
      duration: "duration",
      milliseconds: "milliseconds",
      temporal: "temporal",
      string: "string",
      true: "duration",
      false: "duration",
    },
    "duration",
    "The type of a Duration field: a number of `milliseconds`, a `Temporal.Duration`, or otherwise the " +
      "message. `string` overrides `durationJson=fields`.",
  ),
  customType,
  anyType: choice(
    { "@type": "@type", typeUrl: "typeUrl" },
    "@type",
    "How JSON writes an Any whose type is in the registry: as its message with an `@type` key, which needs " +
      "`encode` and `decode`, or as `{ typeUrl, value }`.",
  ),
  useUnknownForValue: flag(
    false,
    "Types a Value, and the contents of a Struct, as `unknown` instead of `any`.",
  ),
  useMongoObjectId: flag(
    false,
    "Uses mongodb's `ObjectId` for a message named `ObjectId` whose only field is `string value`.",
  ),
};
