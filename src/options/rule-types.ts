// The two kinds of rule between options, which rules.ts and service-rules.ts list.
import type { OptionName, Options } from "./table.js";

/** Option values, written as a user would write them. */
export type Spellings = Readonly<Partial<Record<OptionName, string>>>;

/** Sets other options when a condition holds. */
export interface Implication {
  readonly when: (options: Options) => boolean;
  /** New defaults. An option that the user gave keeps its value. */
  readonly defaults?: Spellings;
  /** Values that replace even those that the user gave. Use this only where the option's summary says so. */
  readonly overrides?: Spellings;
}

/** A combination of two options that is rejected with an error. */
export interface Conflict {
  readonly between: readonly [OptionName, OptionName];
  readonly when: (options: Options) => boolean;
  /** Ends the error message, which is the only place that explains the pair. */
  readonly reason: string;
}
