// The types that `outputJsonTypes=true` builds on. Types only.

/** Any JSON, as a google.protobuf.Value holds it. */
export type JsonValue = null | boolean | number | string | JsonValue[] | JsonObject;

/** A JSON object, as a google.protobuf.Struct holds it. */
export type JsonObject = { [key: string]: JsonValue };

/** A `float` or a `double`. JSON has no numbers for the three special values. */
export type JsonFloat = number | "NaN" | "Infinity" | "-Infinity";
