import { parentPort, workerData } from "node:worker_threads";
import { type Batch, formatIfUnclaimed } from "./batch.js";
import type { DprintSettings } from "./dprint.js";

parentPort!.on("message", (batch: Batch) => {
  const result = formatIfUnclaimed(batch, workerData as DprintSettings | undefined);
  if (result) parentPort!.postMessage(result);
});
