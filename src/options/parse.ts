// Parses the text of --ts_proto_opt into Options. A "spelling" is an option's value as text, before it is parsed.
import { readJsonObject } from "./json-file.js";
import { CONFLICTS, IMPLICATIONS } from "./rules.js";
import { type OptionSpec, UsageError } from "./spec.js";
import { nearest } from "./suggest.js";
import { OPTION_TABLE, type OptionName, type Options } from "./table.js";

/** An option that can be repeated may have several. */
type SpellingsByOption = Map<string, string[]>;

const SPECS: ReadonlyMap<string, OptionSpec<unknown>> = new Map(Object.entries(OPTION_TABLE));

export function parseOptions(parameter: string): Options {
  const direct = groupByOption(splitParameter(parameter));
  const path = direct.get("optionsFile")?.[0];
  const given: SpellingsByOption = new Map([...(path ? readOptionsFile(path) : []), ...direct]);

  const implied: SpellingsByOption = new Map();
  const spellingsOf = (name: string): string[] => given.get(name) ?? implied.get(name) ?? [SPECS.get(name)!.default];
  const evaluate = (): Options => {
    const values = [...SPECS].map(([name, spec]) => [name, spec.parse(spellingsOf(name))]);
    const mappings = [...given].filter(([name]) => isImportMapping(name));
    const importMappings = new Map(mappings.map(([name, [module]]) => [name.slice(1), module]));
    return { ...Object.fromEntries(values), importMappings } as Options;
  };

  let options = evaluate();
  for (const { when, defaults = {}, overrides = {} } of IMPLICATIONS) {
    if (!when(options)) continue;
    for (const [name, spelling] of Object.entries(defaults)) implied.set(name, [spelling]);
    for (const [name, spelling] of Object.entries(overrides)) given.set(name, [spelling]);
    options = evaluate();
  }

  const conflict = CONFLICTS.find(({ when }) => when(options));
  if (conflict === undefined) return options;
  const show = (name: OptionName): string => spellingsOf(name).map((spelling) => `${name}=${spelling}`).join(",");
  throw new UsageError(`${conflict.between.map(show).join(" cannot be combined with ")}: ${conflict.reason}`);
}

/** Splits `a=1,b=2` into pairs. A name alone stands for `name=true`. */
function splitParameter(parameter: string): [string, string][] {
  return parameter.split(",").filter((item) => item.trim() !== "").map((item) => {
    const equals = item.indexOf("=");
    return equals < 0 ? [item.trim(), "true"] : [item.slice(0, equals).trim(), item.slice(equals + 1).trim()];
  });
}

function isImportMapping(name: string): boolean {
  return /^M.+\.proto(?:devel)?$/.test(name);
}

/** Validates each pair of a name and a value, and groups the values by option. */
function groupByOption(pairs: readonly (readonly [string, string])[]): SpellingsByOption {
  const given: SpellingsByOption = new Map();
  for (const [name, written] of pairs) {
    const spelling = checkedSpelling(name, written);
    const earlier = given.get(name) ?? [];
    if (earlier.includes(spelling)) continue;
    if (earlier.length > 0 && !SPECS.get(name)?.repeats) {
      throw new UsageError(`${name} is given twice, as ${name}=${earlier[0]} and ${name}=${spelling}; keep one`);
    }
    given.set(name, [...earlier, spelling]);
  }
  return given;
}

/** An empty value stands for the default, unless the option gives it a meaning of its own. */
function checkedSpelling(name: string, spelling: string): string {
  if (isImportMapping(name)) {
    if (spelling === "" || spelling === "true") {
      throw new UsageError(`${name} needs a module, as in ${name}=./some/module`);
    }
    return spelling;
  }
  const spec = SPECS.get(name);
  if (spec === undefined) {
    throw new UsageError(`unknown option ${JSON.stringify(name)}; did you mean "${nearest(name, [...SPECS.keys()])}"?`);
  }
  if (typeof spec.values !== "string" && spec.values.includes(spelling)) return spelling;
  if (spelling === "") return spec.default;
  if (typeof spec.values !== "string") {
    const valid = spec.values.filter((value) => value !== "");
    throw new UsageError(
      `unknown value ${JSON.stringify(spelling)} for ${name}; did you mean "${name}=${nearest(spelling, valid)}"? ` +
        `The values are ${valid.join(", ")}`,
    );
  }
  try {
    spec.parse([spelling]);
  } catch (error) {
    throw new UsageError(`invalid value ${JSON.stringify(spelling)} for ${name}: ${(error as Error).message}`);
  }
  return spelling;
}

function readOptionsFile(path: string): SpellingsByOption {
  const entries = Object.entries(readJsonObject("optionsFile", path)).filter(([name]) => name !== "$schema");
  try {
    return groupByOption(
      entries.flatMap(([name, value]) => spellingsInFile(name, value).map((spelling) => [name, spelling] as const)),
    );
  } catch (error) {
    throw new UsageError(`optionsFile ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}

function spellingsInFile(name: string, value: unknown): string[] {
  if (name === "optionsFile") throw new Error("an options file cannot name another");
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (items.some((item) => typeof item === "object")) {
    throw new Error(`${name} must be a string, a number, a boolean or a list of them, but is ${JSON.stringify(value)}`);
  }
  if (items.length > 0) return items.map(String);
  // An empty list selects nothing for an option that can be repeated, and the default for any other.
  return [SPECS.get(name)?.repeats ? "false" : ""];
}
