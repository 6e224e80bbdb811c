import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type Batch, type BatchResult, formatIfUnclaimed, type Source } from "./batch.js";
import type { DprintSettings } from "./dprint.js";

/** A worker takes about as long to start as this much text takes to format. */
const TEXT_PER_WORKER = 200_000;
const MAX_WORKERS = 7;

/**
 * Formats batches of code. Workers start as the text piles up, and take batches from the front while the main
 * thread is still emitting. When it is done, it takes the rest from the back.
 */
export class FormatterPool {
  private readonly settings: DprintSettings | undefined;
  private readonly batches: Batch[] = [];
  private readonly results = new Map<number, BatchResult>();
  private readonly workers: Worker[] = [];
  private readonly maxWorkers = Math.min(availableParallelism() - 1, MAX_WORKERS);
  private size = 0;
  private posted = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(settings: DprintSettings | undefined) {
    this.settings = settings;
  }

  /** Gives the index that the result will have. */
  add(source: Source): number {
    const id = this.batches.length;
    this.batches.push({ ...source, id, claim: new Int32Array(new SharedArrayBuffer(4)) });
    this.size += source.text.length;
    if (this.workers.length < Math.min(this.maxWorkers, Math.floor(this.size / TEXT_PER_WORKER))) this.startWorker();
    for (; this.workers.length > 0 && this.posted <= id; this.posted++) {
      this.workers[this.posted % this.workers.length]!.postMessage(this.batches[this.posted]);
    }
    return id;
  }

  async finish(): Promise<BatchResult[]> {
    for (const batch of this.batches.toReversed()) {
      const result = formatIfUnclaimed(batch, this.settings);
      if (result) this.results.set(result.id, result);
    }
    while (this.results.size < this.batches.length) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => this.wake = resolve);
    }
    return this.batches.map(({ id }) => this.results.get(id)!);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private startWorker(): void {
    const worker = new Worker(join(__dirname, "worker.js"), { workerData: this.settings });
    worker.on("message", (result: BatchResult) => {
      this.results.set(result.id, result);
      this.wake?.();
    });
    worker.on("error", (error) => {
      this.failure = error;
      this.wake?.();
    });
    this.workers.push(worker);
  }
}
