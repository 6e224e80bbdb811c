// Parses the text of --ts_proto_opt into Options. A "spelling" is an option's value as text, before it is parsed.
import { isDeepStrictEqual } from "node:util";
import { isScriptExtension } from "./file-table.js";
import { isImportMapping } from "./import-mappings.js";
import { PRESETS } from "./presets/presets.js";
import type { Conflict } from "./rule-types.js";
import { CONFLICTS, IMPLICATIONS, OPTION_IMPLICATIONS } from "./rules.js";
import { UsageError } from "./spec.js";
import { type Reading, readStrictly } from "./strict-reading.js";
import { type Options, SPECS } from "./table.js";
import { concessionFor, ignoresJsonWireFormat } from "./ts-proto-pairs.js";
import { readAsTsProto } from "./ts-proto-reading.js";
import { inFile, type Item, readOptionsFile, showItems, showOption, splitParameter, type Written } from "./written.js";

/** An option that can be repeated may have several. */
type SpellingsByOption = Map<string, readonly string[]>;

type Warn = (message: string) => void;

const KEEPS_OUTPUT = "so removing it keeps the old output";

/** Throws one error that lists everything that is wrong. */
export function parseOptions(parameter: string, warn: Warn = () => {}): Options {
  const direct = splitParameter(parameter);
  const path = strictSpelling("optionsFile", [direct]) ?? "";
  const fromFile: Written = path === "" ? new Map() : readOptionsFile(path);
  const isLenient = asksForLenience([direct, fromFile]);
  // What ts-proto made of a mistake matters only to someone who has said that they come from it.
  const comesFromTsProto = strictSpelling("preset", [direct, fromFile]) === "ts-proto";
  const read = comesFromTsProto ? readWithAdvice : readStrictly;

  const given: SpellingsByOption = new Map();
  const problems: string[] = [];
  for (const written of [fromFile, direct]) {
    const placed = (message: string): string => written === direct ? message : inFile(path, message);
    for (const [name, items] of written) {
      const reading = isLenient ? readLeniently(name, items, (line) => warn(placed(line))) : read(name, items);
      if (reading.spellings.length > 0) given.set(name, reading.spellings);
      problems.push(...reading.problems.map(placed));
    }
  }

  if (isLenient) settlePairs(given, warn);
  const resolved = resolve(given);
  problems.push(...conflictProblems(resolved, comesFromTsProto));
  if (problems.length > 0) throw new UsageError(...problems);
  const { importSuffix } = resolved.options;
  if (importSuffix !== "" && !isScriptExtension(importSuffix)) {
    warn(
      `importSuffix=${importSuffix} makes the code import files that are not generated, unless you rename them. ` +
        "It is meant for an extension, such as .js; fileSuffix changes both the files and the imports.",
    );
  }
  return resolved.options;
}

/** The value of an option in the first of the sources that has it. */
function strictSpelling(name: string, sources: readonly Written[]): string | undefined {
  const items = sources.find((written) => written.has(name))?.get(name);
  return items && readStrictly(name, items).spellings[0];
}

/** `lenientOptions` decides how the other options are read, so it is looked up before them. */
function asksForLenience(sources: readonly Written[]): boolean {
  const presetName = strictSpelling("preset", sources);
  const preset = Object.entries<Partial<Record<string, string>>>(PRESETS).find(([name]) => name === presetName)?.[1];
  return (strictSpelling("lenientOptions", sources) ?? preset?.["lenientOptions"]) === "true";
}

function meansTheSame(name: string, first: readonly string[], second: readonly string[]): boolean {
  const spec = SPECS.get(name);
  if (spec === undefined || first.length === 0 || second.length === 0) return isDeepStrictEqual(first, second);
  return isDeepStrictEqual(spec.parse(first), spec.parse(second));
}

/** What the items mean in ts-proto, if that is something that this plugin can do. */
function tsProtoSpellings(name: string, items: readonly Item[]): readonly string[] | undefined {
  const spellings = readAsTsProto(name, items);
  if (spellings === undefined || spellings.length === 0) return spellings;
  const checked = readStrictly(name, spellings.map((value) => ({ name, value })));
  return checked.problems.length === 0 ? checked.spellings : undefined;
}

/** Tells a user who comes from ts-proto how to keep the output that a bad option gave there. */
function readWithAdvice(name: string, items: readonly Item[]): Reading {
  const reading = readStrictly(name, items);
  const old = reading.problems.length > 0 ? tsProtoSpellings(name, items) : undefined;
  if (old === undefined) return reading;
  // Where another option can change the default, giving the default is not the same as leaving the option out.
  const hasOneDefault = !OPTION_IMPLICATIONS.some(({ defaults = {} }) => name in defaults);
  const spec = SPECS.get(name);
  const advice = old.length === 0 || (spec && hasOneDefault && meansTheSame(name, old, [spec.default]))
    ? `ts-proto ignored ${items.length > 1 ? `${name} here` : "it"}, ${KEEPS_OUTPUT}.`
    : `To keep what ts-proto made of it, write ${showOption(name, old)}.`;
  return { ...reading, problems: [...reading.problems.slice(0, -1), `${reading.problems.at(-1)} ${advice}`] };
}

function readLeniently(name: string, items: readonly Item[], warn: Warn): Reading {
  const strict = readStrictly(name, items);
  const spellings = tsProtoSpellings(name, items);
  if (spellings === undefined) return strict;
  const isRepeated = items.length > 1 && !SPECS.get(name)?.repeats;
  const isDeprecated = name === "useOptionals" && (spellings[0] === "true" || spellings[0] === "false");
  if (isDeprecated) {
    warn(
      `useOptionals=${spellings[0]} is deprecated; write useOptionals=${String(SPECS.get(name)!.parse(spellings))}.`,
    );
  } else if (strict.problems.length > 0 || isRepeated || !meansTheSame(name, spellings, strict.spellings)) {
    const outcome = spellings.length === 0 ? "is ignored" : `is read as ${showOption(name, spellings)}`;
    warn(`${showItems(items)} ${outcome}, as in ts-proto: ${strict.problems[0] ?? slipIn(name, items)}`);
  }
  return { spellings, problems: [] };
}

/** Why ts-proto does not read items as they were meant, although they are valid here. */
function slipIn(name: string, items: readonly Item[]): string {
  if (items.some((item) => item.name !== name || item.value !== item.value?.trim())) return "the spaces count.";
  if (items.some(({ value }) => value === undefined)) return `a name needs a value, as in ${name}=true.`;
  return items.length > 1 ? `${name} is given more than once.` : "the value is empty.";
}

interface Resolved {
  readonly options: Options;
  /** An option with its value, whether that was given or implied. */
  readonly show: (name: string) => string;
}

/** Adds the defaults, and applies the options' effects on one another. */
function resolve(given: SpellingsByOption): Resolved {
  const fixed = new Map(given);
  const implied: SpellingsByOption = new Map();
  const spellingsOf = (name: string): readonly string[] =>
    fixed.get(name) ?? implied.get(name) ?? [SPECS.get(name)!.default];
  const mappings = [...given].filter(([name]) => isImportMapping(name));
  const importMappings = new Map(mappings.map(([name, [module]]) => [name.slice(1), module]));
  const evaluate = (): Options => {
    const values = [...SPECS].map(([name, spec]) => [name, spec.parse(spellingsOf(name))]);
    return { ...Object.fromEntries(values), importMappings } as Options;
  };

  let options = evaluate();
  for (const { when, defaults = {}, overrides = {} } of IMPLICATIONS) {
    if (!when(options)) continue;
    for (const [name, spelling] of Object.entries(defaults)) implied.set(name, [spelling]);
    for (const [name, spelling] of Object.entries(overrides)) fixed.set(name, [spelling]);
    options = evaluate();
  }
  return { options, show: (name) => showOption(name, spellingsOf(name)) };
}

function describeConflict({ between, reason }: Conflict, { show }: Resolved): string {
  return `${between.map(show).join(" cannot be combined with ")}: ${reason}`;
}

function conflictProblems(resolved: Resolved, comesFromTsProto: boolean): string[] {
  const { options, show } = resolved;
  const conflicts = CONFLICTS.filter(({ when }) => when(options));
  return conflicts.map((conflict) => {
    const concession = comesFromTsProto ? concessionFor(conflict, options) : undefined;
    const advice = concession?.isIgnored ? `. ts-proto ignored ${show(concession.option)} here, ${KEEPS_OUTPUT}.` : "";
    return describeConflict(conflict, resolved) + advice;
  });
}

/** Changes the given options until no pair is left that ts-proto takes and this plugin refuses. */
function settlePairs(given: SpellingsByOption, warn: Warn): void {
  if (ignoresJsonWireFormat(resolve(given).options, given.get("outputClientImpl"))) {
    given.delete("useJsonWireFormat");
    warn('"useJsonWireFormat=true" is ignored, as in ts-proto: it needs onlyTypes=true.');
  }
  // Each round turns something off, so there are no more rounds than conflicts.
  for (let round = 0; round < CONFLICTS.length; round++) {
    const resolved = resolve(given);
    const conflict = CONFLICTS.find((each) => each.when(resolved.options) && concessionFor(each, resolved.options));
    if (conflict === undefined) return;
    const { option, spellings } = concessionFor(conflict, resolved.options)!;
    warn(`${describeConflict(conflict, resolved)}. Using ${showOption(option, spellings)} instead.`);
    given.set(option, spellings);
  }
}
