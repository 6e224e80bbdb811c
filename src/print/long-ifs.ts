// Most long lines are an `if` with one statement. Wrapping those here takes less time than dprint does.
import { isElseBranch } from "./lines.js";

/** Without quotes, every parenthesis in the line is syntax. */
const PLAIN_IF = /^( *)if \([^"'`]*;$/;

/** Puts the statement of each long `if` in a block, as dprint would, if both of the new lines then fit. */
export function withBraces(lines: readonly string[], lineWidth: number): string[] {
  return lines.flatMap((line, index) => {
    const margin = line.length > lineWidth ? PLAIN_IF.exec(line)?.[1] : undefined;
    // dprint wraps the branches of an `if` with an `else` together.
    if (margin === undefined || isElseBranch(lines[index + 1]?.trimStart() ?? "", line.trimStart())) return line;
    const end = endOfCondition(line);
    const block = [`${line.slice(0, end)} {`, `${margin} ${line.slice(end)}`, `${margin}}`];
    return block.every((each) => each.length <= lineWidth) ? block : line;
  });
}

function endOfCondition(line: string): number {
  let end = line.indexOf("(") + 1;
  for (let depth = 1; depth > 0 && end < line.length; end++) {
    if (line[end] === "(") depth++;
    else if (line[end] === ")") depth--;
  }
  return end;
}
