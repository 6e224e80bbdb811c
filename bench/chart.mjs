// Draws our speed in each cell against that cell's fastest peer.
import { cellName, isBinary, isJson, speedUp } from "./report.mjs";

const [WIDTH, LABELS, ROW, BAR] = [760, 270, 18, 12];
const [FASTER, SLOWER, INK, GRID] = ["#2a6fb0", "#c8551b", "#222", "#ddd"];

export function drawChart(cells) {
  const groups = [["Binary", cells.filter(isBinary)], ["JSON", cells.filter(isJson)]];
  // The scale is logarithmic, so that half the speed and twice the speed are bars of one length.
  const exponents = groups.flatMap(([, group]) => group.map((cell) => Math.log2(speedUp(cell))));
  const [least, most] = [Math.floor(Math.min(-1, ...exponents)), Math.ceil(Math.max(1, ...exponents))];
  const x = (exponent) => Math.round(LABELS + 40 + (exponent - least) / (most - least) * (WIDTH - LABELS - 90));
  const label = (left, top, anchor, text, more = "") =>
    `<text x="${left}" y="${top}" text-anchor="${anchor}"${more}>${text}</text>`;

  const marks = [];
  let y = 48;
  for (const [title, group] of groups) {
    marks.push(label(12, y += ROW + 6, "start", title, ' font-weight="bold"'));
    for (const cell of group) {
      const ratio = speedUp(cell);
      const [origin, tip] = [x(0), x(Math.log2(ratio))];
      const fill = ratio < 1 ? SLOWER : FASTER;
      marks.push(
        label(LABELS, y += ROW, "end", cellName(cell)),
        `<rect x="${Math.min(origin, tip)}" y="${y - BAR + 2}" width="${
          Math.abs(tip - origin)
        }" height="${BAR}" fill="${fill}"/>`,
        label(tip + (ratio < 1 ? -4 : 4), y, ratio < 1 ? "end" : "start", ratio.toFixed(2)),
      );
    }
  }
  const grid = Array.from({ length: most - least + 1 }, (_, index) => least + index).flatMap((exponent) => [
    `<path d="M${x(exponent)} 56V${y + 8}" stroke="${exponent === 0 ? INK : GRID}"/>`,
    label(x(exponent), 50, "middle", `${2 ** exponent}x`),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${
      y + 20
    }" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    label(12, 24, "start", "Our speed against the fastest peer of each cell", ' font-size="15" font-weight="bold"'),
    ...grid,
    ...marks,
    "</svg>\n",
  ].join("\n");
}
