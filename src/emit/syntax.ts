// Builds statements and expressions. Nothing here indents: the printer does that from the brackets.
import { type Code, code } from "ts-poet";
import { asCode, join, type Snippet, type Snippets, textOf } from "../mapping/code.js";

/** Marks a call that a bundler may drop if its result is unused. */
export const PURE = "/* @__PURE__ */";

export const LINE_WIDTH = 120;

/** A literal up to this long stays on one line. */
const SHORT_LITERAL = 60;

export function lines(parts: Snippets): Snippet {
  return join(parts, "\n");
}

/** Members of a class or an object, with an empty line between them. */
export function paragraphs(parts: Snippets): Snippet {
  return join(parts, "\n\n");
}

/** Parameters, arguments or items. */
export function commaList(parts: Snippets): Snippet {
  return join(parts, ", ");
}

/** `{ body }`, with each part of the body on a line of its own. */
export function braces(body: Snippets): Code {
  const content = lines(body);
  return content === "" ? code`{}` : code`{\n${content}\n}`;
}

/** A declaration below its doc comment, which may be empty. */
export function withDoc(doc: string, declaration: Snippet): Code {
  return asCode(lines([doc, declaration]));
}

/** A top-level `target = value;`. If its first line is too long, the value starts on the next, as dprint would have it. */
export function assignment(target: Code, value: Code): Code {
  const targetWidth = `${textOf(target)} =`.length;
  const wraps = targetWidth <= LINE_WIDTH && targetWidth + 1 + textOf(value).indexOf("\n") > LINE_WIDTH;
  return code`${target} =${wraps ? "\n" : " "}${value};`;
}

/** An object literal of `key: value` entries. */
export function objectLiteral(entries: Snippets): Code {
  const given = entries.filter((entry): entry is Snippet => Boolean(entry));
  if (given.length === 0) return code`{}`;
  let width = -", ".length;
  const isShort = given.every((entry) => {
    const text = textOf(entry);
    width += text.length + ", ".length;
    return width <= SHORT_LITERAL && !text.includes("\n");
  });
  return isShort ? code`{ ${commaList(given)} }` : code`{\n${join(given, ",\n")},\n}`;
}

/** A call that leaves out the optional arguments at the end that are not given. */
export function call(callee: Snippet, ...args: (Snippet | undefined)[]): Code {
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return code`${callee}(${commaList(args.map((arg) => arg ?? "undefined"))})`;
}
