// The unit of work that the main thread and the formatter's workers share.
import { type DprintSettings, formatText } from "./dprint.js";
import { indent } from "./indent.js";

export interface Source {
  readonly text: string;
  /** Code from the emitters is not. Indenting it with its batch takes that work off the main thread. */
  readonly isIndented: boolean;
}

export interface Batch extends Source {
  readonly id: number;
  /** Shared memory. The thread that turns it from 0 to 1 formats the batch. */
  readonly claim: Int32Array;
}

export type BatchResult = { readonly id: number } & ({ readonly text: string } | { readonly error: string });

export function indented({ text, isIndented }: Source): string {
  return isIndented ? text : indent(text);
}

/** Formats a batch, unless another thread has taken it. */
export function formatIfUnclaimed(
  batch: Batch,
  settings: DprintSettings | undefined,
): BatchResult | undefined {
  const { id, claim } = batch;
  if (Atomics.compareExchange(claim, 0, 0, 1) !== 0) return undefined;
  try {
    return { id, text: formatText(indented(batch), settings) };
  } catch (error) {
    return { id, error: (error as Error).message };
  }
}
