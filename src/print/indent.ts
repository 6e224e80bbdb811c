import { closesBlock, isComment, isSwitchLabel, opensBlock } from "./lines.js";

/** A bracket that is open. */
interface Block {
  /** The line that opened it. */
  readonly opener: string;
  /** The depth of the statement that opened it. */
  readonly depth: number;
  /** Its line continues a statement, as a member of a union or a value below its `=` does, and goes one level further in. */
  readonly isContinuation: boolean;
}

const TOP: Block = { opener: "", depth: 0, isContinuation: false };

/**
 * Indents emitted code by its brackets. It relies on how the emitters write: a line that opens a block ends with the
 * bracket, one that closes a block starts with it, and no string spans lines.
 */
export function indent(code: string): string {
  const open: Block[] = [];
  let depth = 0;
  let followsEquals = false;
  const rows = code.trim().split("\n").map((row) => {
    const line = row.trimStart();
    if (line === "") return line;
    if (isComment(line)) return "  ".repeat(depth) + (line.startsWith("*") ? ` ${line}` : line);

    const parent = open.at(-1) ?? TOP;
    const isLabel = isSwitchLabel(line, parent.opener);
    const place: Block = closesBlock(line) ? open.pop() ?? TOP : {
      opener: line,
      depth: isLabel ? parent.depth + 1 : depth,
      isContinuation: followsEquals || line.startsWith("| "),
    };
    const ownDepth = place.depth + (place.isContinuation ? 1 : 0);
    const opens = opensBlock(line);
    followsEquals = line.endsWith(" =");
    if (opens) open.push(place);
    depth = opens || isLabel ? ownDepth + 1 : place.depth;
    return "  ".repeat(ownDepth) + line;
  });
  return `${rows.join("\n")}\n`;
}
