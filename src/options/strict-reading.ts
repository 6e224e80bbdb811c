// Checks what the user wrote for one option against the table. A "spelling" is a value as text, before it is parsed.
import { isImportMapping, mappingProblem } from "./import-mappings.js";
import { COUNTERPARTS } from "./other-plugins.js";
import type { OptionSpec } from "./spec.js";
import { nearest } from "./suggest.js";
import { SPECS } from "./table.js";
import { type Item, spellingOf } from "./written.js";

export interface Reading {
  /** The distinct valid spellings. */
  readonly spellings: readonly string[];
  /** What is wrong, each as one or more whole sentences. */
  readonly problems: readonly string[];
}

export function readStrictly(name: string, items: readonly Item[]): Reading {
  const spec = SPECS.get(name);
  if (spec === undefined && !isImportMapping(name)) return { spellings: [], problems: [unknownOption(name)] };
  const spellings = new Set<string>();
  const problems = new Set<string>();
  for (const item of items) {
    const spelling = spec ? withDefault(spec, spellingOf(item)) : spellingOf(item);
    const problem = spec ? valueProblem(name, spec, spelling) : mappingProblem(name, spelling);
    if (problem === undefined) spellings.add(spelling);
    else problems.add(problem);
  }
  if (spellings.size > 1 && !spec?.repeats) {
    const times = spellings.size === 2 ? "twice" : `${spellings.size} times`;
    const shown = [...spellings].map((spelling) => `${name}=${spelling}`).join(" and ");
    return { spellings: [], problems: [...problems, `${name} is given ${times}, as ${shown}, but takes one value.`] };
  }
  return { spellings: [...spellings], problems: [...problems] };
}

/** An empty value stands for the default, unless the option gives it a meaning of its own. */
function withDefault(spec: OptionSpec<unknown>, spelling: string): string {
  return spelling === "" && (typeof spec.values === "string" || !spec.values.includes("")) ? spec.default : spelling;
}

function suggestion(near: string | undefined): string {
  return near === undefined ? "." : `; did you mean "${near}"?`;
}

function unknownOption(name: string): string {
  const unknown = `unknown option ${JSON.stringify(name)}`;
  const counterpart = COUNTERPARTS.get(name);
  if (counterpart !== undefined) return `${unknown}; ${counterpart}.`;
  if (/^M.*[/.]/.test(name)) {
    return `${unknown}; a mapping names a .proto file or a pattern, as in Macme/*=@acme/api/*.`;
  }
  return unknown + suggestion(nearest(name, [...SPECS.keys()]));
}

function valueProblem(name: string, spec: OptionSpec<unknown>, spelling: string): string | undefined {
  const value = `value ${JSON.stringify(spelling)} for ${name}`;
  if (typeof spec.values !== "string") {
    if (spec.values.includes(spelling)) return undefined;
    const valid = spec.values.filter((each) => each !== "");
    const near = nearest(spelling, valid);
    return `unknown ${value}${suggestion(near && `${name}=${near}`)} The values are ${valid.join(", ")}.`;
  }
  try {
    spec.parse([spelling]);
    return undefined;
  } catch (error) {
    return `invalid ${value}: ${(error as Error).message}.`;
  }
}
