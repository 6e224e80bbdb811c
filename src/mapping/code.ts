// Small additions to ts-poet, which the value kinds and the emitters share.
import { type Code, code, type conditionalOutput, joinCode } from "ts-poet";

/**
 * A piece of generated code. A plain string is enough where it refers to no import and no helper. Anything else must
 * go into a `code` template: a plain template literal would lose the imports that it carries.
 */
export type Snippet = Code | string;

/** Snippets of which some may be left out, as `condition && snippet`. Empty strings are left out too. */
export type Snippets = readonly (Snippet | false | undefined)[];

export type ConditionalOutput = ReturnType<typeof conditionalOutput>;

export function asCode(snippet: Snippet): Code {
  return typeof snippet === "string" ? code`${snippet}` : snippet;
}

/** The text of a snippet, for decisions about layout. Names are settled before code is built, so it is final. */
export function textOf(snippet: Snippet): string {
  return typeof snippet === "string" ? snippet : snippet.toCodeString([]);
}

/** Gives the empty string if no part is left, so that an outer `join` leaves the result out as well. */
export function join(parts: Snippets, separator: string): Snippet {
  const given = parts.filter(Boolean) as Snippet[];
  if (given.length < 2) return given[0] ?? "";
  if (given.every((part) => typeof part === "string")) return given.join(separator);
  // ts-poet prints a string among the chunks as it is. Making `Code` of each first would only take time.
  return joinCode(given as Code[], { on: separator, trim: false });
}
