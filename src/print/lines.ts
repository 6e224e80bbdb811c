// What the printer can tell about a line of emitted code.
//
// A name from the schema may be any keyword, so a line's first word proves nothing: `case = 1,` is a member of an enum,
// and `default:` may start a property. A keyword counts only together with the statement that it must belong to. That
// statement is certain, since the emitters never put a space and a parenthesis after a name.

/** All these functions take lines without their indentation. */
export function isComment(line: string): boolean {
  return line.startsWith("*") || line.startsWith("/**") || line.startsWith("//");
}

export function closesBlock(line: string): boolean {
  return "})]".includes(line[0]!);
}

export function opensBlock(line: string): boolean {
  return "{([".includes(line.at(-1)!);
}

/** Whether a line is `case ...:` or `default:`. `parent` is the line that opened the block in which it stands. */
export function isSwitchLabel(line: string, parent: string): boolean {
  return parent.startsWith("switch (") && (line.startsWith("case ") || line === "default:");
}

/** Whether a line is the `else` branch of the statement before it, whose first line is `previous`. */
export function isElseBranch(line: string, previous: string): boolean {
  return previous.startsWith("if (") && line.startsWith("else ");
}
