// Loads dprint-node, whose native binary does not exist for every platform.
import { Module } from "node:module";
import type * as dprint from "dprint-node";

let loaded: typeof dprint | Error | undefined;

/** The formatter, or the error that loading it gave. */
export function loadDprint(): typeof dprint | Error {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return loaded ??= require("dprint-node") as typeof dprint;
  } catch (error) {
    return loaded = new Error(`dprint-node does not load on ${process.platform}-${process.arch}`, { cause: error });
  }
}

/**
 * ts-poet requires dprint-node as soon as it is loaded itself, although we never let it format. Call this before that:
 * it gives ts-poet an empty module in place of one that does not load.
 */
export function shieldTsPoet(): void {
  if (!(loadDprint() instanceof Error)) return;
  const path = require.resolve("dprint-node", { paths: [require.resolve("ts-poet")] });
  require.cache[path] = Object.assign(new Module(path), { filename: path, loaded: true });
}
