// Runs generated code with a chosen version of its library, and on a host with or without Buffer.
import { buildSync } from "esbuild";
import { runInNewContext } from "node:vm";
import { ROOT } from "../../scripts/tools.cjs";

export interface Setup {
  /** Packages, and the installed aliases that stand in for them. */
  alias?: Record<string, string>;
  /** The globals of the new realm, beyond those of the language. */
  globals?: object;
}

/** Bundles an entry whose imports start at `folder`, runs it in a realm of its own, and gives its exports. */
export function loadInRealm(folder: string, contents: string, { alias = {}, globals = {} }: Setup = {}): any {
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: ROOT,
    alias,
    bundle: true,
    globalName: "bundle",
    write: false,
    logLevel: "silent",
  }).outputFiles;
  return runInNewContext(`var global = globalThis;\n${bundle.text}\nbundle`, { ...globals });
}

export const BROWSER = { TextDecoder, TextEncoder };
/** Some versions of protobufjs find Buffer only through `require`. */
export const NODE = { ...BROWSER, Buffer, process, require };
