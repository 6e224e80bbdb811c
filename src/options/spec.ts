/** The input to the plugin is wrong in ways that its user can fix. The message has one line for each. */
export class UsageError extends Error {
  constructor(...problems: string[]) {
    super(problems.map(oneLine).join("\n"));
  }
}

/** Text from the user can hold line breaks, which would make one message look like several. */
export function oneLine(message: string): string {
  return message.replace(/\s*[\r\n]\s*/g, " ");
}

/** One row of the option table. */
export interface OptionSpec<T> {
  /** The accepted values as a user writes them ("spellings"), or a placeholder such as `<text>` for free text. */
  readonly values: readonly string[] | string;
  /** The default, as a user would spell it. */
  readonly default: string;
  readonly summary: string;
  /** Giving the option again adds a value. */
  readonly repeats?: true;
  /** Turns spellings that have passed the check against `values` into the option's value. */
  readonly parse: (spellings: readonly string[]) => T;
}

/** An option with a fixed set of spellings. `meanings` maps each to its parsed value, which several may share. */
export function choice<const T>(
  meanings: Readonly<Record<string, T>>,
  byDefault: string,
  summary: string,
): OptionSpec<T> {
  return {
    values: Object.keys(meanings),
    default: byDefault,
    summary,
    parse: ([spelling]) => meanings[spelling!]!,
  };
}

export function flag(byDefault: boolean, summary: string): OptionSpec<boolean> {
  return choice({ true: true, false: false }, String(byDefault), summary);
}

/** An option that can be given several times. Its value is the union of what `meanings` lists for each spelling. */
export function choices<const T>(
  meanings: Readonly<Record<string, readonly T[]>>,
  byDefault: string,
  summary: string,
): OptionSpec<ReadonlySet<T>> {
  return {
    values: Object.keys(meanings),
    default: byDefault,
    summary,
    repeats: true,
    parse: (spellings) => new Set(spellings.flatMap((spelling) => meanings[spelling] ?? [])),
  };
}

/** An option with free text. `read` throws if it cannot use the text. */
export function custom<T>(
  placeholder: string,
  byDefault: string,
  summary: string,
  read: (text: string) => T,
): OptionSpec<T> {
  return { values: placeholder, default: byDefault, summary, parse: ([spelling]) => read(spelling!) };
}

/** An option whose value is a string. `pattern` is a check, and the words for what it expects in the error. */
export function text(
  placeholder: string,
  byDefault: string,
  summary: string,
  pattern?: [RegExp, string],
): OptionSpec<string> {
  return custom(placeholder, byDefault, summary, (spelling) => {
    if (pattern && !pattern[0].test(spelling)) throw new Error(`expected ${pattern[1]}`);
    return spelling;
  });
}
