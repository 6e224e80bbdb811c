// How a field is held in its message, whatever the kind of its values.

/**
 * - `implicit`: holds its default when unset, and is written only when it differs from it.
 * - `required`: holds its default when unset, and is always written.
 * - `explicit`: may be unset, and is written whenever it is set.
 * - `case`: a member of a oneof that is a union.
 */
export type Shape = "implicit" | "required" | "explicit" | "list" | "packed" | "map" | "case";

/** A property of a message's interface. */
export interface Property {
  readonly key: string;
  /** It is declared with a `?`. */
  readonly optional: boolean;
  /** A new message lacks the key. */
  readonly omitted: boolean;
  /** The value that the property has when it is unset. */
  readonly unset: "undefined" | "null";
}
