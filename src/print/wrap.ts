// Under our own settings, emitted code already is as dprint would write it, except that long lines need wrapping.
// dprint is slow and hungry, so it gets only those lines and the blocks around them.

/** A line, with the lines that are indented under it and those that close it. */
interface Node {
  readonly start: number;
  end: number;
  readonly children: Node[];
  /** It holds a line that dprint must see. */
  unsettled: boolean;
}

/** What stands in for a run of settled lines, as a statement, an entry of a list, or a case. */
const PLACEHOLDER = /^( *)(?:case )?\$\$(\d+)[;,:]$/gm;

/** Gives what `format` would make of the text, which must be indented. */
export function wrapLongLines(text: string, lineWidth: number, format: (text: string) => string): string {
  const lines = text.trimEnd().split("\n");
  const runs: string[] = [];
  const outline: string[] = [];

  function visit(nodes: readonly Node[], start: number, end: number): void {
    let next = start;
    const copyUpTo = (index: number): void => {
      while (next < index) outline.push(lines[next++]!);
    };
    for (let index = 0; index < nodes.length; index++) {
      const first = nodes[index]!;
      copyUpTo(first.start);
      const form = formOf(first, lines);
      if (form === undefined) {
        // Wrapping the line that opens a block may move all of the block.
        const opensLong = lines[first.start]!.length > lineWidth;
        visit(opensLong ? [] : first.children, first.start, next = first.end);
        continue;
      }
      while (index + 1 < nodes.length && formOf(nodes[index + 1]!, lines) === form) index++;
      next = nodes[index]!.end;
      outline.push(`${" ".repeat(indentOf(lines[first.start]!))}${form === ":" ? "case " : ""}$$${runs.length}${form}`);
      runs.push(lines.slice(first.start, next).join("\n"));
    }
    copyUpTo(end);
  }

  const nodes = parse(lines, lineWidth);
  if (!nodes.some(({ unsettled }) => unsettled)) return text;
  visit(nodes, 0, lines.length);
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
  // If dprint has moved a placeholder, its lines were not settled after all.
  return restored === runs.length ? result : format(text);
}

function indentOf(line: string): number {
  let indent = 0;
  while (line.charCodeAt(indent) === 32) indent++;
  return indent;
}

/** Comments and blank lines are no nodes. They stay where they are, between nodes or inside a run of them. */
function parse(lines: readonly string[], lineWidth: number): Node[] {
  const root: Node = { start: 0, end: lines.length, children: [], unsettled: false };
  const open = [{ node: root, indent: -1 }];
  lines.forEach((line, index) => {
    const indent = indentOf(line);
    if (
      indent === line.length || line[indent] === "*" || line.startsWith("/**", indent) || line.startsWith("//", indent)
    ) return;
    const continues = "})]".includes(line[indent]!) || line.startsWith("else ", indent);
    while (open.at(-1)!.indent >= indent + (continues ? 1 : 0)) open.pop();
    if (!continues) {
      const node: Node = { start: index, end: index, children: [], unsettled: false };
      open.at(-1)!.node.children.push(node);
      open.push({ node, indent });
    }
    // dprint also sorts imports, changes quotes to save escapes, drops needless parentheses, and counts some characters as wide.
    const unsettled = line.length > lineWidth || /^(?:import|export) .* from |\\"|\w\(\(message|[^ -~]/.test(line);
    for (const { node } of open) {
      node.end = index + 1;
      node.unsettled ||= unsettled;
    }
  });
  return root.children;
}

/** The last character of a placeholder that is valid in a settled node's place, if there is one. */
function formOf(node: Node, lines: readonly string[]): ";" | "," | ":" | undefined {
  const first = lines[node.start]!.trimStart();
  if (node.unsettled || first.startsWith("|") || first.startsWith("/*")) return undefined;
  if (first.startsWith("case ") || first === "default:") return ":";
  const last = lines[node.end - 1]!.at(-1);
  return last === "," ? "," : last === ";" || last === "}" ? ";" : undefined;
}
