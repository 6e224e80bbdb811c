/** A bracket that is open. */
interface Block {
  /** The depth of the statement that opened it. */
  readonly depth: number;
  /** It belongs to a member of a union, or to a value below its `=`, which hang one level further in. */
  readonly hangs: boolean;
}

const TOP: Block = { depth: 0, hangs: false };

/**
 * Indents emitted code by its brackets. It relies on how the emitters write: a line that opens a block ends with the
 * bracket, one that closes a block starts with it, and no string spans lines.
 */
export function indent(code: string): string {
  const open: Block[] = [];
  let depth = 0;
  let continues = false;
  const rows = code.trim().split("\n").map((row) => {
    const line = row.trimStart();
    if (line === "") return line;
    if (line.startsWith("*")) return `${"  ".repeat(depth)} ${line}`;
    if (line.startsWith("/**") || line.startsWith("//")) return "  ".repeat(depth) + line;

    const isLabel = line.startsWith("case ") || line === "default:";
    const place: Block = "})]".includes(line[0]!)
      ? open.pop() ?? TOP
      : { depth: isLabel ? (open.at(-1) ?? TOP).depth + 1 : depth, hangs: continues || line.startsWith("| ") };
    const ownDepth = place.depth + (place.hangs ? 1 : 0);
    const opens = "{([".includes(line.at(-1)!);
    continues = line.endsWith(" =");
    if (opens) open.push(place);
    depth = opens || isLabel ? ownDepth + 1 : place.depth;
    return "  ".repeat(ownDepth) + line;
  });
  return `${rows.join("\n")}\n`;
}
