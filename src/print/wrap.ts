// Under our own settings, emitted code already is as dprint would write it, except that long lines need wrapping.
// dprint is slow and takes much memory, so it gets an outline: those lines, the blocks around them, and a placeholder
// for each run of other lines.
import { closesBlock, isComment, isElseBranch, isSwitchLabel } from "./lines.js";
import { withBraces } from "./long-ifs.js";

/** A line, with the lines that are indented under it and those that close it. */
interface Node {
  /** The first line, without its indentation. */
  readonly head: string;
  readonly indent: number;
  readonly start: number;
  end: number;
  readonly children: Node[];
  /** It holds a line that dprint may change. */
  needsFormatting: boolean;
}

/** A placeholder has the syntax of a statement or member, of an entry in a list, or of a switch label. */
type Terminator = ";" | "," | ":";
const PLACEHOLDER = /^( *)(?:case )?\$\$(\d+)[;,:]$/gm;

/**
 * Besides wrapping lines, dprint sorts imports, changes quotes to save escapes, drops needless parentheses, and counts
 * some characters as two columns.
 */
const MAY_CHANGE = /^(?:import|export) .* from |\\"|\w\(\(message|[^ -~]/;

/** Gives what `format` would make of the text, which must be indented. */
export function wrapLongLines(text: string, lineWidth: number, format: (text: string) => string): string {
  const lines = withBraces(text.trimEnd().split("\n"), lineWidth);
  const runs: string[] = [];
  const outline: string[] = [];

  function visit(parent: Node): void {
    // Wrapping the line that opens a block may change the indentation of all of the block.
    const nodes = parent.indent >= 0 && parent.indent + parent.head.length > lineWidth ? [] : parent.children;
    let next = parent.start;
    const copyUpTo = (index: number): void => {
      while (next < index) outline.push(lines[next++]!);
    };
    for (let index = 0; index < nodes.length; index++) {
      const first = nodes[index]!;
      copyUpTo(first.start);
      const terminator = terminatorFor(first, parent, lines);
      if (terminator === undefined) {
        visit(first);
        next = first.end;
        continue;
      }
      while (index + 1 < nodes.length && terminatorFor(nodes[index + 1]!, parent, lines) === terminator) index++;
      next = nodes[index]!.end;
      outline.push(`${" ".repeat(first.indent)}${terminator === ":" ? "case " : ""}$$${runs.length}${terminator}`);
      runs.push(lines.slice(first.start, next).join("\n"));
    }
    copyUpTo(parent.end);
  }

  const root = parse(lines, lineWidth);
  if (!root.needsFormatting) return `${lines.join("\n")}\n`;
  visit({ ...root, end: lines.length });
  let restored = 0;
  const result = format(`${outline.join("\n")}\n`).replace(
    PLACEHOLDER,
    (placeholder, margin: string, index: string) => {
      const run = runs[Number(index)];
      if (run === undefined || indentOf(run) !== margin.length) return placeholder;
      restored++;
      return run;
    },
  );
  // If dprint has moved a placeholder, it would have changed the lines behind it too.
  return restored === runs.length ? result : format(text);
}

function indentOf(line: string): number {
  let indent = 0;
  while (line.charCodeAt(indent) === 32) indent++;
  return indent;
}

/** Builds a tree from the indentation. Comments and blank lines get no node, and stay between the nodes around them. */
function parse(lines: readonly string[], lineWidth: number): Node {
  const root: Node = { head: "", indent: -1, start: 0, end: 0, children: [], needsFormatting: false };
  const open = [root];
  lines.forEach((line, index) => {
    const indent = indentOf(line);
    const head = line.slice(indent);
    if (head === "" || isComment(head)) return;
    while (open.at(-1)!.indent > indent) open.pop();
    const previous = open.at(-1)!.indent === indent ? open.at(-1)! : undefined;
    if (!closesBlock(head) && !(previous && isElseBranch(head, previous.head))) {
      if (previous) open.pop();
      const node: Node = { head, indent, start: index, end: index, children: [], needsFormatting: false };
      open.at(-1)!.children.push(node);
      open.push(node);
    }
    const needsFormatting = line.length > lineWidth || MAY_CHANGE.test(line);
    for (const node of open) {
      node.end = index + 1;
      node.needsFormatting ||= needsFormatting;
    }
  });
  return root;
}

/** How a placeholder for a node must end, or nothing if the node cannot be replaced. */
function terminatorFor(node: Node, parent: Node, lines: readonly string[]): Terminator | undefined {
  if (node.needsFormatting || node.head.startsWith("|") || node.head.startsWith("/*")) return undefined;
  if (isSwitchLabel(node.head, parent.head)) return ":";
  const last = lines[node.end - 1]!.at(-1);
  return last === "," ? "," : last === ";" || last === "}" ? ";" : undefined;
}
