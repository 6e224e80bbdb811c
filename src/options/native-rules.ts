// The rules for the options that give a message a native type, or one of the user's own.
import type { Conflict } from "./rule-types.js";

export const NATIVE_CONFLICTS: readonly Conflict[] = [
  {
    between: ["useJsonWireFormat", "useDuration"],
    when: ({ useJsonWireFormat, useDuration }) =>
      useJsonWireFormat && (useDuration === "milliseconds" || useDuration === "temporal"),
    reason: "useJsonWireFormat gives the types of the JSON, in which a Duration is a string",
  },
  {
    between: ["useJsonWireFormat", "customType"],
    when: (options) => options.useJsonWireFormat && options.customType.size > 0,
    reason: "useJsonWireFormat gives the types of the JSON, which holds the message and not your type",
  },
];
