// Options as the user wrote them, in the parameter or in an options file, before any is checked.
import { readJsonObject } from "./json-file.js";
import { UsageError } from "./spec.js";
import { SPECS } from "./table.js";

/** One `name=value`, with any spaces that it was written with. A name alone has no value. */
export interface Item {
  readonly name: string;
  readonly value: string | undefined;
}

/** The items of each option, by its name without spaces. */
export type Written = ReadonlyMap<string, readonly Item[]>;

export function splitParameter(parameter: string): Written {
  const items = parameter.split(",").filter((text) => text.trim() !== "").map((text): Item => {
    const equals = text.indexOf("=");
    return equals < 0
      ? { name: text, value: undefined }
      : { name: text.slice(0, equals), value: text.slice(equals + 1) };
  });
  return byOption(items);
}

export function readOptionsFile(path: string): Written {
  const entries = Object.entries(readJsonObject("optionsFile", path)).filter(([name]) => name !== "$schema");
  const problems = entries.flatMap(([name, value]) => problemInFile(name, value) ?? []);
  if (problems.length > 0) throw new UsageError(...problems.map((problem) => inFile(path, problem)));
  return byOption(entries.flatMap(([name, json]) => valuesInFile(name, json).map((value) => ({ name, value }))));
}

/** Adds to a message which options file it is about. */
export function inFile(path: string, message: string): string {
  return `optionsFile ${JSON.stringify(path)}: ${message}`;
}

/** An item's value without spaces. A name alone stands for `name=true`. */
export function spellingOf({ value }: Item): string {
  return value?.trim() ?? "true";
}

/** Items as they were written, in quotes so that spaces show. */
export function showItems(items: readonly Item[]): string {
  return JSON.stringify(items.map(({ name, value }) => value === undefined ? name : `${name}=${value}`).join(","));
}

export function showOption(name: string, spellings: readonly string[]): string {
  return spellings.map((spelling) => `${name}=${spelling}`).join(",");
}

function byOption(items: readonly Item[]): Written {
  const written = new Map<string, Item[]>();
  for (const item of items) written.set(item.name.trim(), [...written.get(item.name.trim()) ?? [], item]);
  return written;
}

function problemInFile(name: string, json: unknown): string | undefined {
  if (name === "optionsFile") return "an options file cannot name another";
  if ([json].flat().every((item) => typeof item !== "object")) return undefined;
  return `${name} must be a string, a number, a boolean or a list of them, but is ${JSON.stringify(json)}`;
}

function valuesInFile(name: string, json: unknown): string[] {
  const values = [json].flat().map(String);
  // An empty list selects nothing for an option that can be repeated, and the default for any other.
  return values.length > 0 ? values : [SPECS.get(name)?.repeats ? "false" : ""];
}
