// How the options for services bear on the others.
import type { Conflict, Implication } from "./rules.js";

export const SERVICE_IMPLICATIONS: readonly Implication[] = [
  { when: (options) => options.outputEncodeMethods.size < 2, defaults: { outputClientImpl: "false" } },
];

export const SERVICE_CONFLICTS: readonly Conflict[] = [
  {
    between: ["outputClientImpl", "outputEncodeMethods"],
    when: (options) => options.outputClientImpl && options.outputEncodeMethods.size < 2,
    reason: "the client needs both encode and decode",
  },
];
