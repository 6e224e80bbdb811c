// The formatter and its settings.
import { dirname, resolve } from "node:path";
import { LINE_WIDTH } from "../emit/syntax.js";
import { readJsonObject } from "../options/json-file.js";
import { UsageError } from "../options/spec.js";
import { loadDprint } from "./dprint-module.js";
import { wrapLongLines } from "./wrap.js";

export type DprintSettings = Readonly<Record<string, unknown>>;

export const OUR_SETTINGS: DprintSettings = {
  lineWidth: LINE_WIDTH,
  indentWidth: 2,
  "arrowFunction.useParentheses": "force",
};
const GLOBAL_KEYS = ["lineWidth", "indentWidth", "useTabs", "newLineKind"];

/** Formats with a project's settings, or with ours. Throws if what dprint gets is not valid TypeScript. */
export function formatText(text: string, settings: DprintSettings | undefined): string {
  return settings
    ? runDprint(text, settings)
    : wrapLongLines(text, LINE_WIDTH, (part) => runDprint(part, OUR_SETTINGS));
}

function runDprint(text: string, settings: DprintSettings): string {
  const formatter = loadDprint();
  if (formatter instanceof Error) throw formatter;
  return formatter.format("file.ts", text, settings);
}

/** The settings in a dprint configuration file, unless the path is empty. */
export function dprintSettings(path: string): DprintSettings | undefined {
  if (path === "") return undefined;
  const { globals, typescript } = readConfig(path, []);
  const settings = { ...globals, ...typescript };
  // One at a time, since dprint does not say which setting it refuses.
  for (const [key, value] of Object.entries(settings)) {
    try {
      runDprint("", { [key]: value });
    } catch (error) {
      throw new UsageError(`dprintConfig ${JSON.stringify(path)}: ${JSON.stringify(key)}: ${(error as Error).message}`);
    }
  }
  return settings;
}

function readConfig(
  path: string,
  extending: readonly string[],
): { globals: DprintSettings; typescript: DprintSettings } {
  const refuse = (reason: string): UsageError => new UsageError(`dprintConfig ${JSON.stringify(path)}: ${reason}`);
  if (extending.includes(resolve(path))) throw refuse("it extends itself");
  const config = readJsonObject("dprintConfig", path);
  const section = config.typescript ?? {};
  if (typeof section !== "object" || Array.isArray(section)) throw refuse('"typescript" is not an object');
  let globals: DprintSettings = Object.fromEntries(Object.entries(config).filter(([key]) => GLOBAL_KEYS.includes(key)));
  let typescript: DprintSettings = Object.fromEntries(
    Object.entries(section).filter(([key]) => key !== "locked" && key !== "associations"),
  );
  for (const base of [config.extends ?? []].flat()) {
    if (typeof base !== "string" || /^https?:/.test(base)) {
      throw refuse(`it extends ${JSON.stringify(base)}, which is not a local file`);
    }
    const inherited = readConfig(resolve(dirname(path), base), [...extending, resolve(path)]);
    globals = { ...inherited.globals, ...globals };
    typescript = { ...inherited.typescript, ...typescript };
  }
  return { globals, typescript };
}
