// Builds statements and declarations. Nothing here indents: the printer does that from the brackets.
import { type Code, code, joinCode } from "ts-poet";

/** Lines of code. A part that is empty, false or undefined is left out. */
export type Lines = readonly (string | false | undefined)[];

/** Marks a call that a bundler may drop if its result is unused. */
export const PURE = "/* @__PURE__ */";

export const LINE_WIDTH = 120;

/** A literal up to this long stays on one line. */
const SHORT_LITERAL = 60;

export function lines(parts: Lines): string {
  return parts.filter((part) => part).join("\n");
}

/** `head { body }`, with the body on lines of its own. */
export function block(head: string, body: Lines, tail: string = ""): string {
  const content = lines(body);
  return `${head}${head === "" || head.endsWith("(") ? "" : " "}{${content && `\n${content}\n`}}${tail}`;
}

/** A top-level declaration with a body. */
export function declaration(doc: string, head: string, body: Lines, tail: string = ""): Code {
  return statement(doc, block(head, body, tail));
}

/** A top-level statement, below its doc comment. */
export function statement(doc: string, text: string): Code {
  return doc === "" ? code`${text}` : joinCode([code`${doc}`, code`${text}`], { on: "\n" });
}

/** A top-level `target = value;`. If its first line is too long, the value starts on the next, as dprint would have it. */
export function assignment(target: string, value: string): string {
  const targetWidth = `${target} =`.length;
  const hangs = targetWidth <= LINE_WIDTH && targetWidth + 1 + value.indexOf("\n") > LINE_WIDTH;
  return `${target} =${hangs ? "\n" : " "}${value};`;
}

/** An object literal of `key: value` entries. */
export function objectLiteral(entries: readonly string[]): string {
  if (entries.length === 0) return "{}";
  const joined = entries.join(", ");
  return joined.length <= SHORT_LITERAL && !joined.includes("\n") ? `{ ${joined} }` : `{\n${entries.join(",\n")},\n}`;
}

/** A call that leaves out the optional arguments at the end that are not given. */
export function call(callee: string, ...args: (string | undefined)[]): string {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return `${callee}(${args.map((arg) => arg ?? "undefined").join(", ")})`;
}
