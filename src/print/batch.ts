// The unit of work that the main thread and the formatter's workers share.
import { type DprintSettings, formatText } from "./dprint.js";

export interface Batch {
  readonly id: number;
  readonly text: string;
  /** Shared memory. The thread that turns it from 0 to 1 formats the batch. */
  readonly claim: Int32Array;
}

export type BatchResult = { readonly id: number } & ({ readonly text: string } | { readonly error: string });

/** Formats a batch, unless another thread has taken it. */
export function formatIfUnclaimed(
  { id, text, claim }: Batch,
  settings: DprintSettings | undefined,
): BatchResult | undefined {
  if (Atomics.compareExchange(claim, 0, 0, 1) !== 0) return undefined;
  try {
    return { id, text: formatText(text, settings) };
  } catch (error) {
    return { id, error: (error as Error).message };
  }
}
